import { applyEdits, ContractError } from '@covenant/contract';
import { describe, expect, it } from 'vitest';
import { fromObject, parseContract } from './index.ts';

function problemsOf(source: unknown, options = {}) {
  try {
    parseContract(source, options);
  } catch (error) {
    if (error instanceof ContractError) return error.problems;
    throw error;
  }
  return [];
}

const draft4 = 'http://json-schema.org/draft-04/schema#';
const field = (text: string) => `type: object\nproperties:\n  a:${text}\n`;

describe('parseContract', () => {
  it('puts one marker on a nested typo, with a suggestion', () => {
    const text = 'schema:\n  properties:\n    buyer:\n      properties:\n        city: { type: strng }\n';
    expect(problemsOf(text)).toMatchObject([
      { line: 5, column: 23, endColumn: 28, msg: '"strng" is not a type. Did you mean "string"?' },
    ]);
  });

  it.each([
    [' { type: strng }', { type: 'string' }],
    [' { type: [string, nul] }', { type: ['string', 'null'] }],
    [' { type: [string, null] }', { type: ['string', 'null'] }],
    [' { type: int }', { type: 'integer' }],
    [' { type: datetime }', { type: 'string', format: 'date-time' }],
    [' string', { type: 'string' }],
    ['', {}],
    [' { minimum: "5" }', { minimum: 5 }],
    [' { title: 2024 }', { title: '2024' }],
    [' { uniqueItems: "yes" }', { uniqueItems: true }],
    [' { required: b }', { required: ['b'] }],
    [' { required: [b, b] }', { required: ['b'] }],
    [' { required: true }', {}],
    [' { items: [{}] }', { prefixItems: [{}] }],
    [' { minimum: 3, exclusiveMinimum: true }', { exclusiveMinimum: 3 }],
  ])('offers a fix that mends a:%s', (written, mended) => {
    const problems = problemsOf(field(written));
    expect(problems).toHaveLength(1);
    const { schema } = parseContract(applyEdits(field(written), problems[0]!.fix!.edits));
    expect((schema as { properties: object }).properties).toEqual({ a: mended });
  });

  it.each([
    ' { minLength: -1 }',
    ' { multipleOf: 0 }',
    ' { anyOf: [] }',
    ' { properties: [b] }',
    ' { enum: 3 }',
    ' { pattern: "(" }',
    ' { type: {} }',
  ])('refuses a:%s once, on its line', (written) => {
    expect(problemsOf(field(written))).toMatchObject([{ line: 3 }]);
  });

  it('does not take a field for the keyword of the same name', () => {
    expect(problemsOf({ properties: { type: 'string' } })).toMatchObject([
      { msg: '"type" must be a schema, such as { type: string }.' },
    ]);
  });

  it('reports a wrong keyword and an unknown rule together', () => {
    expect(problemsOf(field(' { type: strng }\n  b: { coercion: coerce_to_intger }')).map(({ line }) => line)).toEqual([
      3, 4,
    ]);
  });

  it('blames a definition that is no schema rather than the reference to it', () => {
    expect(problemsOf('$ref: "#/$defs/A"\n$defs:\n  A: string\n')).toMatchObject([{ line: 3, code: 'invalid_schema' }]);
  });

  it('checks a referenced file, and an embedded schema by its own dialect', () => {
    expect(problemsOf({ $ref: 'a.yaml' }, { schemas: { 'a.yaml': '\ntype: strng' } })).toMatchObject([
      { file: 'a.yaml', line: 2 },
    ]);
    const embedded = { $id: 'old', $schema: 'http://json-schema.org/draft-07/schema#', items: [{ type: 'string' }] };
    expect(problemsOf({ $defs: { embedded } })).toEqual([]);
  });

  it('loads a draft 4 file that uses later keywords, with warnings, and honours them', () => {
    const model = fromObject({
      $schema: draft4,
      required: [],
      properties: { a: { const: 1 }, b: { exclusiveMinimum: 0 }, c: false },
    });
    expect(model.contract.warnings.map(({ code }) => code)).toEqual(['newer_keyword', 'newer_keyword']);
    expect([{ a: 2 }, { b: 0 }, { c: 0 }, { a: 1, b: 1 }].map((data) => model.validate(data).ok)).toEqual([
      false,
      false,
      false,
      true,
    ]);
  });

  it('still refuses what no draft allows in draft 4', () => {
    expect(problemsOf({ $schema: draft4, exclusiveMinimum: true })).toMatchObject([
      { msg: '"exclusiveMinimum" needs "minimum" beside it.' },
    ]);
    expect(problemsOf({ $schema: draft4, properties: true })).toHaveLength(1);
  });

  it('checks a schema nested as deeply as the limit allows', () => {
    const nest = (leaf: object) => Array.from({ length: 195 }).reduce((items) => ({ items }), leaf);
    expect(problemsOf(nest({ type: 'string' }))).toEqual([]);
    expect(problemsOf(nest({ type: 'strng' }))).toHaveLength(1);
  });
});
