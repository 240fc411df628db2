import { allowsType, type JsonType, type JsonValue, typeOfValue } from '@covenant/contract';
import { type Fault, fault, isTypeFault, pathOf, suggesting, typeFault } from '../errors/fault.ts';
import type { Union } from '../plan/choices.ts';
import type { Site } from '../plan/site.ts';
import type { Run } from './run.ts';
import type { Trial } from './trials.ts';
import { isRecord } from './values.ts';

/** How many of a record's keys a branch speaks of. */
export function fieldsKnown(branch: Site, value: unknown): number {
  if (!isRecord(value) || !branch.outline.hasFields) return 0;
  const { fields, required } = branch.outline.object;
  return Object.keys(value).filter((key) => fields.has(key) || required.has(key)).length;
}

function ownFault({ run }: Trial): Fault | undefined {
  return run.root?.faults[0];
}

function isChoiceFault(found: Fault | undefined): boolean {
  return found?.type === 'enum' || found?.type === 'literal_error';
}

/** Lower is closer. A wrong type says most, then a wrong constant, then fields that the branch does not know. */
function distanceOf(trial: Trial, input: unknown): number[] {
  const own = ownFault(trial);
  const fitsType = allowsType(trial.site.possibleTypes, typeOfValue(input as JsonValue));
  const wrongType = own && isTypeFault(own) ? 2 : fitsType ? 0 : 1;
  const hasWrongConstant = [...(trial.run.root?.children?.values() ?? [])].some(({ faults: [found] }) => {
    return isChoiceFault(found) && (found?.ctx?.allowed as unknown[] | undefined)?.length === 1;
  });
  const missesTag = own?.type.startsWith('union_tag') === true;
  return [
    wrongType,
    Number(hasWrongConstant || missesTag),
    -fieldsKnown(trial.site, trial.value),
    trial.run.errorCount,
  ];
}

function compare(left: readonly number[], right: readonly number[]): number {
  return left.map((each, index) => each - (right[index] ?? 0)).find((difference) => difference !== 0) ?? 0;
}

/** Reports why no branch fits: the faults of the intended one, or one fault for all where none stands out. */
export function reportClosest(union: Union, input: unknown, trials: readonly Trial[], run: Run): Trial | undefined {
  const ranked = trials
    .filter(({ site }) => !site.forbidsKey)
    .map((trial) => ({ trial, distance: distanceOf(trial, input) }))
    .sort((left, right) => compare(left.distance, right.distance));
  const [closest] = ranked;
  if (!closest) {
    run.refuse(fault('not_allowed', {}, input, pathOf(union.node, union.keyword)));
    return undefined;
  }
  const tied = ranked.filter(({ distance }) => compare(distance, closest.distance) === 0).map(({ trial }) => trial);
  const all = ranked.map(({ trial }) => trial);
  const shared = sharedFault(union, input, tied, all);
  if (shared) run.refuse(shared);
  if (shared || refuseForAlternatives(input, tied, run)) return undefined;
  run.adopt(closest.trial.run);
  return closest.trial;
}

function sharedFault(union: Union, input: unknown, tied: readonly Trial[], all: readonly Trial[]): Fault | undefined {
  const faults = tied.map(ownFault);
  if (faults.length < 2) return undefined;
  if (faults.every((found) => found && isTypeFault(found))) {
    const types = new Set(faults.flatMap((found) => found?.ctx?.types as JsonType[]));
    return { ...typeFault([...types], input, union.node), schemaPath: pathOf(union.node, union.keyword) };
  }
  if (!faults.every(isChoiceFault)) return undefined;
  const choices = all.map(ownFault).filter(isChoiceFault);
  const allowed = [...new Set(choices.flatMap((found) => found?.ctx?.allowed as JsonValue[]))];
  return suggesting(fault('enum', { allowed }, input), input, allowed);
}

/** "Fax or telephone": each branch lacks one field and nothing else. */
function refuseForAlternatives(input: unknown, tied: readonly Trial[], run: Run): boolean {
  const lacking = tied.map(({ run: { root, errorCount } }) => {
    const missing = [...(root?.children ?? [])].find(([, mark]) => mark.faults[0]?.type === 'missing');
    return errorCount === 1 ? missing?.[0] : undefined;
  });
  const alternatives = [...new Set(lacking)].filter((name) => typeof name === 'string');
  const [first] = alternatives;
  if (first === undefined || alternatives.length < 2 || lacking.includes(undefined)) return false;
  run.refuseAt(first, { ...fault('missing', { alternatives }, input), ofParent: true });
  return true;
}
