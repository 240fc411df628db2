import { fault, pathOf, suggesting } from '../errors/fault.ts';
import { directBranch, type Union } from '../plan/choices.ts';
import { Work } from '../plan/reach.ts';
import type { Site } from '../plan/site.ts';
import { check } from './check.ts';
import { fieldsKnown, reportClosest } from './closest-branch.ts';
import type { Decision, Run } from './run.ts';
import { accepts, checkOnly, convertAndCheck, countFaults, type Trial } from './trials.ts';
import { hasField, isRecord } from './values.ts';

/** Picks the branch of a union in which some branch converts, and gives the value as that branch makes it. */
export function convertInUnion(union: Union, site: Site, input: unknown, run: Run): unknown {
  const trials = union.branches.map((branch) => convertAndCheck(branch, input, run));
  // An alias or a coercion may have brought out the tag.
  const tagged = union.tag && trials.find((trial) => directBranch(union, trial.value) === trial.site);
  if (tagged) return take(union, tagged, run).value;
  const named = trials.find(({ value }) => union.tag && isRecord(value) && hasField(value, union.tag.name));
  if (refuseTag(union, named ? named.value : input, run, trials.every(hasFailed))) return input;
  const taken = decide(union, site, input, trials, run);
  return taken ? taken.value : input;
}

export function checkUnion(union: Union, site: Site, value: unknown, run: Run): boolean {
  const direct = directBranch(union, value);
  const decision = run.peek()?.decisions?.get(union.key);
  if (decision?.failed) return false;
  const branch = direct ?? decision?.branch;
  if (branch) return check(branch, value, run);
  if (refuseTag(union, value, run, false)) return false;

  let matches = 0;
  for (const each of union.branches) {
    if (accepts(each, value, run)) matches++;
    if (matches === 2 || (matches === 1 && union.keyword === 'anyOf')) break;
  }
  if (run.quiet || (matches === 1 && !(union.work & Work.judges))) return matches === 1;
  if (matches === 0 && refuseTag(union, value, run, true)) return false;
  decide(
    union,
    site,
    value,
    union.branches.map((each) => checkOnly(each, value, run)),
    run,
  );
  return !run.peek()?.decisions?.get(union.key)?.failed;
}

/** The branch whose defaults and rules apply to a value that has been checked. */
export function branchTaken(union: Union, value: unknown, run: Run): Site | undefined {
  const decision = run.peek()?.decisions?.get(union.key);
  if (decision) return decision.branch;
  const direct = directBranch(union, value);
  if (direct || !(union.work & (Work.fills | Work.judges))) return direct;
  const accepting = union.branches.filter((branch) => accepts(branch, value, run));
  return best(accepting, (branch) => fieldsKnown(branch, value))[0];
}

function hasFailed({ run }: Trial): boolean {
  return run.errorCount > 0;
}

/** The items with the highest score, in their order. */
function best<T>(items: readonly T[], score: (item: T) => number): readonly T[] {
  if (items.length < 2) return items;
  const scores = items.map(score);
  const highest = scores.reduce((left, right) => Math.max(left, right));
  return items.filter((_, index) => scores[index] === highest);
}

function record(union: Union, decision: Decision, run: Run): void {
  const mark = run.mark();
  mark.decisions = new Map(mark.decisions).set(union.key, decision);
}

function take(union: Union, trial: Trial, run: Run): Trial {
  run.adopt(trial.run);
  record(union, { branch: trial.site, failed: hasFailed(trial) }, run);
  return trial;
}

function decide(union: Union, site: Site, input: unknown, trials: readonly Trial[], run: Run): Trial | undefined {
  let passing: readonly Trial[] = trials.filter((trial) => !hasFailed(trial));
  if (passing.length === 0) {
    const closest = reportClosest(union, input, trials, run);
    record(union, { branch: closest?.site, failed: true }, run);
    return closest;
  }
  let passesRules = true;
  if (passing.length > 1 && union.work & Work.judges) {
    const faults = new Map(passing.map((trial) => [trial, faultsWithRules(union, site, trial, run)]));
    passing = best(passing, (trial) => -(faults.get(trial) ?? 0));
    passesRules = faults.get(passing[0] as Trial) === 0;
  }
  const asIs = passing.filter((trial) => Object.is(trial.value, input) || accepts(trial.site, input, run));
  let winners = asIs.length > 0 ? asIs : passing;
  if (union.keyword === 'oneOf' && passesRules) {
    if (asIs.length > 1) return refuseAmbiguous(union, input, asIs, run);
    // Several coercions may apply, as long as what comes out fits one branch only.
    const rivals = trials.filter((trial) => passing.includes(trial) || !(trial.site.work & Work.judges));
    const fitting = (winner: Trial): Trial[] =>
      rivals.filter((other) => other === winner || accepts(other.site, winner.value, run));
    const distinct = winners.filter((winner) => fitting(winner).length === 1);
    if (distinct.length === 0) return refuseAmbiguous(union, input, fitting(winners[0] as Trial), run);
    winners = distinct;
  }
  return take(union, best(winners, (trial) => fieldsKnown(trial.site, trial.value))[0] as Trial, run);
}

/** Tried together with the site around the union, which declares fields that the branch must not take for extras. */
function faultsWithRules(union: Union, site: Site, trial: Trial, outer: Run): number {
  return outer.session.remember(trial, site, trial.value, () => {
    const run = outer.fork();
    run.graft(outer.peek());
    const known = run.errorCount;
    record(union, { branch: trial.site, failed: false }, run);
    return countFaults(site, trial, run) - known;
  });
}

function refuseAmbiguous(union: Union, input: unknown, trials: readonly Trial[], run: Run): undefined {
  const matches = trials.map(
    ({ site }) => site.first('title') ?? site.first('definitionName') ?? `number ${union.branches.indexOf(site) + 1}`,
  );
  const found = fault('union_ambiguous', { matches }, input, pathOf(union.node, union.keyword));
  if (typeof input === 'object' && input !== null) run.fail(found);
  else run.refuse(found);
  record(union, { branch: undefined, failed: true }, run);
  return undefined;
}

/** Refuses a record whose tag picks no branch, if that is certain or `allFail`. */
function refuseTag(union: Union, value: unknown, run: Run, allFail: boolean): boolean {
  const { tag } = union;
  if (!tag || !isRecord(value)) return false;
  const isGiven = hasField(value, tag.name);
  const isRequired = (): boolean => [...tag.branches.values()].every((branch) => branch.object.required.has(tag.name));
  const isRefused = isGiven ? allFail : tag.isDeclared || (allFail && isRequired());
  if (!isRefused) return false;
  if (run.quiet) return true;
  record(union, { branch: undefined, failed: true }, run);
  // The field's own keywords have said it already.
  if (run.peek()?.children?.get(tag.name)?.failed) return true;
  const allowed = [...tag.branches.keys()] as string[];
  const ctx = { discriminator: tag.name, allowed };
  const path = pathOf(union.node, union.keyword);
  run.fail(
    isGiven
      ? suggesting(fault('union_tag_invalid', ctx, value, path), value[tag.name], allowed)
      : fault('union_tag_not_found', ctx, value, path),
  );
  return true;
}
