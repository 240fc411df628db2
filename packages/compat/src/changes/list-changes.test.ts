import { describe, expect, test } from 'vitest';
import { compare, record } from '../testing/compare.ts';

const text = { type: 'string' };
const whole = { type: 'integer' };

function sentences(before: unknown, after: unknown) {
  return compare(before, after).changes.map(({ direction, msg }) => `${direction}: ${msg}`);
}

const inUs = { if: { properties: { country: { const: 'US' } }, required: ['country'] } };

test.each<[object, object, string]>([
  [{}, { ...inUs, then: { required: ['zip'] } }, 'stricter: a.zip is now required when a.country is US'],
  [
    { ...inUs, else: { required: ['x', 'y'] } },
    {},
    'looser: a.x and a.y are no longer required unless a.country is US',
  ],
  [
    { ...inUs, then: { minProperties: 2 } },
    { ...inUs, then: { minProperties: 3 } },
    'stricter: The rules that apply when a.country is US changed',
  ],
  [{ not: { enum: [1] } }, { not: { enum: [1, 2] } }, 'stricter: a has a different rule on what is not allowed'],
  [{ enum: ['new', 'lost'] }, { enum: ['new'] }, 'stricter: a no longer allows lost'],
  [{ enum: ['new'] }, { enum: ['new', '1'] }, 'looser: a now also allows "1"'],
  [whole, text, 'both: a is now text (was a whole number)'],
  [whole, { type: ['integer', 'null'] }, 'looser: a may now be null'],
  [{ ...whole, maximum: 500 }, { ...whole, maximum: 100 }, 'stricter: a must now be at most 100 (was 500)'],
  [{ ...whole, minimum: 1 }, whole, 'looser: a no longer has to be at least 1'],
  [text, { ...text, validations: { min_length: { threshold: 1 } } }, 'stricter: a must now have at least 1 character'],
  [{ ...whole, multipleOf: 2 }, { ...whole, multipleOf: 3 }, 'both: a must now be a multiple of 3 (was 2)'],
  [{ ...text, pattern: '^a$' }, { ...text, pattern: '^a' }, 'looser: a must now match ^a (was ^a$)'],
  [text, { ...text, format: 'email' }, 'stricter: a must now be an e-mail address'],
  [
    { type: 'array', items: record({ sku: text }) },
    { type: 'array', items: record({ sku: text }, { required: ['sku'] }) },
    'stricter: a[].sku is now required',
  ],
  [
    record({ b: text }),
    record({ b: text }, { additionalProperties: false }),
    'stricter: a no longer allows undeclared fields',
  ],
  [
    { anyOf: [text, whole, { type: 'boolean' }] },
    { anyOf: [text, whole] },
    'stricter: a no longer has the alternative yes or no',
  ],
  [{ ...text, 'x-aliases': ['A'] }, text, 'stricter: a is no longer read from A'],
  [{ ...whole, default: 1 }, { ...whole, default: 2 }, 'output: The default of a is now 2 (was 1)'],
  [
    { ...text, 'x-secret': true, default: 'old' },
    { ...text, 'x-secret': true, default: 'new' },
    'output: The default of a changed',
  ],
  [text, { ...text, coercion: 'coerce_to_lowercase' }, 'output: a is now cleaned with coerce_to_lowercase'],
  [text, { ...text, 'x-serialization-alias': 'A' }, 'output: a is now written out as A (was a)'],
  [text, { ...text, description: 'New.' }, 'wording: The description of a was added'],
  [text, { ...text, 'x-classification': 'pii' }, 'wording: The classification of a is now pii'],
  [{ ...whole, exclusiveMinimum: 0 }, { ...whole, minimum: 1 }, 'neutral: a must now be at least 1 (was above 0)'],
])('%j to %j', (before, after, sentence) => {
  expect(sentences(record({ a: before }), record({ a: after }))).toContain(sentence);
});

test('the sections around the schema are wording', () => {
  const schema = record({});
  expect(sentences({ schema, ownership: { owner: 'sales' } }, { schema, ownership: { owner: 'finance' } })).toEqual([
    'wording: ownership.owner is now finance (was sales)',
  ]);
});

test('a change to a recursive definition is told once', () => {
  function tree(name: object) {
    return record({ name, children: { type: 'array', items: { $ref: '#' } } });
  }
  expect(sentences(tree(text), tree({ ...text, maxLength: 5 }))).toEqual([
    'stricter: name must now have at most 5 characters',
  ]);
});

describe('renames', () => {
  test.each<[string, object, object]>([
    ['the same words', { order_id: whole }, { orderId: text }],
    ['a longer name', { mail: text, n: whole }, { n: whole, email: { ...text, maxLength: 9 } }],
    ['the same rules in the same place', { net: { ...whole, minimum: 3 } }, { price: { ...whole, minimum: 3 } }],
  ])('are noticed by %s', (_, before, after) => {
    const { changes, bump } = compare(record(before), record(after));
    expect(changes.filter(({ kind }) => kind.startsWith('field_')).map(({ kind }) => kind)).toEqual(['field_renamed']);
    expect(bump).toBe('major');
  });

  test('an alias makes one certain', () => {
    expect(sentences(record({ net: whole }), record({ price: { ...whole, 'x-aliases': ['net'] } }))).toEqual([
      'output: net was renamed to price, and the old name is still accepted',
    ]);
  });

  test('unlike fields are a removal and an addition', () => {
    expect(sentences(record({ net: whole }), record({ memo: text }))).toEqual([
      'looser: net was removed',
      'stricter: memo was added: text, optional',
    ]);
  });
});
