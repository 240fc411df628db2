import { type Fault, fault } from '../errors/fault.ts';
import { PatternTimeout } from '../keywords/assertions.ts';
import type { Issue, ValidationResult } from '../model.ts';
import { IssueWriter } from '../output/issues.ts';
import type { Site } from '../plan/site.ts';
import { check } from './check.ts';
import { finish } from './finish.ts';
import { prepare } from './prepare.ts';
import { type Run, startRun } from './run.ts';
import { maxDepth, nestsDeeperThan, TooDeep } from './values.ts';

export const noIssues: readonly Issue[] = Object.freeze([]);

/** The whole order of work, in three passes. It gives a result for any input. */
export function validateSite(
  site: Site,
  input: unknown,
  run: Run,
  afterKeywords?: (value: unknown) => void,
): ValidationResult {
  try {
    if (nestsDeeperThan(input, maxDepth - run.session.path.length)) throw new TooDeep();
    const prepared = prepare(site, input, run);
    check(site, prepared, run);
    afterKeywords?.(prepared);
    const value = finish(site, prepared, run);
    if (run.errorCount + run.warnings.length === 0) return { ok: true, value, warnings: noIssues };
    const writer = new IssueWriter(site, [input, prepared]);
    const warnings = writer.warningsOf(run);
    return run.errorCount === 0 ? { ok: true, value, warnings } : { ok: false, errors: writer.errorsOf(run), warnings };
  } catch (error) {
    const cause = faultOfInterruption(error);
    return refusedWith(site, cause, cause.type === 'recursion_loop' ? [] : [...run.session.path]);
  }
}

export function validateAtSite(site: Site, input: unknown): ValidationResult {
  return validateSite(site, input, startRun());
}

export function refusedWith(site: Site, cause: Fault, loc: Issue['loc'] = []): ValidationResult<never> {
  return { ok: false, errors: [new IssueWriter(site, []).issueOf(cause, loc)], warnings: noIssues };
}

function faultOfInterruption(error: unknown): Fault {
  if (error instanceof PatternTimeout) return error.fault;
  // A schema can spend many frames on each level, and Firefox calls a full stack an InternalError.
  const isStackFull = error instanceof Error && /call stack|too much recursion/i.test(error.message);
  if (error instanceof TooDeep || isStackFull) return fault('recursion_loop', { max_depth: maxDepth }, undefined);
  throw error;
}
