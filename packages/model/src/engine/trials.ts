/** Ways to try a value against a site without leaving a trace. */
import { Work } from '../plan/reach.ts';
import type { Site } from '../plan/site.ts';
import { check } from './check.ts';
import { finish } from './finish.ts';
import { prepare } from './prepare.ts';
import type { Run } from './run.ts';

export interface Trial {
  readonly site: Site;
  /** After coercion, before defaults. */
  readonly value: unknown;
  readonly run: Run;
}

/** Whether the standard keywords accept the value as it is. */
export function accepts(site: Site, value: unknown, run: Run): boolean {
  return run.session.remember(accepts, site, value, () => check(site, value, run.quiet ? run : run.fork(true)));
}

/** The answer of an `if`, a `not` or a `contains`, whose rules count as well. */
export function passes(site: Site, value: unknown, run: Run): boolean {
  if (!(site.work & (Work.converts | Work.judges))) return accepts(site, value, run);
  return run.session.remember(passes, site, value, () => {
    const trial = convertAndCheck(site, value, run);
    return trial.run.errorCount === 0 && countFaults(site, trial, run.fork()) === 0;
  });
}

export function checkOnly(site: Site, value: unknown, outer: Run): Trial {
  return outer.session.remember(checkOnly, site, value, () => {
    const run = outer.fork();
    check(site, value, run);
    return { site, value, run };
  });
}

export function convertAndCheck(site: Site, input: unknown, outer: Run): Trial {
  return outer.session.remember(convertAndCheck, site, input, () => {
    const run = outer.fork();
    const known = outer.peek();
    if (known) run.mark().inherit(known);
    const value = prepare(site, input, run);
    check(site, value, run);
    return { site, value, run };
  });
}

/** Takes a trial through the steps after the standard keywords, in `run`. */
export function countFaults(site: Site, trial: Trial, run: Run): number {
  run.graft(trial.run.root);
  finish(site, trial.value, run);
  return run.errorCount;
}
