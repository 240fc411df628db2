import { jsonEqual } from '@covenant/contract';
import { useRef, useState } from 'react';

/** Writes a value to the contract, and gives the reason if that is refused. */
export type Commit<Value> = (value: Value) => Promise<string | undefined>;

export interface LiveValue<Value> {
  readonly value: Value;
  readonly error: string | undefined;
  readonly set: (value: Value) => void;
}

interface Entered<Value> {
  readonly value: Value;
  readonly error?: string | undefined;
  /** The contract's value when the last write ended; absent while one is under way. */
  readonly over?: { readonly value: Value };
}

/**
 * Shows a value as soon as it is entered, while the worker writes it. Keys that come faster than the worker
 * are not queued: only the newest value waits. A refused value stays in view if `keepRefused` is set.
 */
export function useLiveValue<Value>(stored: Value, commit: Commit<Value>, keepRefused = false): LiveValue<Value> {
  const [entered, setEntered] = useState<Entered<Value>>();
  const latest = useRef({ stored, commit, waiting: undefined as { value: Value } | undefined, isWriting: false });
  Object.assign(latest.current, { stored, commit });

  async function write(): Promise<void> {
    const state = latest.current;
    state.isWriting = true;
    while (state.waiting) {
      const { value } = state.waiting;
      state.waiting = undefined;
      const before = state.stored;
      const error = await state.commit(value);
      if (state.waiting) continue;
      // Until the contract's value is seen to change, the entered one stands in for it.
      const isShown = error === undefined ? jsonEqual(before, state.stored) && !jsonEqual(value, before) : keepRefused;
      setEntered(
        isShown
          ? { value, error, over: { value: state.stored } }
          : error === undefined
            ? undefined
            : { value: state.stored, error, over: { value: state.stored } },
      );
    }
    state.isWriting = false;
  }

  function set(value: Value): void {
    setEntered((before) => ({ value, error: before?.error }));
    latest.current.waiting = { value };
    if (!latest.current.isWriting) void write();
  }

  const isOvertaken = entered?.over !== undefined && !jsonEqual(entered.over.value, stored);
  if (isOvertaken) setEntered(undefined);
  const shown = isOvertaken ? undefined : entered;
  return { value: shown ? shown.value : stored, error: shown?.error, set };
}
