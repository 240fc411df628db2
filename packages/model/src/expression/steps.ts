/** Macros nest and can double a value at each turn, so one evaluation may take only so many steps. */
import type { CelValue } from '@bufbuild/cel';
import { loadCel } from '#libraries';
import { EvaluationError } from './arithmetic.ts';

const mostSteps = 2_000_000;
const charactersPerStep = 16;

// Evaluation is synchronous and never re-entered, so one counter serves all expressions.
let stepsLeft = mostSteps;

function spend(steps: number): void {
  stepsLeft -= steps;
  if (stepsLeft < 0) throw new EvaluationError('it takes too many steps');
}

/** `||` and `exists` swallow errors, so running out is checked once more at the end. */
export function withinSteps<Variables, Result>(
  evaluate: (variables: Variables) => Result,
  variables: Variables,
): Result {
  stepsLeft = mostSteps;
  const result = evaluate(variables);
  spend(0);
  return result;
}

/** Pays for one pass over a list or a group. */
export function walked(value: CelValue): CelValue {
  const { isCelList, isCelMap } = loadCel();
  if (isCelList(value) || isCelMap(value)) spend(value.size);
  return value;
}

/** Pays for a text before it is made. */
export function payForText(length: number): void {
  spend(length / charactersPerStep);
}

/** Pays for all that a new value holds. */
export function built(value: CelValue): CelValue {
  if (typeof value === 'string' || value instanceof Uint8Array) payForText(value.length);
  else if (typeof value === 'object') {
    const { isCelList, isCelMap } = loadCel();
    walked(value);
    if (isCelList(value) || isCelMap(value)) for (const item of value.values()) built(item);
  }
  return value;
}
