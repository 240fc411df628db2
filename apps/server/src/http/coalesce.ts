import { setImmediate } from 'node:timers/promises';

/**
 * Lets the requests of one turn of the event loop share a lookup. It is no cache: the lookup starts after each
 * of them has arrived, so it sees every change that was made before they were sent.
 */
export function coalesce<Result>(): (key: string, lookUp: () => Promise<Result>) => Promise<Result> {
  const waiting = new Map<string, Promise<Result>>();
  return (key, lookUp) => {
    let result = waiting.get(key);
    if (!result) {
      result = setImmediate().then(() => {
        waiting.delete(key);
        return lookUp();
      });
      waiting.set(key, result);
    }
    return result;
  };
}
