import type { BrowserContext } from '@playwright/test';

/** Collects what no page may do: log an error, throw, or send a request to another origin. */
export class PageGuard {
  readonly #origins: () => string[];
  readonly #faults: string[] = [];
  readonly #allowed: RegExp[] = [];

  constructor(origins: () => string[]) {
    this.#origins = origins;
  }

  get faults(): string[] {
    return this.#faults.filter((fault) => !this.#allowed.some((pattern) => pattern.test(fault)));
  }

  /** For a fault that the test brings about on purpose. */
  allow(pattern: RegExp): void {
    this.#allowed.push(pattern);
  }

  watch(context: BrowserContext): void {
    context.on('console', (message) => {
      if (message.type() === 'error') this.#faults.push(`Console error: ${message.text()} (${message.location().url})`);
    });
    context.on('weberror', (failure) => this.#faults.push(`Uncaught: ${failure.error().stack ?? failure.error()}`));
    context.on('request', (request) => {
      const { origin, protocol } = new URL(request.url());
      if (protocol !== 'data:' && !this.#origins().includes(origin))
        this.#faults.push(`Left the origin: ${request.url()}`);
    });
  }
}
