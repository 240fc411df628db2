import type { JsonObject, JsonValue } from '@covenant/contract';
import { type Draw, scalars } from './draw.ts';

/** Makes keywords. `inner` gives a schema for a part of the value, and `here` one for the value itself. */
export type Maker = (draw: Draw, inner: () => JsonValue, here: () => JsonValue) => JsonObject;

const targets = ['string', 'integer', 'float', 'boolean', 'datetime', 'uuid'];
const coercions: JsonValue[] = [
  ...[...targets, ...targets.map((name) => `nullable_${name}`)].map((name) => `coerce_to_${name}`),
  ...['integer', 'date', 'lowercase', 'uppercase', 'stripped_string', 'list', 'none', 'json', 'bytes'].map(
    (name) => `coerce_to_${name}`,
  ),
  'coerce_empty_to_null',
  'parse_json',
  'decode_base64',
  { name: 'coerce_to_float', decimal: ',' },
  { name: 'coerce_to_list', separator: ',' },
  { name: 'coerce_to_date', format: 'DD/MM/YYYY' },
  { name: 'coerce_to_datetime', timezone: '+01:00' },
  { name: 'map_values', mapping: { a: 1, 1: 'b', null: 2 } },
  { name: 'replace', pattern: 'a', replacement: 'b' },
  { name: 'expression', rule: 'value + value' },
];

const plainRules = [
  'is_positive',
  'non_empty_string',
  'no_capital_characters',
  'no_special_characters',
  'is_unique',
  'is_email',
  'is_url',
  'is_alphanumeric',
  'is_numeric_string',
  'is_past',
  'is_future',
  'has_timezone',
  'has_no_timezone',
];
const limitRules = ['min_length', 'max_length', 'less_than_or_equal_to', 'greater_than_or_equal_to', 'is_positive'];
const valueRules = [
  'value != 2',
  'value > 1',
  'value >= 1',
  "value in ['a', 1]",
  'size(value) < 2',
  'value != a',
  "value > '2025-03-14'",
  "value == 'a' || value < 2",
];

const validations: ((draw: Draw) => JsonObject)[] = [
  (draw) => ({ [draw.of(plainRules)]: null }),
  (draw) => ({ [draw.of(limitRules)]: { threshold: draw.below(4) } }),
  (draw) => ({
    [draw.of(limitRules)]: { threshold: draw.below(4), ...(draw.next() < 0.3 && { severity: 'warning' }) },
  }),
  (draw) => ({ only_allow: { allowed_values: draw.some<JsonValue>(['a', 'b', 1, 2, null, { a: 1 }]) } }),
  (draw) => ({ expression: { rule: draw.of(valueRules) } }),
  (draw) => ({ only_allow_if: { condition: { field: draw.of(['a', 'b']), value: draw.of([1, 'a', null]) } } }),
  (draw) =>
    draw.of<JsonObject>([
      { decimal_digits: { decimal_places: draw.below(3) } },
      { decimal_digits: { max_digits: 2 + draw.below(2), decimal_places: draw.below(3) } },
      { matches_regex: { pattern: draw.of(['a', 'a$', 'b|a']) } },
    ]),
];

const checks = [
  ...[
    'a > 1',
    'a >= 1',
    '2 > a',
    'a == b',
    'a != b',
    'a < b',
    'a <= b',
    'b > a',
    '!(a > b)',
    'a + b < 3',
    'a / b > 0',
    'size(self) > 1',
  ],
  ...[
    'has(a) || has(b)',
    "!has(a) || b == 'a'",
    'a != 2 && b != 2',
    "a != 'a' || has(b)",
    'has(a) == has(b)',
    'a in [1, 2]',
    'a.a != 1',
    'a',
    'has(a) && a > 1',
    'a == 1 ? b > 1 : b < 1',
    'a > 1 || b > 1',
    'a != null',
    '(a + 1) * 2 > b',
    'a >= -1',
    "a < '2025-03-15'",
    "a == '2025-03-14'",
    'has(a.a) || a.b == 1',
    '!has(a) || a.a > 1',
  ],
];

const settings: JsonObject[] = [
  { mode: 'lax' },
  { mode: 'strict' },
  { extra: 'forbid' },
  { extra: 'ignore' },
  { extra: 'allow' },
  { formats: 'annotate' },
  { str_strip_whitespace: true },
  { str_to_lower: true },
  { str_to_upper: true },
  { str_max_length: 1 },
  { str_min_length: 2 },
  { coerce_numbers_to_str: true },
  { validate_default: true },
  { alias_generator: 'pascal' },
  { alias_generator: 'pascal', populate_by_name: false },
];

function config(draw: Draw): JsonObject {
  return { 'x-config': Object.assign({}, ...draw.times(1, 2, () => draw.of(settings))) };
}

export const fieldExtensions: Maker[] = [
  (draw) => ({ coercion: draw.of(coercions) }),
  (draw) => ({ coercion: draw.some(coercions) }),
  (draw) => ({ validations: draw.of(validations)(draw) }),
  (draw) => ({ validations: draw.of(validations)(draw) }),
  (draw) =>
    draw.next() < 0.9
      ? { default: draw.of<JsonValue>([1, 2, 'a', null, {}, draw.of(scalars)]) }
      : { 'x-default': 'today' },
  (draw) => ({ 'x-aliases': draw.some<JsonValue>(['x', 'xa', 'b', ['x', 'a'], ['x', 0]]) }),
  (draw) => ({ 'x-on-error': draw.of(['omit', 'default']), default: 1 }),
  config,
];

export function randomChecks(draw: Draw): JsonObject {
  return { 'x-checks': draw.times(1, 2, () => ({ rule: draw.of(checks) })) };
}

export const objectExtensions: Maker[] = [
  config,
  config,
  (draw, inner) => ({ properties: { a: inner(), b: inner() }, ...randomChecks(draw) }),
  (draw, inner) => ({ properties: { a: inner(), c: { 'x-computed': draw.of(['a * 2', '2 / a', 'a']) } } }),
  (draw, inner) => ({
    ...(draw.next() < 0.5 && { discriminator: { propertyName: 'a' } }),
    [draw.of(['oneOf', 'anyOf'])]: [1, 'a'].map((tag) => ({
      properties: { a: { const: tag }, [draw.of(['b', 'c'])]: inner() },
      ...(draw.next() < 0.5 && { required: ['a'] }),
    })),
  }),
];
