import { Refusal } from '../api/errors.ts';
import { serverLimits } from '../limits.ts';
import type { TaskInput, TaskName, TaskOutput } from './protocol.ts';
import { type Job, TaskThread } from './task-thread.ts';

/** Validations are short, so a thread is handed several ahead rather than left to wait for each. */
const validationsAhead = 64;

/** Runs tasks on contracts under a deadline. No one party gets more than half of the threads. */
export class ThreadPool {
  readonly #size: number;
  readonly #ruleModules: readonly string[];
  readonly #waiting = new Map<string, Job[]>();
  readonly #bytesHeld = new Map<string, number>();
  #threads: TaskThread[] = [];
  #isClosed = false;

  constructor(size: number, ruleModules: readonly string[]) {
    this.#size = size;
    this.#ruleModules = ruleModules;
  }

  run<Name extends TaskName>(
    name: Name,
    input: TaskInput<Name>,
    party: string,
    deadlineMs: number,
  ): Promise<TaskOutput<Name>> {
    return new Promise((resolve, reject) => {
      const queue = this.#waiting.get(party) ?? [];
      if (this.#isClosed) throw stopping();
      const bytes = bytesOf(input);
      const held = this.#bytesHeld.get(party) ?? 0;
      if (queue.length >= serverLimits.waitingTasks || held + bytes > serverLimits.waitingBytes)
        throw new Refusal('TOO_MANY_REQUESTS', 'Too many of your requests are waiting. Send fewer at once.');
      this.#hold(party, bytes);
      const settle =
        <Outcome>(tell: (outcome: Outcome) => void) =>
        (outcome: Outcome): void => {
          this.#hold(party, -bytes);
          tell(outcome);
        };
      queue.push({ name, input, party, deadlineMs, resolve: settle(resolve), reject: settle(reject) });
      this.#waiting.set(party, queue);
      this.#dispatch();
    });
  }

  /** Starts a thread unless one is idle or starting, so that the next party does not have to wait for one. */
  keepSpare(): void {
    if (this.#isClosed || this.#threads.length >= this.#size || this.#threads.some(({ jobs }) => jobs.length === 0))
      return;
    const thread = new TaskThread(this.#ruleModules, {
      progress: () => this.#dispatch(),
      ended: (...details) => this.#remove(...details),
    });
    this.#threads.push(thread);
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await Promise.all(this.#threads.map((thread) => thread.end(stopping())));
    this.#failWaiting(stopping());
  }

  #hold(party: string, bytes: number): void {
    const held = (this.#bytesHeld.get(party) ?? 0) + bytes;
    if (held > 0) this.#bytesHeld.set(party, held);
    else this.#bytesHeld.delete(party);
  }

  #threadFor({ party, name }: Job): TaskThread | undefined {
    const own = this.#threads.filter(({ jobs }) => jobs[0]?.party === party);
    const idle =
      own.length < Math.floor(this.#size / 2)
        ? this.#threads.find(({ isReady, jobs }) => isReady && jobs.length === 0)
        : undefined;
    if (idle || name !== 'validate') return idle;
    // With others waiting, the thread is left to run dry so that they get their turn.
    if (this.#waiting.size > 1) return undefined;
    return own
      .filter(({ jobs }) => jobs[0]?.name === 'validate' && jobs.length < validationsAhead)
      .sort((left, right) => left.jobs.length - right.jobs.length)[0];
  }

  #dispatch(): void {
    if (this.#isClosed) return;
    // A party that is served goes to the back of the map, where this loop meets it again.
    for (const [party, queue] of this.#waiting) {
      const [job] = queue;
      const thread = job && this.#threadFor(job);
      if (!job || !thread) continue;
      queue.shift();
      this.#waiting.delete(party);
      if (queue.length > 0) this.#waiting.set(party, queue);
      thread.add(job);
    }
    this.keepSpare();
  }

  #remove(thread: TaskThread, unstarted: Job[], fault: Error | undefined): void {
    this.#threads = this.#threads.filter((other) => other !== thread);
    const party = unstarted[0]?.party;
    if (party !== undefined) this.#waiting.set(party, [...unstarted, ...(this.#waiting.get(party) ?? [])]);
    // A thread that cannot start would be started again without end.
    if (fault) this.#failWaiting(fault);
    else this.#dispatch();
  }

  #failWaiting(cause: Error): void {
    for (const job of [...this.#waiting.values()].flat()) job.reject(cause);
    this.#waiting.clear();
  }
}

/** A task's input is texts, and little else. */
function bytesOf(input: unknown): number {
  if (typeof input === 'string') return input.length;
  let bytes = 0;
  if (typeof input === 'object' && input !== null) for (const part of Object.values(input)) bytes += bytesOf(part);
  return bytes;
}

function stopping(): Refusal {
  return new Refusal('SERVICE_UNAVAILABLE', 'The server is stopping. Try again in a moment.');
}
