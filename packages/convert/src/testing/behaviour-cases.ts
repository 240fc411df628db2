// Contracts that use each rule, keyword and setting, with inputs on both sides of it. The model says what is right.
import type { JsonObject, JsonValue } from '@covenant/contract';

export type Case = readonly [schema: JsonObject, inputs: readonly JsonValue[]];

const text = { type: 'string' };
const whole = { type: 'integer' };
const number = { type: 'number' };
const instant = { type: 'string', format: 'date-time' };

// biome-ignore format: a table
const oddValues: JsonValue[] = [
  null, true, false, 0, 1, -3, 3.7, -0.5, 1e-7, 12, '', ' ', '\ufeffx\u00a0', 'Abc', 'ÄB', '1', ' 2 ', '2.5', '-3.70', '+7', '1e3', '.5', '5.',
  '1_000', '0x10', '\u22125', '1.250,5', '1,250.5', '12,34,567', '1 250', 'NaN', 'inf', 'None', 'yes', ' OFF ', 't', 'a, b', '[1,{"a":null}]',
  '{bad', 'aGk=', 'w6Q', 'a', '1.5 MiB', '20kB', '12 bits', '3 parsecs', 'S', [], [1, 'a'], [1, 1], [1, true], {}, { a: 1.5, b: 'é' },
  '3F2504E04F8941D39A0C0305E82C3301', '{3f2504e0-4f89-41d3-9a0c-0305e82c3301}', 'urn:uuid:3f2504e0-4f89-41d3-9a0c-0305e82c3301',
  'a.b@example.com', 'https://example.com/a', 'ftp://example.com', 'abc\n', '😀😀',
];

// biome-ignore format: a table
const moments: JsonValue[] = [
  null, true, [], '', 'soon', '2025', 0, 1741080600, 1741080600123, 1741080600.25, -86400, 20250304, '1741080600', '20250304', '20250304T093000Z',
  '2025-03-04', '2025-02-30', '2025/03/04', '2025-03-04 09:30', '2025-03-04T09:30:00', '2025-03-04t09:30:00z', '2025-03-04T09:30:00.5Z',
  '2025-03-04T09:30:00.123456789+00:00', '2025-03-04T23:30:00-05:00', '2025-03-04 09:30:00 +0530', '2016-12-31T23:59:60Z', '2025-03-04T24:00:00Z',
  '01-JAN-14', '01-JAN-14 10.30.00.000000 PM', '1 March 69', 'March 4th, 2025 at 1:05 pm', 'Tue Mar  4 10:00:00 UTC 2025', '2025年3月4日',
  'Tue, 04 Mar 2025 10:00:00 GMT', '03/04/2025', '13/04/2025', '04/04/2025', '04.13.25', '2025-03-30 02:30', '2025-10-26 02:30', '2999-01-01', '09:30:00Z', '09:30',
];

function field(schema: JsonObject, values = oddValues, around: JsonObject = {}): Case {
  return [{ type: 'object', properties: { a: schema }, ...around }, [{}, ...values.map((a) => ({ a }))]];
}

/** Every combination of the values, where `undefined` leaves the field out. */
function record(schema: JsonObject, values: Record<string, (JsonValue | undefined)[]>): Case {
  const rows = Object.entries(values).reduce<JsonObject[]>(
    (partial, [name, options]) =>
      partial.flatMap((row) => options.map((value) => (value === undefined ? row : { ...row, [name]: value }))),
    [{}],
  );
  return [{ type: 'object', ...schema }, rows];
}

const coerced = (coercion: JsonValue, schema: JsonObject = {}): Case =>
  field({ ...schema, coercion }, /date/.test(JSON.stringify(coercion)) ? moments : oddValues);
const validated = (validations: JsonObject, schema: JsonObject = {}, values = oddValues): Case =>
  field({ ...schema, validations }, values);
const configured = (config: JsonObject, schema: JsonObject, values = oddValues): Case =>
  field(schema, values, { 'x-config': config });

export const coercionCases: Case[] = [
  ...['string', 'integer', 'float', 'boolean', 'datetime', 'uuid'].flatMap((type) => [
    coerced(`coerce_to_${type}`),
    coerced(`coerce_to_nullable_${type}`),
  ]),
  ...['date', 'lowercase', 'uppercase', 'stripped_string', 'list', 'none', 'json', 'bytes'].map((name) =>
    coerced(`coerce_to_${name}`),
  ),
  ...['coerce_empty_to_null', 'parse_json', 'decode_base64'].map((name) => coerced(name)),
  coerced('coerce_to_integer', { type: ['integer', 'null'], minimum: 0.5 }),
  coerced({ name: 'coerce_to_float', group: '.' }, number),
  coerced({ name: 'coerce_to_integer', group: ',' }, whole),
  coerced({ name: 'coerce_to_float', group: ' ' }, number),
  coerced('coerce_to_uuid', { ...text, format: 'uuid' }),
  coerced('coerce_to_datetime', instant),
  coerced({ name: 'coerce_to_datetime', timezone: 'Europe/Oslo' }, instant),
  coerced({ name: 'coerce_to_date', timezone: '+05:30' }, { ...text, format: 'date' }),
  coerced({ name: 'coerce_to_date', format: 'DD/MM/YYYY' }, { ...text, format: 'date' }),
  coerced({ name: 'coerce_to_datetime', format: '%Y%m%d' }, instant),
  coerced(
    { name: 'coerce_to_list', separator: ',' },
    { type: 'array', items: { ...whole, coercion: 'coerce_to_integer' } },
  ),
  coerced(['coerce_to_none', { name: 'map_values', mapping: { S: 'small', 1: [1], null: 0, true: null } }]),
  coerced({ name: 'replace', pattern: '(?i)(a)(?P<rest>\\w)', replacement: '$<rest>\\$1$$' }),
  coerced({ name: 'expression', rule: 'value / 100' }),
  field({ ...whole, format: 'int64', coercion: 'coerce_to_integer' }, ['9007199254740993', 9007199254740993n, 1.5]),
];

export const validationCases: Case[] = [
  ...[
    'no_capital_characters',
    'no_special_characters',
    'non_empty_string',
    'is_email',
    'is_alphanumeric',
    'is_numeric_string',
    'is_url',
    'is_unique',
    'is_positive',
  ].map((name) => validated({ [name]: null })),
  ...['min_length', 'max_length', 'greater_than_or_equal_to', 'less_than_or_equal_to'].map((name) =>
    validated({ [name]: { threshold: 2, message: 'No.' } }),
  ),
  ...['is_past', 'is_future', 'has_timezone', 'has_no_timezone'].map((name) =>
    validated({ [name]: null }, {}, moments),
  ),
  validated({ is_past: null }, instant, moments),
  validated(
    { is_positive: null, less_than_or_equal_to: { threshold: 2.5 }, greater_than_or_equal_to: { threshold: 1 } },
    { ...text, format: 'decimal' },
  ),
  validated({ only_allow: { allowed_values: [1, 'a', [1, 1], null] } }),
  validated({ only_allow: { allowed_values: ['a'], message: 'No.' } }, { type: ['string', 'null'] }),
  validated({ matches_regex: { pattern: '(?i)a\\w+$' } }),
  validated({ decimal_digits: { max_digits: 2, decimal_places: 1 } }),
  field({
    'x-validators': [
      { name: 'coerce_to_string', pre: true },
      { name: 'min_length', params: { threshold: 2 } },
    ],
  }),
  validated({ expression: { rule: 'value > 1' } }),
  validated({ max_length: { threshold: 1, severity: 'warning' } }),
  record(
    { properties: { a: { validations: { only_allow_if: { condition: { field: 'b', value: 1 } } } }, b: {} } },
    { a: [undefined, null, ' ', 'v', 5, []], b: [undefined, 1, true] },
  ),
];

const lax = { mode: 'lax' };
const pet = (kind: string, properties: JsonObject): JsonObject => ({
  type: 'object',
  required: ['kind'],
  properties: { kind: { const: kind }, ...properties },
});
const some = [undefined, 1, 'x', null];

export const keywordCases: Case[] = [
  ...[
    whole,
    number,
    { type: 'boolean' },
    { type: ['integer', 'boolean', 'null'] },
    { enum: [1, 12] },
    { ...text, format: 'uuid' },
  ].map((schema) => configured(lax, schema)),
  ...['date', 'date-time', 'time'].map((format) => configured(lax, { ...text, format }, moments)),
  configured({ formats: 'annotate' }, instant, moments),
  configured({ str_strip_whitespace: true, str_to_lower: true, str_min_length: 1, str_max_length: 3 }, text),
  configured({ str_to_upper: true, coerce_numbers_to_str: true }, text),
  configured({ validate_default: true }, { ...whole, default: '7', coercion: 'coerce_to_integer' }, [1]),
  configured({ validate_default: true }, { ...whole, default: 'x' }, [1]),
  configured({ frozen: true, hide_input_in_errors: true, from_attributes: true }, { type: 'array', default: [] }, [
    [1],
    1,
  ]),
  ...['allow', 'ignore', 'forbid'].flatMap((extra) => [
    record(
      { 'x-config': { extra }, properties: { a: { ...whole, 'x-aliases': ['b', ['c', 0]] } } },
      { a: some, b: some, c: [undefined, [2]], d: [undefined, 1] },
    ),
    record(
      {
        'x-config': { extra },
        properties: { a: whole },
        patternProperties: { '^b': { coercion: 'coerce_to_string' } },
      },
      { b: some, c: some },
    ),
  ]),
  ...[true, false].map((populate_by_name) =>
    record(
      { 'x-config': { alias_generator: 'camel', populate_by_name }, properties: { unit_price: whole } },
      { unit_price: some, unitPrice: some },
    ),
  ),
  record({ properties: { a: { 'x-aliases': ['b'] }, b: whole } }, { a: some, b: some }),
  field({ ...whole, default: 'unchecked' }, [1, null]),
  field({ type: 'object', default: {}, properties: { b: { default: 1 } } }, [{}, { b: null }]),
  field({ ...instant, default: '2025-03-04T09:30:00.5Z' }, ['2025-03-04T09:30:00+00:00']),
  field({ type: ['string', 'null'] }, [null, 'a', 1]),
  field({ default: 'x', validations: { min_length: { threshold: 2 } } }, ['ab', 'a', []]),
  record({ properties: { a: { default: 1 }, b: {} }, minProperties: 1 }, { a: some, b: some }),
  field({ ...whole, not: { ...text, coercion: 'coerce_to_string', maxLength: 1 } }),
  field({ ...whole, 'x-on-error': 'omit' }),
  field({ ...whole, default: 3, 'x-on-error': 'default' }),
  field({ type: 'array', items: { ...whole, 'x-on-error': 'omit', coercion: 'coerce_to_integer' } }, [
    [1, 'x', '2'],
    1,
  ]),
  field({ type: 'array', prefixItems: [whole, { ...text, format: 'date' }], items: false, minItems: 2 }, [
    [1],
    [1, '2025-03-04'],
    [1, 2],
    [1, '2025-03-04', 3],
  ]),
  field({ anyOf: [{ ...whole, coercion: 'coerce_to_integer' }, text] }),
  field(
    {
      oneOf: [pet('cat', { lives: { ...whole, default: 9 } }), pet('dog', { age: { coercion: 'coerce_to_integer' } })],
      discriminator: { propertyName: 'kind' },
    },
    [{ kind: 'cat' }, { kind: 'dog', age: '3' }, { kind: 'eel' }, {}],
  ),
  field(
    {
      anyOf: [
        { type: 'object', properties: { b: { default: 1 } } },
        { type: 'object', properties: { c: whole, d: { default: 2 } } },
      ],
    },
    [{}, { c: 1 }, { c: 'x' }],
  ),
  record(
    {
      properties: { a: whole },
      if: { required: ['a'] },
      then: { properties: { b: { default: 1, coercion: 'coerce_to_string' } } },
    },
    { a: some, b: some },
  ),
  field({ ...text, 'x-classification': 'pii', 'x-references': 'Other.id' }, ['a'], {
    'x-primary-key': ['a'],
    'x-unique': [['a']],
  }),
  ...[
    '^\\p{Lu}\\P{L}*$',
    '^(?=.*\\d)(?!abc).{2,}$',
    '^(a)?\\1b|(?<=A|\\d\\.)[^\\s\\d]',
    '^[\\w-]{1,500}$',
    '^[^]*\\bx\\b',
    '^"\\/[\\^~&]',
  ].map((pattern) => field({ ...text, pattern })),
];

/** What steers `dump`, which only Pydantic has. */
export const dumpCases: Case[] = [
  field({ ...text, 'x-secret': true }, ['a', 1, null]),
  field({ type: ['integer', 'null'], minimum: 1, 'x-secret': true }, [0, 1, null], { 'x-checks': [{ rule: 'a < 5' }] }),
  field({ type: 'array', items: { ...text, 'x-secret': true } }, [['a'], [1]]),
  field({ type: 'object', additionalProperties: { ...whole, 'x-secret': true } }, [{ b: 1 }, { b: 'x' }]),
  field({ ...text, 'x-exclude': true }, ['a', 1]),
  field({ ...text, 'x-serialization-alias': 'b' }, ['a', 1]),
];

const line = { type: 'object', properties: { qty: whole, price: number, 'sent at': instant } };
const properties = {
  n: number,
  i: whole,
  s: text,
  t: instant,
  u: {},
  lines: { type: 'array', items: line },
  d: { ...text, format: 'decimal' },
  p: { ...text, format: 'duration' },
  g: line,
};
const records: JsonObject[] = [
  {},
  {
    n: 0.1,
    i: 3,
    s: ' Ab,c ',
    t: '2025-03-04T23:30:00-05:00',
    u: 2,
    lines: [
      { qty: 2, price: 0.1 },
      { qty: 1, price: 0.2 },
    ],
    d: '19.90',
    p: 'P1DT2H',
    g: { qty: 1 },
  },
  {
    n: -2.5,
    i: 0,
    s: '12',
    t: '2024-12-31T10:00:00.250Z',
    u: 'x',
    lines: [{ price: 1 }, { qty: 0, 'sent at': '2025-01-01T00:00:00Z' }],
    g: {},
  },
  { n: 7, i: -7, s: '', u: [1], lines: [], result: 'sent' },
];

// biome-ignore format: a table
const formulas = [
  'n + 0.2', 'n * i - 1', 'i * (i + 1) - -i', 'n / i', 'i % 4', 'n % 2', 'round(n)', 'round(n * 1.15, 1)', 'abs(n) + floor(n) + ceil(n)', 'min(n, i, 1)',
  'max(lines.map(l, l.price))', 'sum(lines.map(l, l.qty * l.price))', 'int(s)', 'double(s) + int(n)', 'string(n) + s', 'size(s) + lines.size()', 'd * 3',
  's.trim().lowerAscii() + s.upperAscii()', 's.replace(",", "$&").split("b")', 's.split(",").join("-")', 's.substring(1, 3)', 's.charAt(1)',
  's.indexOf("b") + s.lastIndexOf(" ")', 's.contains("b") && !s.startsWith("1") || s.endsWith("2")', 's.matches("^\\\\d+$")', 'u + u', 'u == 2', 'u > 1',
  'u in [2, "y"]', 'i in [0, 3]', 'has(u) ? u : 0', 'i > 0 ? g.qty : n', 'has(g.qty)', '!has(n) || n > 0', 'n > 0 || !has(n)', 'n / i > 0 || i == 0',
  'lines.all(l, l.qty > 0)', 'lines.exists(l, l.qty == 0)', 'lines.exists_one(l, has(l.price))', 'lines.filter(l, has(l["sent at"])).size()', 'lines[0].price',
  'lines.map(l, has(l.qty), l.qty)', 'lines.all(l, !has(l["sent at"]) || l["sent at"] > t)', 't > "2025-01-01"', 't + duration("1d12h")', 't - timestamp("2024-01-01")',
  't + p', 'p.getHours()', 't < now() && t < today()', 'int(t)', 'string(t)', 't.startsWith("2025")', '{"a": n}["a"]', '"qty" in g',
  '[t.getFullYear(), t.getMonth(), t.getDate(), t.getDayOfMonth(), t.getDayOfWeek(), t.getDayOfYear(), t.getHours(), t.getMinutes(), t.getSeconds(), t.getMilliseconds()]',
];

export const formulaCases: Case[] = formulas.flatMap((rule): Case[] => {
  const read = Object.fromEntries(
    Object.entries(properties).filter(([name]) => new RegExp(`\\b${name}\\b`).test(rule)),
  );
  const computing: Case = [{ type: 'object', properties: { ...read, result: { 'x-computed': rule } } }, records];
  const isTest = /[<>]|==| in /.test(rule) && !rule.includes('?');
  return isTest ? [computing, [{ type: 'object', properties: read, 'x-checks': [{ rule }] }, records]] : [computing];
});
