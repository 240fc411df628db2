import { describe, expect, test } from 'vitest';
import { compare, record, verdicts } from './testing/compare.ts';

const text = { type: 'string' };
const whole = { type: 'integer' };
const number = { type: 'number' };
const day = { type: 'string', format: 'date' };
const amount = { type: 'string', format: 'decimal' };
const toWhole = { ...whole, coercion: 'coerce_to_integer' };

function rule(base: object, name: string, options: object | null = null) {
  return { ...base, validations: { [name]: options } };
}

function checked(fields: object, ...rules: string[]) {
  return record(fields, { 'x-checks': rules.map((each) => ({ rule: each })) });
}

describe('a field that accepts more', () => {
  test.each<[string, object, object]>([
    ['a new coercion', whole, toWhole],
    ['a limit behind a coercion', { ...toWhole, maximum: 5 }, { ...toWhole, maximum: 6 }],
    ['a coercion that forgives', toWhole, { type: ['integer', 'null'], coercion: 'coerce_to_nullable_integer' }],
    ['a coercion inside "or null"', { anyOf: [whole, { type: 'null' }] }, { anyOf: [toWhole, { type: 'null' }] }],
    ['trimming before choices', { enum: ['a'] }, { enum: ['a'], coercion: 'coerce_to_stripped_string' }],
    [
      'trimming before a shortest length, taken away',
      { ...text, minLength: 1, coercion: 'coerce_to_stripped_string' },
      { ...text, minLength: 1 },
    ],
    ['lower case before choices', { enum: ['a'] }, { enum: ['a'], coercion: 'coerce_to_lowercase' }],
    [
      'a list from one value',
      { type: 'array', items: text },
      { type: 'array', items: text, coercion: 'coerce_to_list' },
    ],
    ['a date coercion', day, { ...day, coercion: 'coerce_to_date' }],
    ['lax mode', whole, { ...whole, 'x-config': { mode: 'lax' } }],
    ['formats that are not checked', day, { ...day, 'x-config': { formats: 'annotate' } }],
    ['recovery', whole, { ...whole, 'x-on-error': 'omit' }],
    ['a threshold', rule(text, 'min_length', { threshold: 3 }), rule(text, 'min_length', { threshold: 2 })],
    [
      'allowed values',
      rule(text, 'only_allow', { allowed_values: ['a'] }),
      rule(text, 'only_allow', { allowed_values: ['a', 'b'] }),
    ],
    [
      'a rule that becomes a warning',
      rule(number, 'is_positive'),
      rule(number, 'is_positive', { severity: 'warning' }),
    ],
    [
      'decimal places',
      rule(number, 'decimal_digits', { decimal_places: 2 }),
      rule(number, 'decimal_digits', { decimal_places: 3 }),
    ],
    [
      'digits of decimal text',
      rule(amount, 'decimal_digits', { max_digits: 8, decimal_places: 2 }),
      rule(amount, 'decimal_digits', { max_digits: 10, decimal_places: 2 }),
    ],
    [
      'a bound on decimal text',
      rule(amount, 'less_than_or_equal_to', { threshold: 10 }),
      rule(amount, 'less_than_or_equal_to', { threshold: 20 }),
    ],
    [
      'a formula',
      rule(number, 'expression', { rule: 'value > 10' }),
      rule(number, 'expression', { rule: 'value >= 5' }),
    ],
    ...[
      'non_empty_string',
      'no_capital_characters',
      'no_special_characters',
      'is_email',
      'is_url',
      'is_alphanumeric',
      'is_numeric_string',
    ].map((name): [string, object, object] => [`${name} taken away`, rule(text, name), text]),
    ['is_past taken away', rule(day, 'is_past'), day],
  ])('%s', (_, narrow, wide) => {
    expect(verdicts(record({ a: narrow }), record({ a: wide }))).toBe('compatible breaking');
  });
});

describe('a record that accepts more', () => {
  const stay = { from: day, to: day };
  const parcel = { status: { enum: ['new', 'sent'] }, carrier: text };
  const required = { required: ['a'], additionalProperties: false };
  test.each<[string, object, object]>([
    ['a check taken away', checked(stay, 'to > from'), record(stay)],
    ['a check that allows equal values', checked(stay, 'to > from'), checked(stay, 'from <= to')],
    ['a check with a lower limit', checked({ a: toWhole }, 'a > 5'), checked({ a: toWhole }, 'a > 2')],
    [
      'a limit on a product',
      checked({ a: whole, b: whole }, 'a * b <= 100'),
      checked({ a: whole, b: whole }, 'a * b <= 500'),
    ],
    [
      'a check with another way out',
      checked(parcel, 'has(carrier)'),
      checked(parcel, 'status != "sent" || has(carrier)'),
    ],
    [
      'a limit beside an unchanged check',
      checked({ a: { ...whole, maximum: 5 }, b: whole }, 'a * b > 3'),
      checked({ a: whole, b: whole }, 'a * b > 3'),
    ],
    [
      'a default that no longer fails a check',
      checked({ a: { ...whole, default: 0 } }, 'a > 0'),
      checked({ a: { ...whole, default: 1 } }, 'a > 0'),
    ],
    [
      'only_allow_if taken away',
      record({ ...parcel, carrier: rule(text, 'only_allow_if', { condition: { field: 'status', value: 'sent' } }) }),
      record(parcel),
    ],
    [
      'a computed field that can fail, taken away',
      record({ a: number, b: { 'x-computed': '1 / a' } }),
      record({ a: number }),
    ],
    ['an alias', record({ a: text }, required), record({ a: { ...text, 'x-aliases': ['A'] } }, required)],
    [
      'a rename that keeps the old name',
      record({ a: text }, required),
      record({ b: { ...text, 'x-aliases': ['a'] } }, { ...required, required: ['b'] }),
    ],
  ])('%s', (_, narrow, wide) => {
    expect(verdicts(narrow, wide)).toBe('compatible breaking');
  });

  test('a check and the keywords that say the same', () => {
    const keywords = record({ fax: text, tel: text }, { anyOf: [{ required: ['fax'] }, { required: ['tel'] }] });
    expect(verdicts(checked({ fax: text, tel: text }, 'has(fax) || has(tel)'), keywords)).toBe('compatible compatible');
  });

  test('extra: forbid is additionalProperties: false', () => {
    const forbidding = record({ a: text }, { 'x-config': { extra: 'forbid' } });
    expect(verdicts(forbidding, record({ a: text }, { additionalProperties: false }))).toBe('compatible compatible');
  });

  test('rules kept apart from the schema are the same rules', () => {
    const apart = { schema: record({ a: whole }), coercion_rules: { a: 'coerce_to_integer' } };
    expect(compare(record({ a: toWhole }), apart)).toMatchObject({ bump: 'none', changes: [] });
  });
});

describe('keys', () => {
  function table(keys: object, id: object = whole) {
    return record({ id, shop: text }, { required: ['id', 'shop'], ...keys });
  }

  test('a new key is shown by two rows that repeat it', () => {
    const { backward, forward } = compare(table({}), table({ 'x-primary-key': ['id'] }));
    const [first, second] = backward.example as { id: number }[];
    expect([backward.verdict, backward.acrossRows, forward.verdict]).toEqual(['breaking', true, 'compatible']);
    expect(first?.id).toBe(second?.id);
  });

  test('a key that gains a field accepts more', () => {
    const { backward, forward } = compare(
      table({ 'x-primary-key': ['id'] }),
      table({ 'x-primary-key': ['id', 'shop'] }),
    );
    const [first, second] = forward.example as { id: number; shop: string }[];
    expect([backward.verdict, forward.verdict]).toEqual(['compatible', 'breaking']);
    expect([first?.id === second?.id, first?.shop === second?.shop]).toEqual([true, false]);
  });

  test('a primary key may not be empty, where a unique one may', () => {
    const { backward } = compare(
      record({ id: whole }, { 'x-unique': [['id']] }),
      record({ id: whole }, { 'x-primary-key': ['id'] }),
    );
    expect(backward).toMatchObject({ verdict: 'breaking', example: [{}] });
  });

  test('cleaning that makes two keys one is a break', () => {
    const key = { 'x-primary-key': ['id'] };
    const { backward } = compare(table(key, text), table(key, { ...text, coercion: 'coerce_to_lowercase' }));
    const [first, second] = backward.example as { id: string }[];
    expect(backward.verdict).toBe('breaking');
    expect(first?.id.toLowerCase()).toBe(second?.id.toLowerCase());
  });

  test('a coercion that leaves the old keys as they were is none', () => {
    const key = { 'x-primary-key': ['id'] };
    expect(verdicts(table(key), table(key, toWhole))).toBe('compatible breaking');
  });

  test('a new foreign key depends on rows that no record can show', () => {
    function shop(customer: object) {
      return { $ref: '#/$defs/Order', $defs: { Order: record({ customer }), Customer: record({ id: whole }) } };
    }
    expect(compare(shop(whole), shop({ ...whole, 'x-references': 'Customer.id' })).backward).toMatchObject({
      verdict: 'unknown',
      path: 'customer',
    });
  });
});

describe('a contract with several tables', () => {
  function shop(customer: object | undefined) {
    return {
      schema: {
        $ref: '#/$defs/Order',
        $defs: { Order: record({ id: whole }), ...(customer && { Customer: customer }) },
      },
    };
  }

  test('a break in any of them is a break, with the table named', () => {
    const diff = compare(shop(record({ tier: { enum: ['a', 'b'] } })), shop(record({ tier: { enum: ['a'] } })));
    expect(diff.backward).toMatchObject({ verdict: 'breaking', model: 'Customer', example: { tier: 'b' } });
    expect(diff.changes.map(({ msg }) => msg)).toEqual(['Customer.tier no longer allows b']);
  });

  test('a table that is added or goes breaks no record, but one that goes is a major change', () => {
    expect(compare(shop(undefined), shop(record({})))).toMatchObject({
      backward: { verdict: 'compatible' },
      bump: 'minor',
    });
    expect(compare(shop(record({})), shop(undefined))).toMatchObject({
      backward: { verdict: 'compatible' },
      bump: 'major',
    });
  });
});
