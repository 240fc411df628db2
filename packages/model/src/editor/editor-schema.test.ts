import { parseDocument, stringifyJson } from '@covenant/contract';
import { Ajv } from 'ajv';
import { expect, test } from 'vitest';
import { coercions, parseContract, validations } from '../index.ts';
import { editorSchema, exampleOptionsOf } from './editor-schema.ts';
import { extensionKeywords } from './extension-keywords.ts';

const fits = new Ajv({ strict: false }).compile(editorSchema());

test('the example of every rule and keyword loads, and fits the schema', () => {
  const fields = [
    ...coercions().map((rule) => ({ coercion: { name: rule.name, ...exampleOptionsOf(rule) } })),
    ...validations().map((rule) => ({ validations: { [rule.name]: exampleOptionsOf(rule) } })),
    ...extensionKeywords.map(({ name, example }) => ({ [name]: example })),
  ];
  for (const field of fields) {
    const document = { schema: { properties: { field }, additionalProperties: { type: 'string' } } };
    expect(() => parseContract(document), stringifyJson(field)).not.toThrow();
    expect(fits(document), stringifyJson(field)).toBe(true);
  }
});

test.each([
  'properties: { a: { items: { type: strng } } }',
  'schema: { properties: { a: { validations: { min_length: { threshold: many } } } } }',
  'schema: { coercion: [{ name: coerce_to_float, decimal: 5 }] }',
  'type: object\nx-config: { mode: loose }',
  'schema: {}\nsamples: [{ valid: maybe, data: 1 }]',
])('the schema reaches the fault in %s', (text) => {
  expect(fits(parseDocument(text).value)).toBe(false);
});
