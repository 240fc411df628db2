import { toPointer } from '@covenant/contract';
import { useAnalysis } from '../worker/analysis-store.ts';
import { JobError, runJob } from './run-job.ts';
import { nothingChecked, useTestData } from './test-data-store.ts';
import type { CheckRequest, GridRow, Snapshot } from './worker/messages.ts';

const typingPause = 150;

let running: AbortController | undefined;
let waiting: ReturnType<typeof setTimeout> | undefined;

export function currentRequest(): CheckRequest | undefined {
  const { input, options, references } = useTestData.getState();
  const source = useAnalysis.getState().good;
  return input && source && !(input.kind === 'text' && input.text.trim() === '')
    ? { source, input, options, references }
    : undefined;
}

function halt(): void {
  clearTimeout(waiting);
  running?.abort();
}

export function stopChecking(): void {
  halt();
  useTestData.setState({ status: 'stopped', progress: undefined });
}

export function checkAgain(delay = 0): void {
  halt();
  const request = currentRequest();
  useTestData.setState(request ? { status: 'running', progress: undefined } : nothingChecked);
  if (request) waiting = setTimeout(() => check(request), delay);
}

async function check(request: CheckRequest): Promise<void> {
  running = new AbortController();
  const { signal } = running;
  let rows: readonly GridRow[] = [];
  function show({ newRows, restarted, ...snapshot }: Snapshot): void {
    if (restarted || newRows.length > 0) rows = restarted ? newRows : [...rows, ...newRows];
    const failingByField = new Map<string, number>();
    for (const { field, count, severity } of snapshot.findings) {
      if (severity === 'error')
        failingByField.set(toPointer(field), (failingByField.get(toPointer(field)) ?? 0) + count);
    }
    useTestData.setState({
      outcome: { ...snapshot, rows, source: request.source },
      failure: undefined,
      failingByField,
    });
  }
  try {
    const last = await runJob('check', request, {
      signal,
      onUpdate({ phase, fraction, snapshot }) {
        if (fraction > 0) useTestData.setState({ progress: { phase, fraction } });
        if (snapshot) show(snapshot);
      },
    });
    show(last);
    useTestData.setState({ status: 'done', progress: undefined });
  } catch (error) {
    if (signal.aborted) return;
    const failure = {
      message: (error as Error).message,
      question: error instanceof JobError ? error.question : undefined,
    };
    useTestData.setState({ ...nothingChecked, status: 'failed', failure });
  }
}

/** Checks the loaded data again whenever it, the way it is read, or the contract changes. Returns how to stop. */
export function followContract(): () => void {
  const stops = [
    useAnalysis.subscribe(({ good }, before) => good !== before.good && checkAgain(typingPause)),
    useTestData.subscribe(({ input, options, references }, before) => {
      if (input === before.input && options === before.options && references === before.references) return;
      checkAgain(input?.kind === 'text' ? typingPause : 0);
    }),
    halt,
  ];
  checkAgain();
  return () => {
    for (const stop of stops) stop();
  };
}
