import { describe, expect, it } from 'vitest';
import { type DumpOptions, fromObject } from '../index.ts';
import { engines, object } from '../testing/engines.ts';

const line = object({ sku: { 'x-serialization-alias': 'SKU' }, unit_count: { default: 1 } });
const schema = object(
  {
    order_id: {},
    note: { default: null },
    status: { default: 'new' },
    cost: { 'x-exclude': true },
    lines: { items: { anyOf: [line, { type: 'null' }] } },
    size: { 'x-computed': 'size(lines)' },
  },
  { 'x-config': { alias_generator: 'camel' } },
);
const input = { order_id: 7, status: 'new', cost: 3, lines: [{ sku: 'a' }, { sku: 'b', unit_count: 1 }] };
const lines = [
  { sku: 'a', unit_count: 1 },
  { sku: 'b', unit_count: 1 },
];

describe.each(engines)('dump, %s', (engine) => {
  const model = fromObject(schema, { engine });

  it.each<[DumpOptions, object]>([
    [{}, { order_id: 7, note: null, status: 'new', lines, size: 2 }],
    [{ include: ['order_id', 'cost'] }, { order_id: 7 }],
    [{ exclude: new Set(['lines', 'note']) }, { order_id: 7, status: 'new', size: 2 }],
    [{ include: { lines: { __all__: { sku: true } } } }, { lines: [{ sku: 'a' }, { sku: 'b' }] }],
    [{ include: { lines: ['sku'] }, exclude: { lines: { 0: true } } }, { lines: [{ sku: 'b' }] }],
    [{ include: { lines: { '-1': true } } }, { lines: [lines[1]] }],
    [{ include: { lines: { 0: ['sku'], __all__: ['unit_count'] } } }, { lines: [lines[0], { unit_count: 1 }] }],
    [{ include: ['lines'], exclude: ['lines.unit_count', 'lines.1'] }, { lines: [{ sku: 'a' }] }],
    [{ include: { order_id: true, note: false } }, { order_id: 7 }],
    [{ excludeNone: true }, { order_id: 7, status: 'new', lines, size: 2 }],
    [{ excludeUnset: true }, { order_id: 7, status: 'new', lines: input.lines, size: 2 }],
    [{ excludeDefaults: true }, { order_id: 7, lines: [{ sku: 'a' }, { sku: 'b' }], size: 2 }],
    [
      { byAlias: true, include: ['order_id', 'lines'] },
      {
        orderId: 7,
        lines: [
          { SKU: 'a', unitCount: 1 },
          { SKU: 'b', unitCount: 1 },
        ],
      },
    ],
  ])('follows %j', (options, expected) => {
    expect(model.dump(model.parse(input), options)).toStrictEqual(expected);
  });

  it('knows the defaults of a record that has no alias to resolve', () => {
    const plain = fromObject(object({ a: { default: 1 }, b: { default: 2 } }), { engine });
    expect(plain.dump(plain.parse({ b: 2 }), { excludeUnset: true })).toEqual({ b: 2 });
  });

  it('takes a dotted name for a field of that name before it takes it for a path', () => {
    expect(model.dump({ 'a.b': 1, a: { b: 2 } }, { exclude: ['a.b'] })).toEqual({ a: { b: 2 } });
  });

  it('refuses options that would silently leave everything in', () => {
    expect(() => model.dump({}, { exclude: 'note' as never })).toThrow('a list of field names');
    expect(() => model.dump({}, { exclude_none: true } as never)).toThrow('Did you mean "excludeNone"?');
  });

  it('gives a copy that shares nothing with the value', () => {
    const value = model.parse({ other: { list: [] } }) as { other: { list: unknown[] } };
    expect((model.dump(value) as typeof value).other.list).not.toBe(value.other.list);
  });
});
