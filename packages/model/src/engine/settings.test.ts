import { describe, expect, it } from 'vitest';
import { fromObject } from '../index.ts';
import { cleaned, errorsOf, faultsOf, object, validate } from '../testing/engines.ts';

const text = { type: 'string' };
const integer = { type: 'integer', coercion: 'coerce_to_integer' };
const configured = (config: object, fields: object, rest: object = {}) =>
  object(fields, { 'x-config': config, ...rest });

describe('aliases', () => {
  const fields = { city: { ...text, 'x-aliases': ['town', ['address', 'lines', 1]] } };

  it('are tried in order, before the own name', () => {
    expect(cleaned(object(fields), { town: 'a', city: 'b' })).toEqual({ city: 'a' });
    expect(cleaned(object(fields), { city: 'b' })).toEqual({ city: 'b' });
  });

  it('follow a path, and are no extras of a closed object', () => {
    const closed = object(fields, { additionalProperties: false });
    expect(cleaned(closed, { address: { lines: ['a', 'b'] } })).toEqual({ city: 'b' });
  });

  it('can swap two fields', () => {
    expect(cleaned(object({ a: { 'x-aliases': ['b'] }, b: { 'x-aliases': ['a'] } }), { a: 1, b: 2 })).toEqual({
      a: 2,
      b: 1,
    });
  });

  it('are generated, and are the only names without populate_by_name', () => {
    const schema = configured(
      { alias_generator: 'camel', populate_by_name: false },
      { first_name: text },
      { required: ['first_name'] },
    );
    expect(cleaned(schema, { firstName: 'a' })).toEqual({ first_name: 'a' });
    expect(errorsOf(schema, { first_name: 'a' })).toMatchObject([
      { type: 'missing', msg: expect.stringContaining('"firstName"') },
    ]);
    const again = { ...schema, if: true, then: object({ first_name: { minLength: 2 } }) };
    expect(faultsOf(again, { firstName: 'a' })).toEqual(['string_too_short at first_name']);
  });
});

describe('extra', () => {
  const base = object({ a: {} });
  it.each([
    ['allow', { a: 1, b: 2, c: 3 }],
    ['ignore', { a: 1, b: 2 }],
  ])('%s', (extra, expected) => {
    expect(cleaned(configured({ extra }, { b: {} }, { allOf: [base] }), { a: 1, b: 2, c: 3 })).toEqual(expected);
  });

  it('forbid knows inherited and conditional fields, and leaves free-form objects alone', () => {
    const rest = { allOf: [base], if: object({ a: { const: 1 } }), then: object({ c: {} }) };
    const schema = configured({ extra: 'forbid' }, { free: { type: 'object' } }, rest);
    expect(faultsOf(schema, { a: 1, c: 1, free: { x: 1 } })).toEqual([]);
    expect(faultsOf(schema, { a: 2, c: 1 })).toEqual(['extra_forbidden at c']);
  });

  it('forbid leaves no room in a model that has no fields yet', () => {
    expect(faultsOf(configured({ extra: 'forbid' }, {}), { a: 1 })).toEqual(['extra_forbidden at a']);
  });

  it('holds beneath until it is overridden', () => {
    const schema = configured({ extra: 'forbid' }, { closed: base, open: configured({ extra: 'allow' }, { a: {} }) });
    expect(faultsOf(schema, { closed: { x: 1 }, open: { x: 1 } })).toEqual(['extra_forbidden at closed.x']);
  });
});

describe('string settings', () => {
  it('change text fields, but neither dates nor values of any type', () => {
    const fields = { a: text, list: { items: text }, at: { ...text, format: 'date-time' }, any: {} };
    const schema = configured({ str_strip_whitespace: true, str_to_lower: true }, fields);
    expect(cleaned(schema, { a: ' A ', list: [' B'], at: ' 2025-01-01T00:00:00Z', any: ' C' })).toEqual({
      a: 'a',
      list: ['b'],
      at: '2025-01-01T00:00:00Z',
      any: ' C',
    });
    expect(cleaned({ enum: ['NO'], 'x-config': { str_to_upper: true } }, 'no')).toBe('NO');
  });

  it('limit lengths after trimming, unless the field has its own limit', () => {
    const config = { str_strip_whitespace: true, str_min_length: 2, str_max_length: 3 };
    const schema = configured(config, { a: text, b: text, c: { ...text, maxLength: 9 } });
    expect(faultsOf(schema, { a: ' a ', b: 'abcd', c: 'abcd' })).toEqual([
      'string_too_short at a',
      'string_too_long at b',
    ]);
  });

  it('turn numbers, but not booleans, into text', () => {
    const schema = { items: text, 'x-config': { coerce_numbers_to_str: true } };
    expect(cleaned(schema, [1.5, 12345678901234567890n])).toEqual(['1.5', '12345678901234567890']);
    expect(faultsOf(schema, [true])).toEqual(['string_type at 0']);
  });
});

describe('mode', () => {
  const schema = object({
    n: { type: 'integer' },
    exact: { type: 'integer', 'x-config': { mode: 'strict' } },
    level: { enum: [1, 2] },
  });

  it('is strict unless the contract, the options or the call say lax', () => {
    expect(faultsOf(schema, { n: '1' })).toEqual(['int_type at n']);
    expect(cleaned(schema, { n: '1', level: '2' }, { mode: 'lax' })).toEqual({ n: 1, level: 2 });
    expect(faultsOf(schema, { n: '1.5', exact: '1' }, { mode: 'lax' })).toEqual([
      'int_parsing at n',
      'int_type at exact',
    ]);
    expect(fromObject(schema).parse({ n: '1' }, { mode: 'lax' })).toEqual({ n: 1 });
    expect(fromObject(schema, { mode: 'lax' }).validate({ n: '1' }, { mode: 'strict' }).ok).toBe(false);
  });

  it('lets lax take a time without a zone, and never converts for `not`', () => {
    expect(cleaned({ ...text, format: 'date-time' }, '2025-01-01 10:00', { mode: 'lax' })).toBe('2025-01-01T10:00:00');
    expect(cleaned({ not: { type: 'integer' } }, '5', { mode: 'lax' })).toBe('5');
  });
});

describe('x-on-error', () => {
  const faulty = { ...integer, validations: { is_positive: null } };

  it('leaves a field out or gives its default, with a warning', () => {
    const schema = object(
      { a: { ...faulty, 'x-on-error': 'omit' }, b: { ...faulty, default: 0, 'x-on-error': 'default' } },
      { required: ['b'] },
    );
    const result = validate(schema, { a: 'x', b: '-1' });
    expect(result).toMatchObject({
      ok: true,
      warnings: [
        { type: 'int_parsing', loc: ['a'] },
        { type: 'is_positive', loc: ['b'] },
      ],
    });
    expect(result.ok && result.value).toEqual({ b: 0 });
    expect(validate(schema, { a: '1', b: '2' })).toEqual({ ok: true, value: { a: 1, b: 2 }, warnings: [] });
  });

  it('leaves items out, names them by their place in the input, and counts what is left', () => {
    const schema = { items: { ...faulty, 'x-on-error': 'omit' }, minItems: 2 };
    expect(validate(schema, ['x', '1', 0, 2.5])).toMatchObject({
      value: [1, 2],
      warnings: [{ loc: [0] }, { loc: [2] }, { type: 'lossy_coercion', loc: [3] }],
    });
    expect(faultsOf(schema, ['x', '1'])).toEqual(['too_short']);
  });
});

describe('other settings', () => {
  it('fail_fast gives only the first error beneath it', () => {
    const list = { items: text, 'x-config': { fail_fast: true } };
    expect(faultsOf(object({ list, a: text }), { list: [1, 2], a: 3 })).toEqual([
      'string_type at list.0',
      'string_type at a',
    ]);
    expect(faultsOf(configured({ fail_fast: true }, { a: text, b: integer }), { b: 'x', a: 1 })).toEqual([
      'string_type at a',
    ]);
  });

  it('frozen freezes the value at every depth, and never the input', () => {
    const input = { group: { list: [{}] }, other: [[]] };
    const value = cleaned(configured({ frozen: true }, { group: object({ list: {} }) }), input) as typeof input;
    const parts = ({ group, other }: typeof input) => [group, group.list, group.list[0], other, other[0]];
    expect([value, ...parts(value)].every(Object.isFrozen)).toBe(true);
    expect([input, ...parts(input)].some(Object.isFrozen)).toBe(false);
  });

  it('from_attributes reads declared fields and getters of a class instance', () => {
    class Order {
      count = '2';
      self = this;
      get double() {
        return Number(this.count) * 2;
      }
      get broken() {
        throw new Error('unreadable');
      }
    }
    const fields = { count: integer, double: integer };
    expect(cleaned(configured({ from_attributes: true }, fields), new Order())).toEqual({ count: 2, double: 4 });
    expect(faultsOf(object(fields), new Order())).toEqual(['model_type']);
    expect(faultsOf(configured({ from_attributes: true }, { broken: {} }), new Order())).toEqual([
      'get_attribute_error',
    ]);
  });

  it('allow_inf_nan lets infinities through, within their limits', () => {
    expect(faultsOf({ items: { type: 'number' } }, [Number.NaN, Infinity])).toEqual([
      'finite_number at 0',
      'finite_number at 1',
    ]);
    const allowing = { items: { type: 'number', minimum: 0 }, 'x-config': { allow_inf_nan: true } };
    expect(faultsOf(allowing, [Infinity, -Infinity])).toEqual(['greater_than_equal at 1']);
  });

  it('formats: annotate turns formats off', () => {
    expect(faultsOf({ format: 'date' }, 'soon')).toEqual(['date_parsing']);
    expect(faultsOf({ format: 'date' }, 'soon', { formats: 'annotate' })).toEqual([]);
  });
});
