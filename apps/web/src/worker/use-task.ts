import { useEffect, useRef, useState } from 'react';
import { usePaneVisible } from '../designer/pane-visibility.ts';
import { useAnalysis } from './analysis-store.ts';
import { runTask } from './run-task.ts';
import { sameValue } from './same-value.ts';
import type { ContractSource, Task } from './task.ts';

export interface TaskState<Result> {
  /** The latest result. It stays while the next is computed, and when that fails. */
  readonly data: Result | undefined;
  readonly error: Error | undefined;
  readonly pending: boolean;
  /** What `data` was computed from. */
  readonly source: ContractSource | undefined;
}

interface UseTaskOptions {
  readonly enabled?: boolean | undefined;
  /** The default is the last good contract. */
  readonly source?: ContractSource | undefined;
}

/** The value of the last render, for as long as the new one equals it. */
export function useSame<T>(value: T): T {
  const kept = useRef(value);
  if (!sameValue(kept.current, value)) kept.current = value;
  return kept.current;
}

/** Runs a task whenever the contract or the input changes, while its pane is in view. */
export function useTask<Input, Result>(
  task: Task<Input, Result>,
  input: Input,
  { enabled = true, source: given }: UseTaskOptions = {},
): TaskState<Result> {
  const good = useAnalysis((state) => (given ? undefined : state.good));
  const request = useSame({ task, input, source: given ?? good });
  const [state, setState] = useState<Partial<TaskState<Result>> & { answered?: typeof request }>({});
  const pending = enabled && state.answered !== request;
  const due = usePaneVisible() && pending;

  useEffect(() => {
    const { source } = request;
    if (!due || !source) return;
    const stale = new AbortController();
    runTask(request.task, request.input, { source, signal: stale.signal }).then(
      (data) => setState({ data, source, answered: request }),
      (error: Error) => stale.signal.aborted || setState((before) => ({ ...before, error, answered: request })),
    );
    return () => stale.abort();
  }, [request, due]);

  return { data: state.data, error: state.error, pending, source: state.source };
}
