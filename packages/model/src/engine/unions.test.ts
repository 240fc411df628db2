import { describe, expect, it } from 'vitest';
import { fromObject } from '../index.ts';
import { cleaned, errorsOf, faultsOf, object, validate } from '../testing/engines.ts';

const integer = { type: 'integer', coercion: 'coerce_to_integer' };
const van = object({ kind: { const: 'van' }, load: integer }, { required: ['kind', 'load'] });
const bus = object({ kind: { const: 'bus' }, seats: integer, doors: { default: 2 } }, { required: ['kind', 'seats'] });

describe.each(['anyOf', 'oneOf'])('%s', (keyword) => {
  const union = (...branches: object[]) => ({ [keyword]: branches });

  it('prefers a branch that accepts the value as it is', () => {
    expect(cleaned(union(integer, { type: 'string' }), '12')).toBe('12');
    expect(cleaned(union(integer, { type: 'string', coercion: 'coerce_to_stripped_string' }), ' 12')).toBe('12');
    expect(cleaned(union({ type: 'integer' }, { type: 'string' }), '12', { mode: 'lax' })).toBe('12');
    expect(cleaned(union(integer, { type: 'array' }), '12')).toBe(12);
  });

  it('keeps nothing of a branch that loses', () => {
    const loser = object({ n: integer, lost: { default: true } }, { required: ['absent'] });
    expect(validate(union(loser, object({ n: { type: 'number' } })), { n: 3.7 })).toEqual({
      ok: true,
      value: { n: 3.7 },
      warnings: [],
    });
  });

  it('keeps the warnings and defaults of the branch that wins', () => {
    const result = validate(union({ type: 'array' }, object({ n: integer, won: { default: true } })), { n: 3.7 });
    expect(result).toMatchObject({ value: { n: 3, won: true }, warnings: [{ type: 'lossy_coercion', loc: ['n'] }] });
  });

  it('lets rules tell branches apart', () => {
    const only = (size: string) =>
      object({ size: { validations: { only_allow: { allowed_values: [size] } } }, from: { default: size } });
    expect(cleaned(union(only('S'), only('M')), { size: 'M' })).toEqual({ size: 'M', from: 'M' });
    expect(faultsOf(union(only('S'), only('M')), { size: 'L' })).toEqual(['only_allow at size']);
  });

  it('lets extra: forbid tell branches apart, beside fields that they share', () => {
    const schema = object(
      { id: {} },
      { ...union(object({ a: {} }), object({ b: {} })), 'x-config': { extra: 'forbid' } },
    );
    expect(cleaned(schema, { id: 1, b: 2 })).toEqual({ id: 1, b: 2 });
    expect(faultsOf(schema, { id: 1, b: 2, c: 3 })).toEqual(['extra_forbidden at c']);
  });

  it('reports only the branch that the tag picks', () => {
    expect(faultsOf(union(van, bus), { kind: 'bus' })).toEqual(['missing at seats']);
    expect(cleaned(union(van, bus), { kind: 'bus', seats: '9', load: '1' })).toEqual({
      kind: 'bus',
      seats: 9,
      doors: 2,
      load: '1',
    });
  });

  it('lists the tags for one that is unknown or absent', () => {
    expect(errorsOf(union(van, bus), { kind: 'buss' })).toMatchObject([
      { type: 'union_tag_invalid', msg: 'Expected "kind" to be "van" or "bus". Did you mean "bus"?' },
    ]);
    expect(faultsOf(union(van, bus), { seats: 1 })).toEqual(['union_tag_not_found']);
  });

  it('finds a tag that needs an alias or a coercion', () => {
    const tagged = (kind: string) =>
      object(
        { kind: { const: kind, coercion: 'coerce_to_lowercase', 'x-aliases': ['Kind'] } },
        { required: ['kind', kind] },
      );
    expect(cleaned(union(tagged('a'), tagged('b')), { Kind: 'B', b: 1 })).toEqual({ kind: 'b', b: 1 });
    expect(faultsOf(union(tagged('a'), tagged('b')), { Kind: 'B' })).toEqual(['missing at b']);
    expect(faultsOf(union(tagged('a'), tagged('b')), { Kind: 'C' })).toEqual(['union_tag_invalid']);
  });

  it('reports the branch that knows most of the fields', () => {
    const card = object({ card: { type: 'string' }, expiry: {} }, { required: ['card', 'expiry'] });
    const transfer = object({ iban: { type: 'string' } }, { required: ['iban'] });
    expect(faultsOf(union(transfer, card), { card: 5 })).toEqual(['string_type at card', 'missing at expiry']);
  });

  it('gives one error for all branches where none stands out', () => {
    expect(errorsOf(union({ type: 'integer' }, { type: 'string' }), true)).toMatchObject([
      { msg: 'Expected a whole number or text, but found true or false.' },
    ]);
    expect(errorsOf(union({ const: 'S' }, { const: 'M' }), 'L')).toMatchObject([
      { type: 'enum', msg: 'Expected "S" or "M".' },
    ]);
    expect(errorsOf(union({ required: ['fax'] }, { required: ['tel'] }), {})).toMatchObject([
      { type: 'missing', msg: 'One of the fields "fax" or "tel" is required.' },
    ]);
  });

  it('treats "this or null" as one field', () => {
    const nullable = union({ ...integer, minimum: 1 }, { type: 'null' });
    expect([null, '2'].map((value) => cleaned(nullable, value))).toEqual([null, 2]);
    expect(
      cleaned(union({ type: 'integer', coercion: 'coerce_to_nullable_integer' }, { type: 'null' }), ''),
    ).toBeNull();
    expect(faultsOf(nullable, '0')).toEqual(['greater_than_equal']);
    expect(
      cleaned(union({ type: 'array' }, { type: 'null' }, { type: 'boolean', coercion: 'coerce_to_boolean' }), 'no'),
    ).toBe(false);
  });

  it('ends quickly where unions of unions lead to the same schema', () => {
    const level = (index: number) => ({ $ref: `#/$defs/${index}` });
    const $defs = Object.fromEntries(
      Array.from({ length: 40 }, (_, index) => [index, union(level(index + 1), level(index + 1))]),
    );
    expect(faultsOf({ ...level(0), $defs: { ...$defs, 40: integer } }, 'x')).toEqual(['int_parsing']);
  });

  it('ends quickly where every branch descends into the same value', () => {
    const branch = (name: string) => object({ next: { $ref: '#' }, n: integer }, { required: [name] });
    let record: object = { a: 1, n: 'x' };
    for (let level = 0; level < 60; level++) record = { next: record, b: 1, n: '1' };
    expect(faultsOf(union(branch('a'), branch('b')), record)).toEqual([`int_parsing at ${'next.'.repeat(60)}n`]);
  });
});

describe('oneOf', () => {
  it('refuses a value that two branches accept, as it is or once coerced', () => {
    expect(errorsOf({ oneOf: [{ title: 'Whole', type: 'integer' }, { minimum: 0 }] }, 1)).toMatchObject([
      { type: 'union_ambiguous', ctx: { matches: ['Whole', 'number 2'] } },
    ]);
    expect(faultsOf({ oneOf: [integer, { type: 'number', coercion: 'coerce_to_float' }] }, '1')).toEqual([
      'union_ambiguous',
    ]);
  });

  it('takes the first of two coercions whose results differ', () => {
    expect(cleaned({ oneOf: [integer, { type: 'boolean', coercion: 'coerce_to_boolean' }] }, '1')).toBe(1);
  });
});

describe('anyOf', () => {
  it('finishes with the branch that coerced, though the result fits an earlier one', () => {
    const branches = [
      object({ n: { type: 'integer' }, by: { default: 'first' } }),
      object({ n: integer, by: { default: 'second' } }),
    ];
    expect(cleaned({ anyOf: branches }, { n: '1' })).toEqual({ n: 1, by: 'second' });
  });
});

describe('a declared discriminator', () => {
  it('picks a branch without constants by its mapping or its name', () => {
    const model = fromObject({
      oneOf: [{ $ref: '#/$defs/Cat' }, { $ref: '#/$defs/Dog' }],
      discriminator: { propertyName: 'pet', mapping: { cat: '#/$defs/Cat' } },
      $defs: { Cat: object({ lives: { default: 9 } }), Dog: object({ tricks: { default: 0 } }) },
    });
    expect(model.parse({ pet: 'cat' })).toEqual({ pet: 'cat', lives: 9 });
    expect(model.parse({ pet: 'Dog' })).toEqual({ pet: 'Dog', tricks: 0 });
    expect(model.validate({})).toMatchObject({ errors: [{ type: 'union_tag_not_found' }] });
  });
});
