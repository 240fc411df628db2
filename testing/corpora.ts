import { existsSync } from 'node:fs';
import { resolve } from 'node:path';

const root = resolve(import.meta.dirname, '..', process.env.COVENANT_CORPORA ?? '../shared/corpora');

/** Whether the public test data is at hand. Use it as `describe.skipIf(!hasCorpora())`. */
export function hasCorpora(): boolean {
  if (existsSync(root)) return true;
  const absent = `The public test data is not at ${root}. Point COVENANT_CORPORA at it.`;
  if (process.env.CI === 'true') throw new Error(absent);
  console.warn(`${absent} Skipping the tests that need it.`);
  return false;
}

export function corpusPath(...steps: string[]): string {
  return resolve(root, ...steps);
}

/** The benchmark input, which lies beside the corpora. */
export function workloadPath(file: string): string {
  return resolve(root, '..', 'workloads', file);
}
