import { gather, type JsonNumber, type JsonValue, type Shape } from '@covenant/contract';
import { formats } from '@covenant/model';
import { isMultiple } from '../logic/decimal.ts';
import { valueKey } from '../logic/formula.ts';
import { loweredKeywords } from '../meaning/rules.ts';
import type { ValueKeywords } from '../meaning/value-keywords.ts';
import { differences, type Pair } from './pair.ts';
import { counted, listed, shown, typeOf } from './words.ts';

interface Bound {
  readonly limit: JsonNumber;
  readonly isOpen: boolean;
}

const sizes = [
  ['string', 'character', 'minLength', 'maxLength'],
  ['array', 'item', 'minItems', 'maxItems'],
  ['object', 'field', 'minProperties', 'maxProperties'],
] as const;
type SizeKeyword = (typeof sizes)[number][2 | 3];

/** The shape's own keywords and those that its rules equal, so that writing one as the other is no change. */
function keywordsOf(shape: Shape): ValueKeywords[] {
  const rules = shape.validations.filter(({ severity }) => severity === 'error');
  return [shape, ...rules.flatMap((use) => loweredKeywords(use, shape.format) ?? [])];
}

export function noteValueChanges(pair: Pair): void {
  const [before, after] = [keywordsOf(pair.before), keywordsOf(pair.after)];
  const choices = [choicesOf(pair.before, before), choicesOf(pair.after, after)] as const;
  noteType(pair);
  noteChoices(pair, ...choices);
  for (const sign of [1, -1]) {
    if (concerns(pair, 'number', 'integer')) noteBound(pair, boundOf(before, sign), boundOf(after, sign), sign);
    for (const [type, unit, min, max] of sizes) {
      if (!concerns(pair, type)) continue;
      const keyword = sign > 0 ? min : max;
      noteBound(pair, sizeOf(before, keyword, sign), sizeOf(after, keyword, sign), sign, unit);
    }
  }
  noteStep(pair);
  noteFormat(pair);
  notePatterns(pair);
  const [wasUnique, isUnique] = [before, after].map((all) => all.some(({ uniqueItems }) => uniqueItems));
  if (isUnique && !wasUnique) pair.note('unique_items', 'stricter', `${pair.subject} may no longer repeat an item`);
  if (wasUnique && !isUnique) pair.note('unique_items', 'looser', `${pair.subject} may now repeat an item`);
}

/** Limits on a type that one side does not have are part of the change of type. */
function concerns({ before, after }: Pair, ...types: string[]): boolean {
  return [before, after].every((shape) => shape.types?.some((type) => types.includes(type)) ?? true);
}

function noteType({ before, after, subject, note }: Pair): void {
  const bump = before.exclude && after.exclude ? 'minor' : 'major';
  const [was, is] = [typeOf(before), typeOf(after)];
  if (was !== is) {
    const direction = covers(after, before) ? 'looser' : covers(before, after) ? 'stricter' : 'both';
    note('type', direction, `${subject} is now ${is} (was ${was})`, bump);
  }
  if (before.nullable === after.nullable || (was !== is && !(before.types && after.types))) return;
  if (after.nullable) note('nullable', 'looser', `${subject} may now be null`, bump);
  else note('nullable', 'stricter', `${subject} may no longer be null`);
}

function covers(wide: Shape, narrow: Shape): boolean {
  if (narrow.kind === 'never' || wide.kind === 'never') return narrow.kind === 'never';
  const { types } = wide;
  return (
    !types ||
    (narrow.types?.every((type) => types.includes(type) || (type === 'integer' && types.includes('number'))) ?? false)
  );
}

function choicesOf(shape: Shape, keywords: readonly ValueKeywords[]): readonly JsonValue[] | undefined {
  const [first, ...others] = [shape.choices, ...keywords.slice(1).map((each) => each.enum)].filter(
    (list) => list !== undefined,
  );
  const keys = others.map((list) => new Set(list.map(valueKey)));
  return first?.filter((value) => value !== null && keys.every((set) => set.has(valueKey(value))));
}

function noteChoices(
  { subject, note }: Pair,
  before: readonly JsonValue[] | undefined,
  after: readonly JsonValue[] | undefined,
): void {
  if (before && after) {
    const { added, removed } = differences(before, after, valueKey);
    if (removed.length > 0)
      note('choices', 'stricter', `${subject} no longer allows ${listed(removed.map(shown), 'or')}`);
    if (added.length > 0) note('choices', 'looser', `${subject} now also allows ${listed(added.map(shown))}`);
  } else if (after?.length) note('choices', 'stricter', `${subject} now allows only ${listed(after.map(shown), 'or')}`);
  else if (before?.length)
    note('choices', 'looser', `${subject} is no longer limited to ${listed(before.map(shown), 'or')}`);
}

function closed(limit: JsonNumber | undefined): Bound | undefined {
  return limit === undefined ? undefined : { limit, isOpen: false };
}

/** `sign` is 1 for a lower bound and -1 for an upper one. */
function boundOf(keywords: readonly ValueKeywords[], sign: number): Bound | undefined {
  const bounds = gather(keywords, (each) => {
    const open = sign > 0 ? each.exclusiveMinimum : each.exclusiveMaximum;
    return [
      closed(sign > 0 ? each.minimum : each.maximum),
      open === undefined ? undefined : { limit: open, isOpen: true },
    ];
  });
  return tightest(bounds, sign);
}

/** A least size of 0 is no limit. */
function sizeOf(keywords: readonly ValueKeywords[], keyword: SizeKeyword, sign: number): Bound | undefined {
  const bound = tightest(
    keywords.map((each) => closed(each[keyword])),
    sign,
  );
  return bound?.limit === 0 && sign > 0 ? undefined : bound;
}

function tightest(bounds: readonly (Bound | undefined)[], sign: number): Bound | undefined {
  return bounds.reduce((best, bound) => (isTighter(bound, best, sign) ? bound : best), undefined);
}

function isTighter(bound: Bound | undefined, other: Bound | undefined, sign: number): boolean {
  if (!bound || !other) return bound !== undefined;
  if (valueKey(bound.limit) === valueKey(other.limit)) return bound.isOpen && !other.isOpen;
  return bound.limit > other.limit === sign > 0;
}

function noteBound(
  { subject, note }: Pair,
  before: Bound | undefined,
  after: Bound | undefined,
  sign: number,
  unit?: string,
): void {
  const isStricter = isTighter(after, before, sign);
  if (!isStricter && !isTighter(before, after, sign)) return;
  function phrase({ limit, isOpen }: Bound): string {
    const relation = (sign > 0 ? ['at least', 'above'] : ['at most', 'below'])[Number(isOpen)];
    return `${relation} ${unit ? counted(limit, unit) : limit}`;
  }
  const verb = unit ? 'have' : 'be';
  const was = before && (before.isOpen === after?.isOpen ? String(before.limit) : phrase(before));
  const msg = after
    ? `${subject} must now ${verb} ${phrase(after)}${was ? ` (was ${was})` : ''}`
    : `${subject} no longer has to ${verb} ${was}`;
  note('limit', isStricter ? 'stricter' : 'looser', msg);
}

function noteStep({ before: { multipleOf: was }, after: { multipleOf: is }, subject, note }: Pair): void {
  if (is === undefined) {
    if (was !== undefined) note('limit', 'looser', `${subject} no longer has to be a multiple of ${was}`);
  } else if (was === undefined) note('limit', 'stricter', `${subject} must now be a multiple of ${is}`);
  else if (valueKey(was) !== valueKey(is)) {
    const direction = isMultiple(is, was) ? 'stricter' : isMultiple(was, is) ? 'looser' : 'both';
    note('limit', direction, `${subject} must now be a multiple of ${is} (was ${was})`);
  }
}

function noteFormat({ before, after, subject, note, walk }: Pair): void {
  if (before.format === after.format) return;
  const [was, is] = [before, after].map(({ format, config }) =>
    config.formats === 'assert' ? formats.get(format ?? '')?.description : undefined,
  );
  if (was && is) note('format', walk.directionOf(before, after), `${subject} must now be ${is} (was ${was})`);
  else if (is) note('format', 'stricter', `${subject} must now be ${is}`);
  else if (was) note('format', 'looser', `${subject} no longer has to be ${was}`);
  else note('format', 'wording', `The unchecked format of ${subject} is now ${after.format ?? 'not given'}`);
}

function notePatterns({ before, after, subject, note, walk }: Pair): void {
  const { added, removed } = differences(before.patterns, after.patterns, String);
  if (added.length > 0 && removed.length > 0) {
    note(
      'pattern',
      walk.directionOf(before, after),
      `${subject} must now match ${listed(added)} (was ${listed(removed)})`,
    );
  } else if (added.length > 0) note('pattern', 'stricter', `${subject} must now match ${listed(added)}`);
  else if (removed.length > 0) note('pattern', 'looser', `${subject} no longer has to match ${listed(removed)}`);
}
