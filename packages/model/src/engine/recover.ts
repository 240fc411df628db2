import type { Site } from '../plan/site.ts';
import { defaultOf } from './defaults.ts';
import type { Key, Mark, Run } from './run.ts';
import { convertAndCheck, countFaults } from './trials.ts';

/** Stands for a field or an item that is to be left out. */
export const omitted = Symbol('omitted');

/** `x-on-error`: prepares a value that is going to pass, and replaces one that is not. `key` is its place in the input. */
export function prepareOrRecover(site: Site, input: unknown, run: Run, key: Key): unknown {
  if (run.peek()?.closed || run.peek()?.kept) return input;
  const trial = convertAndCheck(site, input, run);
  const whole = run.fork();
  countFaults(site, trial, whole);
  const fallback =
    site.onError === 'default' ? defaultOf(site.first('default'), site.first('freshDefault')) : undefined;
  const recovered = fallback === undefined ? 'omit' : 'default';
  const { path } = run.session;
  const current = path.splice(-1, 1, key);

  function warnOfFaults(mark: Mark | undefined, loc: readonly Key[]): void {
    for (const fault of mark?.faults ?? []) run.warn({ ...fault, recovered }, loc);
    for (const [step, child] of mark?.children ?? []) warnOfFaults(child, [...loc, step]);
  }

  if (whole.errorCount > 0) warnOfFaults(whole.root, []);
  else for (const { fault, loc } of trial.run.warnings) run.warn(fault, loc);
  path.splice(-1, 1, ...current);
  if (whole.errorCount === 0) {
    run.graft(trial.run.root);
    return trial.value;
  }
  if (fallback === undefined) return omitted;
  // A default is not checked.
  run.mark().closed = true;
  return fallback;
}
