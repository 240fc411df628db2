import { useEffect, useRef, useState } from 'react';
import { type NewDraft, openDraft } from '../drafts/open-draft.ts';
import type { IntakeOptions } from './intake.ts';

interface IntakeState {
  /** Present while work is under way. */
  readonly working?: { readonly label: string; readonly fraction?: number };
  readonly error?: unknown;
}

export interface Intake extends IntakeState {
  start(label: string, work: (options: IntakeOptions) => Promise<NewDraft>): Promise<void>;
  /** Also forgets an error. */
  cancel(): void;
}

/** Runs work that ends in a new draft, and opens that unless the user has cancelled or left. */
export function useIntake(): Intake {
  const [state, setState] = useState<IntakeState>({});
  const running = useRef<AbortController>(undefined);
  useEffect(() => () => running.current?.abort(), []);

  function cancel(): void {
    running.current?.abort();
    setState({});
  }

  async function start(label: string, work: (options: IntakeOptions) => Promise<NewDraft>): Promise<void> {
    cancel();
    running.current = new AbortController();
    const { signal } = running.current;
    setState({ working: { label } });
    try {
      const draft = await work({
        signal,
        onProgress: (fraction) => signal.aborted || setState({ working: { label, fraction } }),
      });
      if (!signal.aborted) await openDraft(draft);
    } catch (error) {
      if (!signal.aborted) setState({ error });
    }
  }

  return { ...state, start, cancel };
}
