import { readdirSync, readFileSync } from 'node:fs';
import { parseDocument } from '@covenant/contract';
import { parseContract } from '@covenant/model';
import { describe, expect, it } from 'vitest';
import { corpusPath, hasCorpora } from '../../../../testing/corpora.ts';
import { compileTypeScript } from '../testing/compile-typescript.ts';
import { corpusContracts } from '../testing/corpus-contracts.ts';
import { exportTypeScript } from './export-typescript.ts';

const typesOf = (schema, name = 'Root') => exportTypeScript(parseContract(schema), { name }).text;
const object = (properties, more = {}) => ({ type: 'object', properties, ...more });
const text = { type: 'string' };
const hostile = '*/ export const broken = ; /* """ </script> \'; -- \u2028 // @ts-expect-error\n@ts-ignore';

/** Each case is a schema and what its types must allow (`ok`) and refuse (`no`), as `[type, value]`. */
const cases = {
  'a oneOf is a union that refuses the empty object': {
    schema: { oneOf: [object({ iban: text }, { required: ['iban'] }), object({ card: text }, { required: ['card'] })] },
    ok: [
      ['Root', '{ iban: "x" }'],
      ['Root', '{ card: "x" }'],
    ],
    no: [
      ['Root', '{}'],
      ['RootInput', '{}'],
    ],
  },
  'fields beside an anyOf stay typed, and one is needed': {
    schema: object({ fax: text, tel: text }, { anyOf: [{ required: ['fax'] }, { required: ['tel'] }] }),
    ok: [
      ['Root', '{ fax: "1" }'],
      ['Root', '{ fax: "1", tel: "2" }'],
    ],
    no: [
      ['Root', '{}'],
      ['Root', '{ fax: 1 }'],
      ['Root', '{ fax: "1", tel: 2 }'],
      ['Root', '{ fax: undefined }'],
    ],
  },
  'coercions and defaults make the two sides differ, at any depth': {
    schema: object({
      lines: {
        type: 'array',
        items: object({
          n: { type: 'integer', coercion: 'coerce_to_integer' },
          on: { type: 'boolean', default: true },
        }),
      },
    }),
    ok: [
      ['RootInput', '{ lines: [{ n: "1" }] }'],
      ['Root', '{ lines: [{ n: 1, on: true }] }'],
    ],
    no: [
      ['Root', '{ lines: [{ n: "1", on: true }] }'],
      ['Root', '{ lines: [{ n: 1 }] }'],
      ['RootInput', '{ lines: [{ n: null }] }'],
    ],
  },
  'an aliased field is needed under one of its names, and a computed one only comes out': {
    schema: object(
      { id: { ...text, 'x-aliases': ['ID', ['meta', 'id']] }, size: { type: 'integer', 'x-computed': 'size(id)' } },
      { required: ['id'] },
    ),
    ok: [
      ['RootInput', '{ ID: "a" }'],
      ['RootInput', '{ meta: { id: "a" } }'],
      ['Root', '{ id: "a", size: 1 }'],
    ],
    no: [
      ['RootInput', '{}'],
      ['Root', '{ ID: "a", size: 1 }'],
      ['Root', '{ id: "a" }'],
    ],
  },
  'an optional field refuses null unless it allows it': {
    schema: object({ a: text, b: { anyOf: [text, { type: 'null' }] } }),
    ok: [['Root', '{ b: null }']],
    no: [
      ['Root', '{ a: null }'],
      ['RootInput', '{ a: null }'],
    ],
  },
  'tuples, maps and choices are kept': {
    schema: object({
      pair: { type: 'array', prefixItems: [text, { type: 'number' }], minItems: 1, items: false },
      map: { type: 'object', additionalProperties: { type: 'integer' } },
      size: { ...text, validations: { only_allow: { allowed_values: ['S', 'M'] } } },
    }),
    ok: [['Root', '{ pair: ["a"], map: { x: 1 }, size: "S" }']],
    no: [
      ['Root', '{ pair: ["a", 1, 2] }'],
      ['Root', '{ pair: [] }'],
      ['Root', '{ map: { x: "1" } }'],
      ['Root', '{ size: "XL" }'],
    ],
  },
  'references and recursion are named types': {
    schema: object(
      { n: { $ref: '#/$defs/count' }, boss: { $ref: '#' }, tree: { $ref: '#/$defs/tree' } },
      {
        $defs: {
          count: { type: 'integer' },
          tree: {
            type: ['object', 'array'],
            additionalProperties: { $ref: '#/$defs/tree' },
            items: { $ref: '#/$defs/tree' },
          },
        },
      },
    ),
    ok: [
      ['Root', '{ boss: { boss: { n: 1 } }, tree: { a: [{}] } }'],
      ['Count', '4'],
    ],
    no: [
      ['Root', '{ boss: { n: "four" } }'],
      ['Tree', '{ a: [1] }'],
    ],
  },
  'odd names are ordinary fields': {
    schema: `{"type":"object","properties":{${['__proto__', 'constructor', 'a.b', 'a/b', '~', '', 'class'].map((name) => `"${name}":{"type":"string"}`)}}}`,
    ok: [
      ['Root', '{}'],
      ['Root', '{ "": "a", "a.b": "b", constructor: "c", class: "d" }'],
    ],
    no: [
      ['Root', '{ "": 1 }'],
      ['Root', '{ constructor: 1 }'],
    ],
  },
  'text from the contract stays a comment or a string': {
    schema: object(
      { [hostile]: { enum: [hostile], description: hostile, not: { const: 1 } } },
      { title: hostile, description: hostile, $defs: { '3PL 注文': text, Date: text, RootInput: text } },
    ),
    ok: [
      ['Root', JSON.stringify({ [hostile]: hostile })],
      ['Model3PL注文', '"a"'],
    ],
    no: [['Root', JSON.stringify({ [hostile]: 'other' })]],
  },
};

describe('the TypeScript export', () => {
  it.each(Object.entries(cases))('%s', (_, { schema, ok, no }) => {
    const uses = [
      ...ok.map(([type, value], at) => `const ok${at}: ${type} = ${value};`),
      ...no.map(
        ([type, value], at) =>
          `// @ts-expect-error\nconst no${at}: ${type} = ${value.replaceAll('\u2028', '\\u2028')};`,
      ),
    ];
    expect(compileTypeScript({ 'types.ts': [typesOf(schema), ...uses].join('\n') })).toEqual([]);
  });

  it('reads as a person would write it, with an alias where both sides are the same', () => {
    const schema = object(
      { id: { ...text, description: 'Its key.' }, buyer: object({ city: text }, { required: ['city'] }) },
      { title: 'order', required: ['id'] },
    );
    expect(exportTypeScript(parseContract(schema), {}).text).toBe(`// Generated by Covenant from the contract order.

export interface Order {
  /** Its key. */
  id: string;
  buyer?: OrderBuyer;
}

export interface OrderBuyer {
  city: string;
}

export type OrderInput = Order;
`);
  });

  it('lists what a type cannot say', () => {
    const { losses } = exportTypeScript(
      parseContract(object({ a: { ...text, minLength: 1, not: { const: 'x' } } })),
      {},
    );
    expect(losses).toMatchObject([
      { path: ['properties', 'a', 'not'] },
      { path: [], msg: expect.stringContaining('minLength') },
    ]);
  });

  it.skipIf(!hasCorpora())('compiles for every public schema, and takes every valid document', () => {
    const files = Object.fromEntries(
      corpusContracts().map(({ contract }, at) => [
        `schema-${at}.ts`,
        exportTypeScript(contract, { name: 'Root' }).text,
      ]),
    );
    let documents = 0;
    for (const entry of readdirSync(corpusPath('schemastore'), { recursive: true })) {
      const [name, kind, file] = entry.split('/');
      if (kind !== 'valid' || !file) continue;
      files[`${name}.ts`] ??= typesOf(readFileSync(corpusPath('schemastore', name, 'schema.json'), 'utf8'));
      const { value } = parseDocument(readFileSync(corpusPath('schemastore', entry), 'utf8'));
      const literal = JSON.stringify(value, (_, item) => (typeof item === 'bigint' ? Number(item) : item));
      // Passing through a function keeps the literal's types and drops the excess-property check.
      files[`${name}.ts`] += `\n// ${file}\nconst document${documents++}: RootInput = asWritten(${literal});`;
    }
    files['as-written.d.ts'] = `type Writable<T> = { -readonly [Key in keyof T]: Writable<T[Key]> };
      declare function asWritten<const T>(value: T): Writable<T>;`;
    expect(documents).toBeGreaterThan(200);
    expect(compileTypeScript(files).map((error) => error.slice(0, 300))).toEqual([]);
  });
});
