import { describe, expect, it } from 'vitest';
import { fromObject, registerValidation } from '../index.ts';
import { cleaned, errorsOf, faultsOf, object, validate } from '../testing/engines.ts';

const integer = { type: 'integer', coercion: 'coerce_to_integer' };
const positive = { ...integer, validations: { is_positive: null } };

describe('the order of work', () => {
  it('renames, trims, coerces, checks, fills, validates and computes', () => {
    const schema = object(
      {
        quantity: { ...positive, maximum: 10, 'x-aliases': ['Qty'] },
        price: { type: 'number', default: 2.5 },
        total: { type: 'number', 'x-computed': 'quantity * price' },
      },
      {
        required: ['quantity'],
        'x-config': { str_strip_whitespace: true },
        'x-checks': [{ rule: 'quantity * price < 20' }],
      },
    );
    expect(cleaned(schema, { Qty: ' 4 ' })).toEqual({ quantity: 4, price: 2.5, total: 10 });
    expect(faultsOf(schema, { Qty: '11' })).toEqual(['less_than_equal at quantity']);
    expect(faultsOf(schema, { Qty: '0' })).toEqual(['is_positive at quantity']);
    expect(faultsOf(schema, { Qty: '8' })).toEqual(['check_failed']);
  });

  const places: [string, object, (value: unknown) => unknown, string][] = [
    ['a list', { items: positive }, (value) => [value], '0'],
    ['a tuple', { prefixItems: [true, positive] }, (value) => ['a', value], '1'],
    ['a map', { additionalProperties: positive }, (value) => ({ a: value }), 'a'],
    ['a pattern', { patternProperties: { '^n': positive } }, (value) => ({ n1: value, x: 'a' }), 'n1'],
    [
      'unevaluated fields',
      { allOf: [object({ x: {} })], unevaluatedProperties: positive },
      (value) => ({ x: 'a', y: value }),
      'y',
    ],
    ['unevaluated items', { prefixItems: [true], unevaluatedItems: positive }, (value) => ['a', value], '1'],
    ['a reference', object({ a: { $ref: '#/$defs/N' } }, { $defs: { N: positive } }), (value) => ({ a: value }), 'a'],
    [
      'a recursion',
      object({ n: positive, next: { $ref: '#' } }),
      (value) => ({ next: { next: { n: value } } }),
      'next.next.n',
    ],
    ['a base', { allOf: [object({ a: positive }), object({ a: { maximum: 9 } })] }, (value) => ({ a: value }), 'a'],
    ['then', { if: { required: ['a'] }, then: object({ a: positive }) }, (value) => ({ a: value }), 'a'],
    ['else', { if: { required: ['b'] }, else: object({ a: positive }) }, (value) => ({ a: value }), 'a'],
    ['a dependent schema', { dependentSchemas: { a: object({ a: positive }) } }, (value) => ({ a: value }), 'a'],
    ['this or null', object({ a: { anyOf: [positive, { type: 'null' }] } }), (value) => ({ a: value }), 'a'],
    ['a union', { oneOf: [{ type: 'array' }, object({ a: positive })] }, (value) => ({ a: value }), 'a'],
  ];
  it.each(places)('reaches into %s', (_, schema, around, loc) => {
    expect(cleaned(schema, around('7'))).toEqual(around(7));
    expect(faultsOf(schema, around('-7'))).toEqual([`is_positive at ${loc}`]);
    expect(faultsOf(schema, around('x'))).toEqual([`int_parsing at ${loc}`]);
  });

  it('binds the type parameter of a generic model', () => {
    const page = {
      $id: 'page',
      properties: { items: { items: { $dynamicRef: '#T' } } },
      $defs: { T: { $dynamicAnchor: 'T' } },
    };
    const schema = {
      $id: 'https://example.com/numbers',
      $ref: 'page',
      $defs: { page, T: { $dynamicAnchor: 'T', ...integer } },
    };
    expect(cleaned(schema, { items: ['1'] })).toEqual({ items: [1] });
  });

  it('asks `if`, `uniqueItems` and `contains` about the coerced value', () => {
    const schema = object(
      { n: integer },
      { if: object({ n: { type: 'integer', minimum: 10 } }), then: { required: ['why'] } },
    );
    expect(faultsOf(schema, { n: '12' })).toEqual(['missing at why']);
    expect(faultsOf({ items: integer, uniqueItems: true }, ['1', 1])).toEqual(['unique_items']);
    expect(cleaned({ items: integer, contains: { const: 2 } }, ['1', '2'])).toEqual([1, 2]);
  });

  it('counts the rules inside `if` and `not`', () => {
    const large = { validations: { greater_than_or_equal_to: { threshold: 10 } } };
    expect([5, 15].map((n) => validate({ not: large }, n).ok)).toEqual([true, false]);
    expect([5, 15].map((n) => validate({ if: large, then: { multipleOf: 2 } }, n).ok)).toEqual([true, false]);
  });

  it('reports every faulty field once, in the order of the contract', () => {
    const schema = object(
      {
        a: positive,
        b: { type: 'string', minLength: 3, pattern: '^x', validations: { is_email: null } },
        c: integer,
        d: {},
      },
      { required: ['d'], additionalProperties: false, 'x-checks': [{ rule: 'false' }] },
    );
    expect(faultsOf(schema, { z: 1, c: 'x', b: 'a', a: 0 })).toEqual([
      'is_positive at a',
      'string_too_short at b',
      'int_parsing at c',
      'missing at d',
      'extra_forbidden at z',
    ]);
  });

  it('gives one error where several parts refuse the same thing', () => {
    const part = object({ a: { type: 'string' } }, { required: ['b'] });
    expect(faultsOf({ allOf: [part, part] }, { a: 1 })).toEqual(['string_type at a', 'missing at b']);
    expect(faultsOf({ allOf: [part, part] }, [])).toEqual(['model_type']);
  });

  it('adds no error that follows from a faulty sibling', () => {
    const branching = object(
      { country: { type: 'string' } },
      { if: object({ country: { const: 'US' } }), else: { required: ['postcode'] } },
    );
    expect(faultsOf(branching, { country: 1 })).toEqual(['string_type at country']);
    const dependent = object({
      kind: { enum: ['gift'] },
      note: { validations: { only_allow_if: { condition: { field: 'kind', value: 'gift' } } } },
    });
    expect(faultsOf(dependent, { kind: 'gfit', note: 'x' })).toEqual(['enum at kind']);
    expect(faultsOf(dependent, { note: 'x' })).toEqual(['only_allow_if at note']);
  });

  it('shows a validation its siblings cleaned and filled, whatever their order', () => {
    const schema = object({
      high: { ...integer, validations: { expression: { rule: 'value > low + gap' } } },
      low: integer,
      gap: { default: 2 },
    });
    expect(cleaned(schema, { high: '10', low: '7' })).toEqual({ high: 10, low: 7, gap: 2 });
    expect(faultsOf(schema, { high: '10', low: '8' })).toEqual(['expression at high']);
  });

  it('hands a registered validation the field, the record and the context, once', () => {
    const calls: unknown[] = [];
    registerValidation('spy', () => (value, scope) => {
      calls.push({ ...scope, data: { ...scope.data } });
      return `${value}!`;
    });
    const model = fromObject(object({ a: { validations: { spy: null } }, n: integer }));
    expect(model.parse({ a: 'x', n: '1' }, { context: 'here' })).toEqual({ a: 'x!', n: 1 });
    model.validate({ a: 'x', n: 'bad' });
    expect(calls).toHaveLength(2);
    expect(calls[0]).toEqual({ fieldName: 'a', data: { a: 'x', n: 1 }, context: 'here' });
  });
});

describe('defaults', () => {
  it('are copied for each record', () => {
    const model = fromObject<{ tags: string[] }>(object({ tags: { default: [] } }));
    model.parse({}).tags.push('x');
    expect(model.parse({})).toEqual({ tags: [] });
  });

  it('fill neither a required field nor a null, and are unseen by the keywords', () => {
    expect(faultsOf(object({ a: { default: 1 } }, { required: ['a'] }), {})).toEqual(['missing at a']);
    expect(cleaned(object({ a: { default: 1 } }), { a: null })).toEqual({ a: null });
    expect(cleaned(object({ a: { default: 1 } }, { maxProperties: 0 }), {})).toEqual({ a: 1 });
  });

  it('are checked and coerced only under validate_default', () => {
    const fields = { a: { ...positive, default: '0' }, b: { ...positive, default: '5' } };
    expect(cleaned(object(fields), {})).toEqual({ a: '0', b: '5' });
    const checked = object(fields, { 'x-config': { validate_default: true } });
    expect(faultsOf(checked, {})).toEqual(['is_positive at a']);
    expect(cleaned(checked, { a: 1 })).toEqual({ a: 1, b: 5 });
  });

  it('come from the model that extends, from a reference and from the branch that applies', () => {
    expect(cleaned({ allOf: [object({ a: { default: 1 } })], properties: { a: { default: 2 } } }, {})).toEqual({
      a: 2,
    });
    expect(cleaned(object({ a: { $ref: '#/$defs/A' } }, { $defs: { A: { default: 3 } } }), {})).toEqual({ a: 3 });
    const branching = {
      if: { required: ['x'] },
      then: object({ a: { default: 'yes' } }),
      else: object({ a: { default: 'no' } }),
    };
    expect([cleaned(branching, { x: 0 }), cleaned(branching, {})]).toEqual([{ x: 0, a: 'yes' }, { a: 'no' }]);
  });

  it('are fresh for each record under x-default', () => {
    const model = fromObject<Record<string, string>>(
      object({ id: { 'x-default': 'uuid' }, at: { 'x-default': 'now' }, day: { 'x-default': 'today' } }),
    );
    const formats = object(
      { id: { format: 'uuid4' }, at: { format: 'date-time' }, day: { format: 'date' } },
      { required: ['id', 'at', 'day'] },
    );
    expect(faultsOf(formats, model.parse({}))).toEqual([]);
    expect(model.parse({}).id).not.toBe(model.parse({}).id);
  });
});

describe('checks and computed fields', () => {
  const checks = [
    { rule: 'b > a', field: 'b', message: 'B comes after A.' },
    { rule: 'a < 5', severity: 'warning' },
  ];
  const schema = object({ a: integer, b: integer }, { 'x-checks': checks });

  it('place a failed check on its field, with its message', () => {
    expect(errorsOf(schema, { a: 2, b: '1' })).toMatchObject([
      { type: 'check_failed', loc: ['b'], msg: 'B comes after A.', input: 1 },
    ]);
  });

  it('skip a check that reads an absent field, and only warn where told to', () => {
    expect(validate(schema, { a: 9 })).toMatchObject({ ok: true, warnings: [{ type: 'check_failed', loc: [] }] });
  });

  it('replace a computed field that the input has, and let one read another', () => {
    const computed = object(
      { c: { 'x-computed': 'b + 1' }, b: { type: 'integer', 'x-computed': 'a * 2' }, a: integer },
      { required: ['b'] },
    );
    expect(cleaned(computed, { a: '2', b: 'forged' })).toEqual({ a: 2, b: 4, c: 5 });
    expect(cleaned(computed, { b: 'forged' })).toEqual({});
  });
});
