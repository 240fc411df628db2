import { wrap } from 'comlink';
import { useAnalysis } from './analysis-store.ts';
import type { ContractWorker } from './contract.worker.ts';
import { type Connection, Lane } from './lane.ts';
import type { ContractSource, Task } from './task.ts';

function connect(): Connection {
  const thread = new Worker(new URL('./contract.worker.ts', import.meta.url), { type: 'module' });
  const failure = new Promise<never>((_, reject) => {
    thread.addEventListener('error', ({ message }) => {
      reject(new Error(message || 'The checker could not be loaded. Is the server reachable?'));
    });
  });
  return { worker: wrap<ContractWorker>(thread), failure, terminate: () => thread.terminate() };
}

const lanes = { preview: new Lane(connect), background: new Lane(connect) };
const deadlines = { preview: 10_000, background: 30_000 };

export interface RunOptions {
  readonly signal?: AbortSignal | undefined;
  /** The default is the last good contract. */
  readonly source?: ContractSource | undefined;
}

export function runTask<Input, Result>(
  task: Task<Input, Result>,
  input: Input,
  options: RunOptions = {},
): Promise<Result> {
  const { module, name, lane = 'preview', deadlineMs = deadlines[lane] } = task;
  const { signal, source = useAnalysis.getState().good ?? { text: '' } } = options;
  return lanes[lane].run({ module, name, input, source }, { deadlineMs, signal }) as Promise<Result>;
}
