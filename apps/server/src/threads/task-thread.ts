import { Worker, type WorkerOptions } from 'node:worker_threads';
import { Refusal } from '../api/errors.ts';
import type { TaskFailure, TaskRequest, ThreadMessage } from './protocol.ts';

export interface Job extends TaskRequest {
  /** Whom the work is for: a user or a share link. */
  readonly party: string;
  readonly deadlineMs: number;
  resolve(output: unknown): void;
  reject(error: Error): void;
}

export interface ThreadEvents {
  /** The thread has become ready, or has finished a job. */
  progress(): void;
  /** The thread has ended, with the jobs that it had not begun. `fault` is set if it never got to work. */
  ended(thread: TaskThread, unstarted: Job[], fault: Error | undefined): void;
}

const heapMegabytes = 1024;

function startWorker(ruleModules: readonly string[]): Worker {
  const options: WorkerOptions = { workerData: ruleModules, resourceLimits: { maxOldGenerationSizeMb: heapMegabytes } };
  if (!import.meta.url.endsWith('.ts'))
    return new Worker(new URL('./contract-worker.thread.js', import.meta.url), options);
  // Run from source, a thread does not inherit the TypeScript loader.
  const entry = JSON.stringify(new URL('./contract-worker.thread.ts', import.meta.url).href);
  const loader = JSON.stringify(import.meta.resolve('tsx/esm/api'));
  const start = `import(${loader}).then((tsx) => tsx.register()).then(() => import(${entry}));`;
  return new Worker(start, { ...options, eval: true, execArgv: [] });
}

function errorOf({ message, problems, refusal }: TaskFailure): Error {
  if (problems)
    return new Refusal('UNPROCESSABLE_CONTENT', `The contract has errors.\n${message}`, {
      kind: 'invalid-contract',
      problems,
    });
  return refusal ? new Refusal(refusal, message) : new Error(message);
}

/** One worker thread. It does its jobs in order, and is ended when one of them overruns. */
export class TaskThread {
  readonly jobs: Job[] = [];
  isReady = false;
  readonly #worker: Worker;
  readonly #events: ThreadEvents;
  readonly #unsent: TaskRequest[] = [];
  #clock: NodeJS.Timeout | undefined;
  #hasEnded = false;

  constructor(ruleModules: readonly string[], events: ThreadEvents) {
    this.#events = events;
    this.#worker = startWorker(ruleModules);
    this.#worker.on('message', (message: ThreadMessage) => this.#receive(message));
    this.#worker.on('error', (error: NodeJS.ErrnoException) => {
      const tooLarge = new Refusal(
        'PAYLOAD_TOO_LARGE',
        `That needs more than the ${heapMegabytes} MB of memory that one request may use.`,
      );
      void this.end(error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? tooLarge : error);
    });
    this.#worker.on('exit', () => void this.end(new Error('A contract thread ended by itself.')));
  }

  add(job: Job): void {
    this.jobs.push(job);
    // Waking a thread costs more than a small validation, so the jobs of one turn of the event loop go together.
    if (this.#unsent.push({ name: job.name, input: job.input }) === 1) setImmediate(() => this.#send());
  }

  /** Fails the running job with `cause`. */
  async end(cause: Error): Promise<void> {
    if (this.#hasEnded) return;
    this.#hasEnded = true;
    clearTimeout(this.#clock);
    this.jobs.shift()?.reject(cause);
    this.#events.ended(this, this.jobs.splice(0), this.isReady ? undefined : cause);
    await this.#worker.terminate();
  }

  #send(): void {
    this.#worker.postMessage(this.#unsent.splice(0));
    if (!this.#clock) this.#timeRunningJob();
  }

  /** A job that is not sent yet has no clock, or a stall of the main thread would count against it. */
  #timeRunningJob(): void {
    const [job] = this.jobs;
    if (job && this.jobs.length > this.#unsent.length) this.#startClock(job.deadlineMs);
  }

  #startClock(deadlineMs: number): void {
    clearTimeout(this.#clock);
    const clock = setTimeout(() => {
      // Timers run before messages are read, so after a stall of the main thread the answer may be waiting.
      setImmediate(() => {
        if (this.#clock !== clock) return;
        const message = `That took longer than the limit of ${deadlineMs / 1000} s and was stopped. Look for a pattern that backtracks, or send less at once.`;
        void this.end(new Refusal('UNPROCESSABLE_CONTENT', message, { kind: 'deadline' }));
      });
    }, deadlineMs);
    this.#clock = clock;
  }

  #receive(message: ThreadMessage): void {
    if (this.#hasEnded) return;
    if ('deadlineMs' in message) {
      this.#startClock(message.deadlineMs);
      return;
    }
    if ('ready' in message) this.isReady = true;
    else if ('failure' in message) this.jobs.shift()?.reject(errorOf(message.failure));
    else this.jobs.shift()?.resolve(message.output);
    clearTimeout(this.#clock);
    this.#clock = undefined;
    this.#timeRunningJob();
    this.#events.progress();
  }
}
