import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { corpusPath, hasCorpora, workloadPath } from '../../../../testing/corpora.ts';
import { type Case, expectOneProblem, problemsOf } from './testing/problems.ts';

const sample = (entry: string): string => `schema: { properties: { n: { type: integer } } }\nsamples: [${entry}]`;
const check = (rule: string): string => `properties: { n: { type: integer } }\nx-checks: [{ rule: '${rule}' }]`;

const cases: Case[] = [
  ['minimum: 5\nmaximum: 1', 'contradictory_limits', '5', 'minimum 5 and maximum 1', true],
  ['type: integer\nexclusiveMinimum: 1\nexclusiveMaximum: 2', 'contradictory_limits', '1', 'No whole number'],
  [
    'type: string\nmaxLength: 2\nvalidations: { min_length: { threshold: 3 } }',
    'contradictory_limits',
    'min_length',
    'min_length 3',
  ],
  ['$defs: { A: { minItems: 3 } }\n$ref: "#/$defs/A"\nmaxItems: 2', 'contradictory_limits', '2', 'No list'],
  ['allOf: [{ type: string }, { type: integer }]', 'contradictory_limits', 'allOf', 'no type in common'],
  ['type: string\nenum: [a, 10]', 'impossible_choice', '10', 'the type is string', true],
  ['properties: { email: {} }\nrequired: [emial]', 'required_not_a_field', 'emial', '"email"', true],
  ['properties: { a: {} }\nrequired: [a, gone]', 'required_not_a_field', 'gone', 'not one of the fields', true],
  ['minimum: 1\ndefault: 0', 'invalid_default', '0', 'does not pass', true],
  ['type: integer\ncoercion: coerce_to_integer\ndefault: "3"', 'invalid_default', '"3"', 'as they are written', true],
  ['format: date\nexamples: [2025-01-01, soon]', 'invalid_example', 'soon', 'does not pass', true],
  [sample('{ name: s, valid: true, data: { n: x } }'), 'sample_failed', 'x', 'should pass', true],
  [sample('{ name: s, valid: false, data: { n: 1 } }'), 'sample_failed', 'false', 'should be refused', true],
  ['type: integer\nvalidations: { is_email: null }', 'rule_does_not_fit', 'is_email', 'for string', true],
  ['type: string\ncoercion: coerce_to_integer', 'rule_does_not_fit', 'coerce_to_integer', 'for integer', true],
  ['type: integer\ncoercion: coerce_to_nullable_integer', 'rule_does_not_fit', 'coerce_', 'can give null', true],
  [
    'type: string\nformat: date\ncoercion: coerce_to_datetime',
    'rule_does_not_fit',
    'coerce_',
    'gives a date-time',
    true,
  ],
  ['type: array\nmaxLength: 3', 'keyword_does_not_fit', 'maxLength', '"maxItems"', true],
  ['type: string\nmaxLenght: 3', 'unknown_keyword', 'maxLenght', '"maxLength"', true],
  ['type: string\nx-alias: [a]', 'unknown_keyword', 'x-alias', '"x-aliases"', true],
  ['type: string\nis_email: null', 'unknown_keyword', 'is_email', 'only under'],
  ['schema: {}\nsampels: []', 'unknown_keyword', 'sampels', '"samples"', true],
  ['format: datetime', 'unknown_format', 'datetime', '"date-time"', true],
  ['properties: { code: {} }\nx-primary-key: [cdoe]', 'dangling_reference', 'cdoe', '"code"', true],
  [
    '$defs: { Shop: { properties: { code: {} } } }\nx-references: Shop.cod',
    'dangling_reference',
    'Shop.cod',
    '"Shop.code"',
    true,
  ],
  ['$defs: { Unused: { $ref: "#/$defs/Gone" } }', 'dangling_reference', '"#', 'Gone'],
  ["pattern: '^a\\-b$'", 'legacy_pattern', "'^a", 'Unicode flag', true],
  ['type: string\nnullable: true', 'no_effect', 'nullable', 'OpenAPI', true],
  ['x-on-error: default', 'no_effect', 'default', 'no default'],
  ['properties: { a: { x-serialization-alias: b }, b: {} }', 'name_clash', 'b: {}', 'both written out'],
  [check('n != null'), 'doubtful_expression', "'n", 'has(n)', true],
  [check('n == "1"'), 'doubtful_expression', "'n", 'cannot be compared'],
  [check('1 < n <= 3'), 'doubtful_expression', "'1", 'Write 1 < n && n <= 3', true],
  [check('n + 1'), 'doubtful_expression', "'n", 'this gives a number'],
  [
    'properties: { t: { x-computed: "1" } }\nx-checks: [{ rule: t > 0 }]',
    'doubtful_expression',
    't >',
    'after all rules',
  ],
  ['properties: { t: { x-computed: t + 1 } }', 'doubtful_expression', 't +', 'from itself'],
  ['enum: []', 'impossible_choice', 'enum', 'is empty'],
  ['properties: { a: { x-on-error: omit } }\nrequired: [a]', 'no_effect', 'omit', 'still refused'],
  ['schema: {}\nx-config: { mode: lax }', 'no_effect', 'x-config', 'under "schema"'],
  ['type: object\nsamples: []', 'no_effect', 'samples', 'inside a schema'],
  ['city: { type: string }', 'no_effect', 'city', 'any data passes'],
];

test.each(cases.map((each) => [each[0], each] as const))('finds the one fault of %s', (_text, each) => {
  expectOneProblem(each);
});

test.each([
  'properties: { fax: {}, tel: {} }\nanyOf: [{ required: [fax] }, { required: [tel] }]',
  'properties: { a: { properties: { b: {} } } }\nif: {}\nthen: { properties: { a: { properties: { c: {} }, required: [b] } } }',
  'properties: { a: {} }\npatternProperties: { ^x-: {} }\nrequired: [x-id]',
  'properties: { a: { x-computed: b + 1 }, b: { x-computed: c }, c: {} }\nx-checks: [{ rule: (c > 1) == has(c) }]',
  'type: string\nx-owner: me\nexample: a\nversion: 1\nformat: iban',
  'type: string\nformat: decimal\nvalidations: { is_positive: null }',
  'type: integer\ncoercion: [coerce_to_stripped_string, coerce_to_float]',
  'properties: { kind: {}, why: { default: x, validations: { only_allow_if: { condition: { field: kind, value: 1 } } } } }',
  '$defs: { N: { properties: { next: { $ref: "#/$defs/N" } }, allOf: [{ required: [next] }] } }',
])('is silent on the sound %s', (text) => {
  expect(problemsOf(text)).toEqual([]);
});

describe.skipIf(!hasCorpora())('real contracts', () => {
  test("PyCharter's files and the orders contract have no findings", () => {
    const schemas = readdirSync(corpusPath('pycharter/schemas')).map((file) => corpusPath('pycharter/schemas', file));
    const files = [...schemas, corpusPath('pycharter/book/book_contract.yaml'), workloadPath('orders.contract.yaml')];
    expect(files.flatMap((file) => problemsOf(readFileSync(file, 'utf8')))).toEqual([]);
  });
});
