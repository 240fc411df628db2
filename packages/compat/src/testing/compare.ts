import { fromObject } from '@covenant/model';
import { expect } from 'vitest';
import { diffContracts } from '../diff-contracts.ts';
import type { Diff } from '../diff-result.ts';
import { faultsOf } from './trial.ts';

/** Long enough that a busy machine never decides a test. */
export const noHurry = { timeoutMs: 120_000 };

/** Compares two contracts, and runs both on each example. */
export function compare(before: unknown, after: unknown): Diff {
  const [old, next] = [fromObject(before), fromObject(after)];
  const diff = diffContracts(old, next, noHurry);
  expect(faultsOf(diff, old, next, [])).toEqual([]);
  return diff;
}

/** Backward, then forward. */
export function verdicts(before: unknown, after: unknown): string {
  const { backward, forward } = compare(before, after);
  return `${backward.verdict} ${forward.verdict}`;
}

export function record(properties: object, more: object = {}): object {
  return { type: 'object', properties, ...more };
}
