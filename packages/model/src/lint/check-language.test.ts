import { expect, test } from 'vitest';
import { fromText, parseContract } from '../index.ts';
import { type Case, expectOneProblem, problemsOf } from './testing/problems.ts';

const fields = 'properties: { price: { type: number }, lines: { items: { properties: { sku: {} } } } }\n';
const check = (rule: string): string => `${fields}x-checks: [{ rule: '${rule}' }]`;

const cases: Case[] = [
  ['coercion: coerce_to_int', 'unknown_rule', 'coerce_to_int', '"coerce_to_integer"', true],
  ['coercion: [{ name: coerce_to_flaot }]', 'unknown_rule', 'coerce_to_flaot', '"coerce_to_float"', true],
  ['validations: { min_lenght: { threshold: 1 } }', 'unknown_rule', 'min_lenght', '"min_length"', true],
  ['x-validators: [{ name: is_emial }]', 'unknown_rule', 'is_emial', '"is_email"', true],
  ['validations: { coerce_to_string: null }', 'unknown_rule', 'coerce_to_string', 'is a coercion'],
  ['validations: { min_length: { treshold: 1 } }', 'invalid_option', 'treshold', '"threshold"', true],
  ['validations: { min_length: { threshold: "2" } }', 'invalid_option', '"2"', 'whole number', true],
  ['validations: { min_length: null }', 'invalid_option', 'min_length', 'needs the option threshold'],
  ['validations: { min_length: many }', 'invalid_option', 'many', 'whole number'],
  ['validations: { is_email: false }', 'invalid_option', 'false', 'remove it'],
  ['validations: { expression: value > 1 }', 'invalid_option', 'value > 1', 'named options', true],
  ['validations: { is_email: { severity: warnign } }', 'invalid_option', 'warnign', '"warning"', true],
  ['coercion: { name: coerce_to_float, decimal: ",", group: "," }', 'invalid_option', 'coercion', 'must differ'],
  ['coercion: { name: coerce_to_date, timezone: Europe/Olso }', 'invalid_option', 'Europe', '"Europe/Oslo"', true],
  ['coercion: { name: coerce_to_date, format: DD/QQ/YYYY }', 'invalid_option', 'DD', '"QQ"'],
  ['coercion: 5', 'invalid_keyword', '5', 'A coercion is a name'],
  ['validations: [is_email]', 'invalid_keyword', 'validations', 'names with their options'],
  ['x-config: { mdoe: lax }', 'invalid_keyword', 'mdoe', '"mode"', true],
  ['x-config: { extra: forbidd }', 'invalid_keyword', 'forbidd', '"forbid"', true],
  ['x-secret: "true"', 'invalid_keyword', '"true"', 'true or false', true],
  ['x-unique: true', 'invalid_keyword', 'true', 'on the object'],
  ['pattern: "[a"', 'invalid_pattern', '"[a"', 'unterminated character class'],
  ['patternProperties: { "*": {} }', 'invalid_pattern', '"*"', 'nothing to repeat'],
  [check('prise > 0'), 'unknown_field', "'prise", '"price"', true],
  [check('lines.all(line, has(line.skus))'), 'unknown_field', "'lines", '"sku"', true],
  [check('price = 0'), 'invalid_expression', "'price", 'character 7', true],
  [check('len(lines) > 0'), 'invalid_expression', "'len", 'size()', true],
  [check('round() > 0'), 'invalid_expression', "'round", 'round(number, places?)'],
  [check('now() > timestamp("soon")'), 'invalid_expression', "'now", 'ISO date'],
  [`${fields}x-checks: [{ rule: price > 0, field: prize }]`, 'unknown_field', 'prize', '"price"', true],
  ['properties: { net: { type: number }, gross: { x-computed: nett * 2 } }', 'unknown_field', 'nett', '"net"', true],
  [
    'properties: { kind: {}, a: { validations: { only_allow_if: { condition: { field: knid, value: 1 } } } } }',
    'unknown_field',
    'knid',
    '"kind"',
    true,
  ],
  ['coercion: { name: expression, rule: price * 2 }', 'unknown_field', 'price', 'only value'],
  ['schema: {}\nsamples: [{ name: a, vaild: true, data: 1 }]', 'invalid_section', 'vaild', '"valid"', true],
  [
    'schema: { $defs: { Order: {} } }\nsamples: [{ model: Ordre, data: 1 }]',
    'invalid_section',
    'Ordre',
    '"Order"',
    true,
  ],
];

test.each(cases.map((each) => [each[0], each] as const))('refuses %s at its place', (text, each) => {
  expect(() => parseContract(text)).toThrow();
  expectOneProblem(each);
});

test('a fault in a separate rule file names that file', () => {
  const options = { coercionRules: 'rules:\n  price: coerce_to_flot' };
  expect(() => parseContract(fields, options)).toThrow('coercion_rules, line 2, column 10');
});

test.each([
  `${fields}if: { required: [price] }\nthen: { x-checks: [{ rule: price > 0 }] }`,
  `$defs: { Base: { ${fields.trim()} } }\nallOf: [{ $ref: "#/$defs/Base" }, { properties: { twice: { x-computed: price * 2 } } }]`,
  'additionalProperties: { type: number }\nx-checks: [{ rule: anything > 0 }]',
])('finds the fields that are declared around %s', (text) => {
  expect(problemsOf(text)).toEqual([]);
});

test("reads PyCharter's short spellings of a rule", () => {
  const text =
    'validations: { min_length: 2, max_length: { value: 3 }, only_allow: [a, ab, abcd], matches_regex: a, non_empty_string: true }';
  const model = fromText(text);
  expect(['a', 'ab', 'abcd'].map((value) => model.validate(value).ok)).toEqual([false, true, false]);
});
