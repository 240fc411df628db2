export class DeadlineError extends Error {
  override readonly name = 'DeadlineError';
}

const stepsBetweenLooks = 32;

/** Long work calls `check` as it goes, and so ends soon after the time is up. */
export class Deadline {
  readonly #end: number;
  #steps = 0;

  constructor(milliseconds: number) {
    this.#end = performance.now() + milliseconds;
  }

  get remaining(): number {
    return Math.max(0, this.#end - performance.now());
  }

  check(): void {
    if (this.#steps++ % stepsBetweenLooks === 0) this.checkNow();
  }

  checkNow(): void {
    if (this.remaining === 0) throw new DeadlineError('The time is up.');
  }
}

/** The result of `work`, or `undefined` where it ran out of time or of stack. */
export function unlessExhausted<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (isExhaustion(error)) return undefined;
    throw error;
  }
}

export function isExhaustion(error: unknown): boolean {
  // Firefox reports a full stack as an InternalError, and V8 and WebKit as a RangeError.
  return (
    error instanceof Error && (error instanceof DeadlineError || /call stack|too much recursion/i.test(error.message))
  );
}
