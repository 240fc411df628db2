import type { JsonObject, JsonValue } from '@covenant/contract';

const text = { type: 'string' };
const whole = { type: 'integer' };
const number = { type: 'number' };
const day = { type: 'string', format: 'date' };
const instant = { type: 'string', format: 'date-time' };

function field(schema: JsonObject, ...values: JsonValue[]): [JsonObject, JsonObject[]] {
  return [{ properties: { a: schema } }, [{}, ...values.map((a) => ({ a }))]];
}

/** Every combination of the values, where `undefined` leaves the field out. */
function record(
  properties: JsonObject,
  keywords: JsonObject,
  values: Record<string, (JsonValue | undefined)[]>,
): [JsonObject, JsonObject[]] {
  const rows = Object.entries(values).reduce<JsonObject[]>(
    (partial, [name, options]) =>
      partial.flatMap((row) => options.map((value) => (value === undefined ? row : { ...row, [name]: value }))),
    [{}],
  );
  return [{ properties, ...keywords }, rows];
}

const check = (rule: string) => ({ 'x-checks': [{ rule }] });

/** Schemas that a constraint can hold, each with records on both sides of its rule. The model says which are valid. */
export const constraintCases: Record<string, [JsonObject, JsonObject[]]> = {
  bounds: field(
    { ...whole, exclusiveMinimum: 0, maximum: 9007199254740993n },
    0,
    1,
    9007199254740993n,
    9007199254740994n,
  ),
  cents: field({ ...number, multipleOf: 0.01 }, 0.07, 123456789.11, 0.075, -0.3),
  'length in code points': field({ ...text, minLength: 2, maxLength: 2 }, '😀😀', '😀', 'abc', 'äö'),
  'ASCII classes': field({ ...text, pattern: '^\\d+\\s\\w{2}$' }, '12 ab', '١٢ ab', '12\u00a0ab', '12 äb', '12 ab\n'),
  'word boundary': field({ ...text, pattern: "\\bit's\\b|[^\\]a-]x" }, "so it's", "bit's", 'bx', '-x', ']x'),
  choices: field({ enum: ["it's", 'a\\b', 'c'] }, "it's", 'a\\b', 'ab', 'C'),
  email: field(
    { ...text, format: 'email' },
    'a.b@example.com',
    'nobody',
    'a..b@example.com',
    '"a b"@example.com',
    'a@-x.com',
  ),
  ipv4: field({ ...text, format: 'ipv4' }, '192.0.2.1', '256.0.0.1', '1.2.3', '01.2.3.4'),
  duration: field({ ...text, format: 'duration' }, 'P3DT4H', 'P', 'PT1D', 'P2W'),
  'leap years': field(day, '2024-02-29', '2023-02-29', '1900-02-29', '2000-02-29', '2025-04-31'),
  'nullable by a union': field({ anyOf: [{ ...whole, minimum: 1 }, { type: 'null' }] }, null, 0, 1),
  negation: field({ ...whole, not: { enum: [3, 4] } }, 2, 3),
  'exactly one': field({ ...whole, oneOf: [{ multipleOf: 2 }, { multipleOf: 3 }] }, 2, 3, 6, 7),
  'text validations': field(
    {
      ...text,
      validations: { no_special_characters: null, min_length: { threshold: 2 }, matches_regex: { pattern: 'a|b' } },
    },
    'a 1',
    'a!',
    'a',
    'ca',
  ),
  'digits in all': field(
    { ...number, validations: { decimal_digits: { max_digits: 3 } } },
    1.23,
    12.34,
    999,
    1000,
    0.001,
  ),
  'a field with its own expression': record(
    { a: { ...whole, validations: { expression: { rule: 'value % 2 == 0 || value > b' } } }, b: whole },
    {},
    { a: [2, 3, 7], b: [undefined, 5] },
  ),
  'filled only on a condition': record(
    { a: { ...text, validations: { only_allow_if: { condition: { field: 'b', value: 'x' } } } }, b: text },
    {},
    { a: [undefined, 'v'], b: [undefined, 'x', 'y'] },
  ),
  'one of two fields': record(
    { fax: text, tel: text },
    { anyOf: [{ required: ['fax'] }, { required: ['tel'] }] },
    { fax: [undefined, '1'], tel: [undefined, '2'] },
  ),
  'dependent fields': record(
    { a: text, b: text },
    { dependentRequired: { a: ['b'] } },
    { a: [undefined, '1'], b: [undefined, '2'] },
  ),
  conditions: record(
    { kind: text, seats: whole },
    {
      if: { properties: { kind: { const: 'bus' } }, required: ['kind'] },
      then: { required: ['seats'] },
      else: { properties: { seats: { maximum: 5 } } },
    },
    { kind: [undefined, 'bus', 'van'], seats: [undefined, 2, 40] },
  ),
  'tagged alternatives': record(
    {},
    {
      oneOf: [
        { properties: { kind: { const: 'van' }, load: { ...whole, minimum: 1 } }, required: ['kind', 'load'] },
        { properties: { kind: { const: 'bus' }, seats: whole }, required: ['kind', 'seats'] },
      ],
    },
    { kind: [undefined, 'van', 'bus', 'car'], load: [undefined, 0, 1], seats: [undefined, 9] },
  ),
  'decimal arithmetic': record({ a: number, b: number, total: number }, check('a + b == total'), {
    a: [0.1],
    b: [0.2, undefined],
    total: [0.3, 0.4],
  }),
  'true division': record({ a: whole, b: whole }, check('a / b > 3.2'), { a: [7, 6], b: [2, 0] }),
  'a check that reads an absent field': record({ a: whole, b: whole }, check('a > 1 && b > 1'), {
    a: [0, 2],
    b: [undefined, 0, 2],
  }),
  'a check that asks with has': record({ a: text, b: text }, check('a != "x" || has(b)'), {
    a: [undefined, 'x', 'y'],
    b: [undefined, 'v'],
  }),
  'a check on a default': record({ a: { ...whole, default: 5 }, b: whole }, check('a < b'), {
    a: [undefined, 1],
    b: [3, 9],
  }),
  'text functions': record({ a: text, b: text }, check('a.startsWith(b) ? size(a) > 2 : a in ["q", "r"]'), {
    a: ['ab', 'abc', 'q', 'z'],
    b: ['a'],
  }),
  'a date against an instant': record({ a: day, b: instant }, check('b >= a'), {
    a: ['2025-03-04'],
    b: ['2025-03-04T00:30:00+01:00', '2025-03-04T00:30:00Z'],
  }),
  'a length of time': record({ a: instant, b: instant }, check('b - a <= duration("2h")'), {
    a: ['2025-03-04T10:00:00Z'],
    b: ['2025-03-04T12:00:00Z', '2025-03-04T12:00:01Z'],
  }),
  'a group': field(
    {
      type: 'object',
      required: ['city'],
      properties: { city: { ...text, minLength: 2 }, zip: { ...whole, minimum: 1 } },
    },
    { city: 'Oslo', zip: 1 },
    { city: 'O', zip: 1 },
    { city: 'Oslo', zip: 0 },
    { zip: 1 },
  ),
  'the length of a list': field({ type: 'array', minItems: 1, maxItems: 2 }, [], [1], [1, 2, 3]),
};

const line = {
  type: 'object',
  required: ['qty'],
  properties: { qty: { ...whole, minimum: 1 }, tags: { type: 'array', items: { ...text, maxLength: 1 } } },
};

/** The same for rules that need a query. */
export const queryCases: Record<string, [JsonObject, JsonObject[]]> = {
  'items of a list': field(
    { type: 'array', items: line },
    [],
    [{ qty: 1, tags: ['a'] }],
    [{ qty: 1 }, { qty: 0 }],
    [{ qty: 1, tags: ['ab'] }],
  ),
  'repeated items': field({ type: 'array', uniqueItems: true, items: text }, ['a', 'b'], ['a', 'a']),
  'values of a map': field(
    { type: 'object', additionalProperties: { ...whole, minimum: 0 } },
    { x: 1 },
    { x: 1, y: -1 },
  ),
  'a sum over a list': record(
    { lines: { type: 'array', items: line }, total: whole },
    check('sum(lines.map(l, l.qty)) == total'),
    { lines: [undefined, [], [{ qty: 1 }, { qty: 2 }]], total: [0, 3] },
  ),
  'all items of a list': record(
    { lines: { type: 'array', items: line }, most: whole },
    check('lines.all(l, l.qty <= most)'),
    { lines: [[{ qty: 1 }, { qty: 2 }]], most: [1, 2] },
  ),
  'in the past': field({ ...day, validations: { is_past: null } }, '2001-01-01', '2999-01-01'),
};
