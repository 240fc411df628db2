import { describe, expect, test } from 'vitest';
import { compare, record, verdicts } from './testing/compare.ts';

const text = { type: 'string' };
const whole = { type: 'integer' };
const number = { type: 'number' };
const list = { type: 'array' };
const closed = { additionalProperties: false };

function vehicle(kind: string, field: string) {
  return record({ kind: { const: kind }, [field]: whole }, { required: ['kind', field] });
}

function chain(leaf: object) {
  return record({ value: leaf, next: { $ref: '#' } });
}

describe('the second accepts more than the first', () => {
  test.each<[string, object, object]>([
    ['whole numbers and numbers', whole, number],
    ['an open and a closed bound', { ...number, exclusiveMaximum: 5 }, { ...number, maximum: 5 }],
    ['bounds beyond 2^53', { ...whole, maximum: 2n ** 63n }, { ...whole, maximum: 2n ** 63n + 1n }],
    ['decimal steps', { ...number, multipleOf: 0.1 }, { ...number, multipleOf: 0.01 }],
    [
      'two steps and their divisor',
      { ...whole, allOf: [{ multipleOf: 4 }, { multipleOf: 6 }] },
      { ...whole, multipleOf: 6 },
    ],
    ['choices within a pattern', { enum: ['AB', 'CD'] }, { ...text, pattern: '^[A-Z]{2}$' }],
    ['patterns', { ...text, pattern: '^[A-Z]{3}-\\d{5}$' }, { ...text, pattern: '^[A-Z]+-\\d+$' }],
    ['a pattern within a length', { ...text, pattern: '^\\d{1,4}$' }, { ...text, maxLength: 4 }],
    ['a look-ahead', { ...text, pattern: '^(?!0)\\d+$' }, { ...text, pattern: '^\\d+$' }],
    ['a format within a length', { ...text, format: 'uuid' }, { ...text, maxLength: 36 }],
    ['a format within another', { ...text, format: 'uri' }, { ...text, format: 'uri-reference' }],
    [
      'a length limit on a format',
      { ...text, format: 'email', maxLength: 100 },
      { ...text, format: 'email', maxLength: 254 },
    ],
    ['required', record({ a: text }, { required: ['a'] }), record({ a: text })],
    [
      'pattern properties',
      record({}, { patternProperties: { '^x-': whole } }),
      record({}, { patternProperties: { '^x-': number } }),
    ],
    ['a map', record({}, { additionalProperties: whole }), record({}, { additionalProperties: number })],
    ['field names', record({}, { propertyNames: { maxLength: 2 } }), record({}, { propertyNames: { maxLength: 3 } })],
    ['a count of fields', record({ a: text, b: text }, { maxProperties: 1 }), record({ a: text, b: text })],
    ['dependencies', record({ a: text, b: text }, { dependentRequired: { a: ['b'] } }), record({ a: text, b: text })],
    ['tuples', { ...list, prefixItems: [text], items: false }, { ...list, prefixItems: [text, whole], items: false }],
    ['unique items', { ...list, items: whole, uniqueItems: true }, { ...list, items: whole }],
    ['contains', { ...list, contains: whole, minContains: 2 }, { ...list, contains: number }],
    [
      'unevaluated items',
      { ...list, allOf: [{ prefixItems: [text] }], unevaluatedItems: false },
      { ...list, prefixItems: [text] },
    ],
    [
      'a new alternative',
      { oneOf: [vehicle('van', 'load')] },
      { oneOf: [vehicle('van', 'load'), vehicle('bus', 'seats')] },
    ],
    ['an alternative that overlaps in oneOf', { oneOf: [number, whole] }, { oneOf: [number] }],
    ['not', { not: number }, { not: whole }],
    [
      'a condition',
      record({ a: whole, b: whole }, { if: { required: ['a'] }, else: { required: ['b'] } }),
      record({ a: whole, b: whole }),
    ],
    ['recursion', chain(whole), chain(number)],
  ])('%s', (_, narrow, wide) => {
    expect(verdicts(narrow, wide)).toBe('compatible breaking');
  });
});

describe('two spellings of one meaning', () => {
  test.each<[string, object, object]>([
    ['bounds on whole numbers', { ...whole, exclusiveMinimum: 0 }, { ...whole, minimum: 1 }],
    ['a range and its values', { ...whole, minimum: 1, maximum: 3 }, { enum: [1, 2, 3] }],
    ['a type and its values', { type: 'boolean' }, { enum: [true, false] }],
    ['or null', { type: ['string', 'null'] }, { anyOf: [text, { type: 'null' }] }],
    [
      'a range in two halves',
      { ...number, minimum: 0 },
      { ...number, anyOf: [{ minimum: 0, maximum: 5 }, { minimum: 5 }] },
    ],
    ['patterns', { ...text, pattern: '^(a|b)+$' }, { ...text, pattern: '^[ab][ab]*$' }],
    [
      'allOf and its sum',
      { allOf: [record({ a: text }), record({ b: whole })], unevaluatedProperties: false },
      record({ a: text, b: whole }, closed),
    ],
    [
      'a dependency and an alternative',
      record({}, { dependentRequired: { a: ['b'] } }),
      record({}, { anyOf: [{ not: { required: ['a'] } }, { required: ['b'] }] }),
    ],
    [
      'draft 4 and 2020-12',
      { $schema: 'http://json-schema.org/draft-04/schema#', minimum: 1, exclusiveMinimum: true, items: [text] },
      { exclusiveMinimum: 1, prefixItems: [text] },
    ],
    ['recursion unrolled once', chain(whole), record({ value: whole, next: chain(whole) })],
  ])('%s', (_, before, after) => {
    expect(compare(before, after)).toMatchObject({
      backward: { verdict: 'compatible' },
      forward: { verdict: 'compatible' },
      bump: expect.stringMatching(/none|patch/),
    });
  });
});

describe('conditional is only for fields that were never declared', () => {
  test.each<[string, object, object, string]>([
    ['closing a record', record({ a: text }), record({ a: text }, closed), 'conditional'],
    [
      'a new field of a list’s item',
      { ...list, items: record({}) },
      { ...list, items: record({ a: text }) },
      'conditional',
    ],
    ['a new required field', record({}), record({ a: text }, { required: ['a'] }), 'breaking'],
    ['a new field beside a tighter one', record({ a: number }), record({ a: whole, b: text }), 'breaking'],
    [
      'a field carved out of a map',
      record({}, { additionalProperties: text }),
      record({ a: whole }, { additionalProperties: text }),
      'breaking',
    ],
    ['a field that only an alternative declared', { anyOf: [record({ a: text })] }, record({ a: whole }), 'breaking'],
    ['a field taken from a closed record', record({ a: text }, closed), record({}, closed), 'breaking'],
  ])('%s', (_, before, after, verdict) => {
    expect(compare(before, after).backward.verdict).toBe(verdict);
  });
});

test('fields with the names of built-in members are ordinary', () => {
  for (const name of ['__proto__', 'constructor', 'a.b', '']) {
    const { backward } = compare(record({ [name]: number }), record({ [name]: whole }));
    expect(Object.keys(Object(backward.example))).toEqual([name]);
  }
});

test('an example holds what is required and what breaks, with believable values', () => {
  const fields = { email: { ...text, format: 'email' }, note: text, quantity: { ...whole, maximum: 500 } };
  const { backward } = compare(
    record(fields, { required: ['email'] }),
    record({ ...fields, quantity: { ...whole, maximum: 100 } }, { required: ['email'] }),
  );
  expect(backward.example).toEqual({ email: 'name@example.com', quantity: 101 });
});
