import type { ContractWorker, Job } from './contract.worker.ts';

export interface Connection {
  readonly worker: ContractWorker;
  /** Rejects if the worker cannot start or dies. */
  readonly failure: Promise<never>;
  terminate(): void;
}

export interface JobOptions {
  readonly deadlineMs: number;
  readonly signal?: AbortSignal | undefined;
}

export class DeadlineError extends Error {
  override readonly name = 'DeadlineError';

  constructor(deadlineMs: number) {
    super(
      `This took more than ${deadlineMs / 1000} seconds and was stopped. ` +
        'The usual cause is a pattern that repeats a repeat, such as (a+)+, or a very large contract.',
    );
  }
}

/** One worker, one job at a time. Jobs wait here, where those that went stale can still be dropped. */
export class Lane {
  readonly #connect: () => Connection;
  #connection: Connection | undefined;
  #prepared = new Set<string>();
  #queue: Promise<unknown> = Promise.resolve();

  constructor(connect: () => Connection) {
    this.#connect = connect;
  }

  run(job: Job, options: JobOptions): Promise<unknown> {
    const result = this.#queue.then(() => this.#runNow(job, options));
    this.#queue = result.catch(() => undefined);
    return result;
  }

  async #runNow(job: Job, { deadlineMs, signal }: JobOptions): Promise<unknown> {
    signal?.throwIfAborted();
    this.#connection ??= this.#connect();
    const { worker, failure } = this.#connection;
    let timer: ReturnType<typeof setTimeout> | undefined;
    let outcome: Awaited<ReturnType<ContractWorker['run']>>;
    try {
      // Fetching code is outside the deadline: a slow network is not the contract's fault.
      if (!this.#prepared.has(job.module)) await Promise.race([worker.prepare(job.module), failure]);
      this.#prepared.add(job.module);
      const deadline = new Promise<never>((_, reject) => {
        timer = setTimeout(() => reject(new DeadlineError(deadlineMs)), deadlineMs);
      });
      outcome = await Promise.race([worker.run(job), failure, deadline]);
    } catch (error) {
      // Also after a failed import, which a worker would remember.
      this.#connection.terminate();
      this.#connection = undefined;
      this.#prepared.clear();
      throw error;
    } finally {
      clearTimeout(timer);
    }
    signal?.throwIfAborted();
    if ('error' in outcome) throw Object.assign(new Error(), outcome.error);
    return outcome.value;
  }
}
