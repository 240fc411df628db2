import fc from 'fast-check';

const names = fc.constantFrom('a', 'b', 'c');
const scalars = fc.constantFrom<unknown>(
  null,
  true,
  false,
  0,
  1,
  -3,
  2.5,
  12,
  '',
  ' ',
  'x',
  'Abc',
  '1',
  ' 2 ',
  '2.5',
  'yes',
  '2025-01-02',
  'a,b',
);

export const jsonData: fc.Arbitrary<unknown> = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    scalars,
    fc.array(tie('value'), { maxLength: 3 }),
    fc.dictionary(names, tie('value'), { noNullPrototype: true }),
    fc.dictionary(names, scalars, { noNullPrototype: true, minKeys: 1 }),
  ),
})).value;

export const plainLeaves = [
  {},
  { type: 'string', minLength: 1, maxLength: 3 },
  { type: 'string', pattern: '^[a-z]' },
  { type: 'integer', minimum: 0 },
  { type: ['number', 'null'], exclusiveMaximum: 12 },
  { type: 'boolean' },
  { enum: ['x', 1, null] },
  { const: 'x' },
  { multipleOf: 2 },
];

export const coercedLeaves = [
  { type: 'integer', coercion: 'coerce_to_integer', maximum: 10 },
  { type: 'number', coercion: 'coerce_to_float' },
  { type: 'boolean', coercion: 'coerce_to_boolean' },
  { type: 'string', coercion: ['coerce_to_string', 'coerce_to_stripped_string', 'coerce_to_lowercase'] },
  { type: 'string', format: 'date-time', coercion: 'coerce_to_datetime' },
  { type: ['integer', 'null'], coercion: 'coerce_to_nullable_integer' },
  { type: 'array', coercion: { name: 'coerce_to_list', separator: ',' } },
];

/** Rules that have standard keywords. */
export const lowerableLeaves = [
  { validations: { min_length: { threshold: 2 } } },
  { type: 'number', minimum: -1, validations: { greater_than_or_equal_to: { threshold: 1 } } },
  { validations: { only_allow: { allowed_values: ['x', 1] } } },
  { type: 'string', pattern: 'b', validations: { no_capital_characters: null } },
  { validations: { is_unique: null, is_positive: null } },
];

export const otherLeaves = [
  { default: 'x' },
  { type: 'integer', default: 'wrong', 'x-on-error': 'default' },
  { type: 'string', 'x-on-error': 'omit' },
  { 'x-aliases': ['c'] },
  { 'x-computed': '1 + 1' },
  { validations: { max_length: { threshold: 1, severity: 'warning' } } },
  { validations: { expression: { rule: 'value != 1' } } },
];

export const configs = [
  {},
  {},
  { mode: 'lax' },
  { extra: 'forbid' },
  { extra: 'ignore' },
  { str_strip_whitespace: true, str_to_upper: true, str_max_length: 2 },
  { frozen: true, fail_fast: true },
  { validate_default: true, coerce_numbers_to_str: true },
];

/** Schemas built of these leaves with every applicator. `conditional` adds those whose branch depends on the value. */
export function schemasOf(leaves: readonly object[], conditional = true): fc.Arbitrary<object> {
  const leaf = fc.constantFrom(...leaves);
  return fc.letrec<{ schema: object; object: object }>((tie) => {
    const schema = tie('schema');
    const pair = fc.tuple(schema, schema);
    const tagged = (tag: string) => tie('object').map((rest) => ({ allOf: [rest], properties: { a: { const: tag } } }));
    const branching = [
      fc.record({ anyOf: pair }),
      fc.record({ oneOf: pair }),
      fc.record({ oneOf: fc.tuple(tagged('x'), tagged('1')) }),
      fc.record({ allOf: pair }),
      fc.record({ if: schema, then: schema, else: schema }),
      fc.record({ not: schema }),
    ];
    return {
      object: fc.record(
        {
          properties: fc.dictionary(names, schema, { minKeys: 1, noNullPrototype: true }),
          required: fc.uniqueArray(names, { maxLength: 1 }),
          type: fc.constant('object'),
        },
        { requiredKeys: ['properties'] },
      ),
      schema: fc.oneof(
        { maxDepth: 3 },
        { arbitrary: leaf, weight: 6 },
        { arbitrary: tie('object'), weight: 4 },
        fc.record({ items: schema, uniqueItems: fc.boolean() }),
        fc.record({ additionalProperties: schema }),
        schema.map((value) => ({ anyOf: [value, { type: 'null' }] })),
        ...(conditional ? branching : []),
      ),
    };
  }).object;
}

export function deepFreeze<T>(value: T): T {
  if (typeof value === 'object' && value !== null) for (const child of Object.values(value)) deepFreeze(child);
  return Object.freeze(value);
}
