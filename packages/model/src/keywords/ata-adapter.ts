/**
 * The only file that knows ata-validator. It is asked about one node at a time, already in 2020-12 terms and
 * without subschemas, so neither its dialect gaps nor its own keywords (`nullable`, `errorMessage`) can show.
 */
import { isJsonNumber, type JsonNumber, type SchemaNode, stringifyJson } from '@covenant/contract';
import { Validator } from 'ata-validator/lite';
import { isRecord, mapFields } from '../engine/values.ts';

const bounds = {
  minimum: (value: JsonNumber, limit: JsonNumber): boolean => value >= limit,
  exclusiveMinimum: (value: JsonNumber, limit: JsonNumber): boolean => value > limit,
  maximum: (value: JsonNumber, limit: JsonNumber): boolean => value <= limit,
  exclusiveMaximum: (value: JsonNumber, limit: JsonNumber): boolean => value < limit,
};
const boundKeywords = Object.keys(bounds) as (keyof typeof bounds)[];
const sizeKeywords = ['minLength', 'maxLength', 'minItems', 'maxItems', 'minProperties', 'maxProperties'] as const;
const equalityKeywords = ['const', 'enum', 'uniqueItems'] as const;
const keywords = ['types', ...equalityKeywords, ...boundKeywords, ...sizeKeywords] as const;

export type ValueKeyword = (typeof keywords)[number];
export type ValueKeywords = Pick<SchemaNode, ValueKeyword>;
type Test = (value: unknown) => boolean;

export interface KeywordTest {
  readonly holds: Test;
  /** The first keyword that refuses a value for which `holds` is false. */
  culprit(value: unknown): ValueKeyword;
}

/** The test for the keywords of a node that look at one value, or `undefined` if it has none. */
export function compileKeywords(node: ValueKeywords): KeywordTest | undefined {
  const present = keywords.filter((keyword) => node[keyword] !== undefined);
  if (present.length === 0) return undefined;
  let singles: Test[] | undefined;
  let together: Test | undefined;

  function firstFailing(value: unknown): ValueKeyword | undefined {
    singles ??= present.map((keyword) => testOne(node, keyword));
    return present[singles.findIndex((test) => !test(value))];
  }

  const needsCare = present.some((keyword) => holdsHugeInteger(node[keyword]));
  const comparesDeeply = equalityKeywords.some((keyword) => node[keyword] !== undefined);
  return {
    holds(value: unknown): boolean {
      if (needsCare || isBeyondAta(value) || (comparesDeeply && typeof value === 'object')) {
        return firstFailing(value) === undefined;
      }
      together ??= askAta(Object.fromEntries(present.map((keyword) => entryOf(node, keyword))));
      return together(value);
    },
    culprit: (value: unknown): ValueKeyword => firstFailing(value) ?? 'types',
  };
}

function entryOf(node: ValueKeywords, keyword: ValueKeyword): [string, unknown] {
  return [keyword === 'types' ? 'type' : keyword, comparable(node[keyword])];
}

function testOne(node: ValueKeywords, keyword: ValueKeyword): Test {
  if (keyword in bounds) {
    const within = bounds[keyword as keyof typeof bounds];
    const limit = node[keyword] as JsonNumber;
    return (value) => !isJsonNumber(value) || within(value, limit);
  }
  if (holdsHugeInteger(node[keyword]) && keyword !== 'const' && keyword !== 'enum') {
    return askAta({ [keyword]: Number.MAX_SAFE_INTEGER });
  }
  const test = askAta(Object.fromEntries([entryOf(node, keyword)]));
  if (keyword === 'const' || keyword === 'enum' || keyword === 'uniqueItems') return (value) => test(comparable(value));
  // For its type, a bigint is as good as any integer and an infinity as any fraction.
  return (value) => test(typeof value === 'bigint' ? 0 : isBeyondAta(value) ? 0.5 : value);
}

function isBeyondAta(value: unknown): boolean {
  return typeof value === 'bigint' || (typeof value === 'number' && !Number.isFinite(value));
}

function holdsHugeInteger(value: unknown): boolean {
  if (isJsonNumber(value)) return typeof value === 'bigint' || !Number.isFinite(value);
  return typeof value === 'object' && value !== null && Object.values(value).some(holdsHugeInteger);
}

/** A value without bigints that equals another such exactly when the originals do. */
function comparable(value: unknown): unknown {
  if (typeof value === 'bigint') {
    const rounded = Number(value);
    return Number.isFinite(rounded) && BigInt(rounded) === value ? rounded : { '\0integer': String(value) };
  }
  if (typeof value !== 'object' || value === null) return isBeyondAta(value) ? { '\0number': String(value) } : value;
  if (Array.isArray(value)) return value.map(comparable);
  if (value instanceof Date) return { '\0date': String(value.getTime()) };
  return isRecord(value) ? mapFields(value, comparable) : value;
}

// Most fields of most contracts say the same few things, and the designer rebuilds its model on every key press.
const validators = new Map<string, Test>();
const validatorsKept = 4096;

function askAta(schema: Record<string, unknown>): Test {
  const key = stringifyJson(schema);
  let test = validators.get(key);
  if (!test) {
    const validator = new Validator(schema, { engine: 'interpreter', useDefaults: false, richErrors: false });
    test = (value): boolean => validator.isValidObject(value);
    if (validators.size >= validatorsKept) validators.clear();
    validators.set(key, test);
  }
  return test;
}
