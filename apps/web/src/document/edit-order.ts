let latest: Promise<unknown> = Promise.resolve();
let waiting = 0;

/** Edits are worked out in the worker, so each waits for the text that the one before it leaves. */
export function inOrder<T>(work: () => T | Promise<T>): Promise<T> {
  waiting++;
  const result = latest.then(work).finally(() => waiting--);
  latest = result.catch(() => undefined);
  return result;
}

/** Runs at once unless an edit is under way. */
export function afterEdits(work: () => void): void {
  if (waiting === 0) work();
  else void inOrder(work);
}

export async function editsSettled(): Promise<void> {
  while (waiting > 0) await latest;
}
