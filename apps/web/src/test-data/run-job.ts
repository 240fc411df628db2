import type { Question } from '@covenant/data';
import { type Remote, wrap } from 'comlink';
import type { Perform } from './worker/data.worker.ts';
import type * as jobs from './worker/jobs.ts';
import type { Reply, Update } from './worker/messages.ts';

type Jobs = typeof jobs;

export class JobError extends Error {
  readonly question: Question | undefined;

  constructor(message: string, question?: Question) {
    super(message);
    this.question = question;
  }
}

interface JobOptions {
  readonly signal?: AbortSignal | undefined;
  readonly onUpdate?: ((update: Update) => void) | undefined;
}

/** How long a worker may stay silent. Opening a large workbook is one long step; a batch of rows never is. */
const patience = { surveying: 120_000, checking: 15_000 };
const stalled =
  'The check stopped making progress and was ended. A pattern or an expression of the contract is probably too slow on this data.';

/** The proxy lives as long as its worker: once it is collected, comlink tells the worker to stop listening. */
interface Checker {
  readonly worker: Worker;
  readonly perform: Remote<Perform>;
}

let idle: Checker | undefined;

function newChecker(): Checker {
  const worker = new Worker(new URL('./worker/data.worker.ts', import.meta.url), { type: 'module' });
  return { worker, perform: wrap<Perform>(worker) };
}

/** Loads a worker ahead of need, so that the first findings do not wait for it. */
export function warmUp(): void {
  if (idle) return;
  const checker = newChecker();
  checker.worker.onerror = () => {
    if (idle === checker) idle = undefined;
  };
  idle = checker;
}

/** Runs one job in a worker of its own. Cancelling ends the worker, which is the only way to stop a hung one. */
export async function runJob<Name extends keyof Jobs>(
  name: Name,
  input: Parameters<Jobs[Name]>[0],
  { signal, onUpdate }: JobOptions = {},
): Promise<Awaited<ReturnType<Jobs[Name]>>> {
  signal?.throwIfAborted();
  const checker = idle ?? newChecker();
  const { worker, perform } = checker;
  const listening = new AbortController();
  let timer: ReturnType<typeof setTimeout> | undefined;
  idle = undefined;

  const reply = await new Promise<Reply<unknown>>((resolve, reject) => {
    function expect(phase: Update['phase']): void {
      clearTimeout(timer);
      timer = setTimeout(() => reject(new JobError(stalled)), patience[phase]);
    }
    function hear({ data }: MessageEvent<{ update?: Update }>): void {
      if (!data.update) return;
      expect(data.update.phase);
      onUpdate?.(data.update);
    }
    expect('surveying');
    worker.addEventListener('message', hear, listening);
    worker.addEventListener(
      'error',
      () => reject(new JobError('The checker could not be started. Reload the page.')),
      listening,
    );
    signal?.addEventListener('abort', () => reject(signal.reason), listening);
    perform(name, input).then(resolve, reject);
  })
    .catch((error) => {
      worker.terminate();
      throw error;
    })
    .finally(() => {
      clearTimeout(timer);
      listening.abort();
    });

  if (idle) worker.terminate();
  else idle = checker;
  if ('problem' in reply) throw new JobError(reply.problem, reply.question);
  return reply.value as Awaited<ReturnType<Jobs[Name]>>;
}
