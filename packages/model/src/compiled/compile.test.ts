import { describe, expect, it } from 'vitest';
import { parseContract } from '../parse-contract.ts';
import { Plan } from '../plan/plan.ts';
import { object } from '../testing/engines.ts';
import { compile, unsure } from './compile.ts';

const integer = { type: 'integer', coercion: 'coerce_to_integer' };
const cleanerOf = (schema: object) => compile(new Plan(parseContract(schema)));

// The interpreter stands behind generated code, so only these tests would notice if that were never used.
describe('generated code', () => {
  it.each<[string, object, unknown, unknown]>([
    [
      'a flat record',
      object({ a: integer, b: { default: 1 }, c: {} }, { required: ['a'] }),
      { x: 0, a: '2' },
      { a: 2, b: 1, x: 0 },
    ],
    ['a tree', object({ n: integer, kids: { items: { $ref: '#' } } }), { kids: [{ n: '1' }] }, { kids: [{ n: 1 }] }],
    ['this or null', { items: { anyOf: [integer, { type: 'null' }] } }, ['1', null], [1, null]],
    [
      'a tagged union',
      { oneOf: [object({ k: { const: 'a' } }), object({ k: { const: 'b' }, n: integer })] },
      { k: 'b', n: '1' },
      { k: 'b', n: 1 },
    ],
    [
      'checks and computed fields',
      object({ a: integer, b: { 'x-computed': 'a + 1' } }, { 'x-checks': [{ rule: 'a > 0' }] }),
      { a: '1' },
      { a: 1, b: 2 },
    ],
    [
      'a field that needs the interpreter',
      object({ a: { anyOf: [{ type: 'boolean' }, integer] } }),
      { a: '1' },
      { a: 1 },
    ],
  ])('cleans %s', (_, schema, input, expected) => {
    expect(cleanerOf(schema)?.(input)).toEqual(expected);
  });

  it('leaves faults and warnings to the interpreter', () => {
    expect(['x', 1.5].map((value) => cleanerOf(integer)?.(value))).toEqual([unsure, unsure]);
  });

  it("keeps a contract's text as text", () => {
    const texts = [
      '"; globalThis.escaped = true; "',
      "'+(globalThis.escaped = true)+'",
      '\\',
      '\u2028',
      '*/',
      '`$' + '{globalThis.escaped = true}`',
    ];
    const schema = object(Object.fromEntries(texts.map((text) => [text, { enum: texts, default: text }])));
    const record = Object.fromEntries(texts.map((text) => [text, text]));
    expect([record, {}].map((input) => cleanerOf(schema)?.(input))).toEqual([record, record]);
    expect(globalThis).not.toHaveProperty('escaped');
  });
});
