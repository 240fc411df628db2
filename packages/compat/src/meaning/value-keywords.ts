import type { JsonType, JsonValue, Limits } from '@covenant/contract';
import type { Formula } from '../logic/formula.ts';
import type { Logic } from '../logic/logic.ts';

/** The keywords that hold no subschema. `format` is left to the caller, as settings decide what it means. */
export interface ValueKeywords extends Readonly<Omit<Limits, 'format'>> {
  readonly types?: readonly JsonType[] | undefined;
  readonly enum?: readonly JsonValue[] | undefined;
  readonly const?: JsonValue | undefined;
}

const sizeKeywords = [
  ['string', 'minLength', 'maxLength'],
  ['array', 'minItems', 'maxItems'],
  ['object', 'minProperties', 'maxProperties'],
] as const;

export const valueKeywordNames: ReadonlySet<string> = new Set([
  ...sizeKeywords.flatMap(([, ...names]) => names),
  ...[
    'enum',
    'const',
    'minimum',
    'exclusiveMinimum',
    'maximum',
    'exclusiveMaximum',
    'multipleOf',
    'pattern',
    'uniqueItems',
  ],
]);

export function typeFormula(logic: Logic, types: readonly JsonType[]): Formula {
  return logic.any(types.map((type) => (type === 'integer' ? logic.multiple(1) : logic.kind(type))));
}

export function valueFormula(logic: Logic, keywords: ValueKeywords): Formula {
  const { minimum, exclusiveMinimum, maximum, exclusiveMaximum, multipleOf, pattern } = keywords;
  const numbers: Formula[] = [];
  if (minimum !== undefined) numbers.push(logic.above(minimum, true));
  if (exclusiveMinimum !== undefined) numbers.push(logic.above(exclusiveMinimum, false));
  if (maximum !== undefined) numbers.push(logic.not(logic.above(maximum, false)));
  if (exclusiveMaximum !== undefined) numbers.push(logic.not(logic.above(exclusiveMaximum, true)));
  if (multipleOf !== undefined) numbers.push(logic.multiple(multipleOf));

  const parts = [logic.when('number', numbers)];
  if (keywords.types) parts.unshift(typeFormula(logic, keywords.types));
  if (keywords.enum) parts.push(logic.among(keywords.enum));
  if (keywords.const !== undefined) parts.push(logic.among([keywords.const]));
  if (pattern !== undefined) parts.push(logic.when('string', [logic.pattern(pattern)]));
  if (keywords.uniqueItems) parts.push(logic.when('array', [logic.unique()]));
  for (const [kind, min, max] of sizeKeywords) {
    const [least, most] = [keywords[min], keywords[max]];
    if (least !== undefined) parts.push(logic.when(kind, [logic.size(kind, Number(least))]));
    if (most !== undefined) parts.push(logic.when(kind, [logic.not(logic.size(kind, Number(most) + 1))]));
  }
  return logic.all(parts);
}
