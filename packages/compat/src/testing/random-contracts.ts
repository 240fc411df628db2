import type { JsonObject, JsonValue } from '@covenant/contract';

/** Everything is drawn from small pools, so that random schemas and random records often meet. */
export class Draw {
  #state: number;

  constructor(seed: number) {
    this.#state = seed;
  }

  /** Mulberry32. */
  next(): number {
    this.#state = (this.#state + 0x6d_2b_79_f5) | 0;
    let mixed = Math.imul(this.#state ^ (this.#state >>> 15), 1 | this.#state);
    mixed = (mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed)) ^ mixed;
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  }

  below(count: number): number {
    return Math.floor(this.next() * count);
  }

  of<T>(items: readonly T[]): T {
    return items[this.below(items.length)]!;
  }

  some<T>(items: readonly T[]): T[] {
    return [...new Set([this.of(items), ...items.filter(() => this.next() < 1.2 / items.length)])];
  }

  times<T>(least: number, most: number, make: () => T): T[] {
    return Array.from({ length: least + this.below(most - least + 1) }, make);
  }
}

const names = ['a', 'b', 'c'];
const keys = [...names, ...names, 'A', 'x', 'xa'];
const numbers = [-1, 0, 0.5, 1, 1.5, 2, 3, 4, 6];
const texts = [
  '',
  ' ',
  'a',
  'A',
  'ab',
  ' a ',
  'abc',
  'b',
  '1',
  '2',
  '1.5',
  'true',
  'no',
  'a,b',
  '😀',
  '2025-03-14',
  '2025/03/14',
  'x@example.com',
];
const scalars: JsonValue[] = [null, true, false, ...numbers, ...texts];
const types = ['string', 'integer', 'number', 'boolean', 'null', 'object', 'array'];
const patterns = ['^a', 'b$', '^[a-z]*$', '^.$', '\\d', '^(?!a)', '^(a|ab)$', '^x', '\\ba'];

/** A value that owes nothing to any schema. */
export function randomValue(draw: Draw, depth = 0): JsonValue {
  const roll = draw.next() + depth * 0.42;
  if (roll < 0.68) return Object.fromEntries(draw.times(0, 3, () => [draw.of(keys), randomValue(draw, depth + 1)]));
  return roll < 0.8 || (depth === 2 && roll < 0.9)
    ? draw.times(0, 3, () => randomValue(draw, depth + 1))
    : draw.of(scalars);
}

type Maker = (draw: Draw, inner: () => JsonValue, here: () => JsonValue) => JsonObject;

const count =
  (keyword: string): Maker =>
  (draw) => ({ [keyword]: draw.below(4) });
const bound =
  (keyword: string): Maker =>
  (draw) => ({ [keyword]: draw.of(numbers) });
const child =
  (keyword: string): Maker =>
  (_, inner) => ({ [keyword]: inner() });
const branches =
  (keyword: string): Maker =>
  (draw, _, here) => ({ [keyword]: draw.times(1, 3, here) });
const properties: Maker = (draw, inner) => ({
  properties: Object.fromEntries(draw.some(names).map((name) => [name, inner()])),
});

const scalarKeywords: Maker[] = [
  (draw) => ({ type: draw.of(types.slice(0, 4)) }),
  (draw) => ({ type: draw.of(types.slice(0, 4)) }),
  (draw) => ({ type: draw.some(types) }),
  (draw) => ({ enum: [...draw.some(scalars), ...(draw.next() < 0.2 ? [draw.of([{ a: 1 }, [1], {}])] : [])] }),
  (draw) => ({ const: draw.of(scalars) }),
  ...['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum'].map(bound),
  (draw) => ({ multipleOf: draw.of([0.5, 1, 2, 3]) }),
  ...['minLength', 'maxLength'].map(count),
  (draw) => ({ pattern: draw.of(patterns) }),
  (draw) => ({ format: draw.of(['date', 'email', 'decimal']) }),
];

const containerKeywords: Maker[] = [
  properties,
  properties,
  properties,
  (draw) => ({ required: draw.some(names) }),
  (draw) => ({ required: draw.some(names) }),
  () => ({ additionalProperties: false }),
  ...[
    'additionalProperties',
    'unevaluatedProperties',
    'propertyNames',
    'items',
    'items',
    'contains',
    'unevaluatedItems',
  ].map(child),
  ...['minProperties', 'maxProperties', 'minItems', 'maxItems', 'minContains', 'maxContains'].map(count),
  (draw, inner) => ({ patternProperties: { [draw.of(patterns)]: inner() } }),
  (draw) => ({ dependentRequired: { [draw.of(names)]: draw.some(names) } }),
  (draw, _, here) => ({ dependentSchemas: { [draw.of(names)]: here() } }),
  (draw, inner) => ({ prefixItems: draw.times(1, 2, inner) }),
  () => ({ uniqueItems: true }),
];

const logicKeywords: Maker[] = [
  ...['allOf', 'anyOf', 'oneOf'].map(branches),
  (draw, _, here) => ({ [draw.of(['anyOf', 'oneOf'])]: [here(), { type: 'null' }] }),
  (_draw, _inner, here) => ({ not: here() }),
  (draw, _, here) => ({ if: here(), [draw.of(['then', 'else'])]: here() }),
];

const coercions = [
  ...[
    'string',
    'integer',
    'float',
    'boolean',
    'date',
    'nullable_integer',
    'nullable_string',
    'lowercase',
    'uppercase',
    'stripped_string',
    'list',
    'none',
  ].map((name) => `coerce_to_${name}`),
  'coerce_empty_to_null',
  'parse_json',
  { name: 'map_values', mapping: { a: 1, 1: 'b' } },
];

const validations: JsonObject[] = [
  { min_length: { threshold: 2 } },
  { max_length: { threshold: 1 } },
  { less_than_or_equal_to: { threshold: 2 } },
  { less_than_or_equal_to: { threshold: 2, severity: 'warning' } },
  { is_positive: null },
  { only_allow: { allowed_values: ['a', 1, 2] } },
  { non_empty_string: null },
  { no_capital_characters: null },
  { is_unique: null },
  { expression: { rule: 'value != 2' } },
  { only_allow_if: { condition: { field: 'a', value: 1 } } },
];

const settings: JsonObject[] = [
  { mode: 'lax' },
  { extra: 'forbid' },
  { extra: 'ignore' },
  { formats: 'annotate' },
  { str_strip_whitespace: true },
  { str_to_lower: true },
  { str_max_length: 1 },
  { coerce_numbers_to_str: true },
  { validate_default: true },
  { alias_generator: 'pascal' },
  { alias_generator: 'pascal', populate_by_name: false },
];

const config: Maker = (draw) => ({ 'x-config': draw.of(settings) });

const fieldExtensions: Maker[] = [
  (draw) => ({ coercion: draw.of(coercions) }),
  (draw) => ({ coercion: draw.some(coercions) }),
  (draw) => ({ validations: draw.of(validations) }),
  (draw) => ({ validations: draw.of(validations) }),
  (draw) => ({ default: draw.of(scalars) }),
  (draw) => ({ 'x-aliases': draw.some(['x', 'xa', 'b', ['x', 'a']]) }),
  (draw) => ({ 'x-on-error': draw.of(['omit', 'default']), default: 1 }),
  config,
];

const objectExtensions: Maker[] = [
  config,
  config,
  (draw, inner) => ({
    properties: { a: inner(), b: inner() },
    'x-checks': [
      {
        rule: draw.of([
          'a > 1',
          'a >= 1',
          'a == b',
          'a < b',
          'a <= b',
          'has(a) || has(b)',
          "!has(a) || b == 'a'",
          'a != 2 && b != 2',
        ]),
      },
    ],
  }),
  (draw) => ({ properties: { a: { type: 'number' }, c: { 'x-computed': draw.of(['a * 2', '2 / a']) } } }),
];

export class RandomSchemas {
  readonly #draw: Draw;
  readonly #extended: boolean;

  constructor(draw: Draw, extended: boolean) {
    this.#draw = draw;
    this.#extended = extended;
  }

  schema(depth = 0, nesting = 0): JsonValue {
    const draw = this.#draw;
    if (depth + nesting > 0 && draw.next() < 0.1)
      return draw.of<JsonValue>([true, false, depth > 0 ? { $ref: '#' } : {}]);
    return Object.assign({}, ...draw.times(1, depth + nesting === 0 ? 4 : 3, () => this.#keyword(depth, nesting)));
  }

  #keyword(depth: number, nesting: number): JsonObject {
    const draw = this.#draw;
    const isLeaf = depth + nesting > 2;
    const own = this.#extended ? [depth === 0 ? objectExtensions : fieldExtensions] : [];
    const usual = depth === 0 ? [containerKeywords, [properties]] : [scalarKeywords, scalarKeywords, ...own];
    const group = draw.of(isLeaf ? [scalarKeywords] : [...usual, ...usual, ...own, containerKeywords, logicKeywords]);
    return draw.of(group)(
      draw,
      () => this.schema(depth + 1, nesting),
      () => this.schema(depth, nesting + 1),
    );
  }

  /** A copy with one keyword added, replaced or removed. */
  edited(schema: JsonValue): JsonValue {
    const copy = structuredClone(schema);
    const [node, depth] = this.#draw.of(subschemasOf(copy, 0));
    const written = Object.keys(node);
    if (written.length > 0 && this.#draw.next() < 0.4) delete node[this.#draw.of(written)];
    else Object.assign(node, this.#keyword(depth, 1));
    return copy;
  }
}

function subschemasOf(schema: JsonValue | undefined, depth: number): [JsonObject, number][] {
  if (typeof schema !== 'object' || schema === null) return [];
  const node = schema as Record<string, JsonObject>;
  const here = [
    node.allOf,
    node.anyOf,
    node.oneOf,
    node.not,
    node.if,
    node.then,
    node.else,
    Object.values(node.dependentSchemas ?? {}),
  ].flat();
  const maps = [node.properties, node.patternProperties].flatMap((map) => Object.values(map ?? {}));
  const inside = [...maps, node.additionalProperties, node.items, node.prefixItems, node.contains].flat();
  return [
    [node, depth],
    ...here.flatMap((each) => subschemasOf(each, depth)),
    ...inside.flatMap((each) => subschemasOf(each, depth + 1)),
  ];
}
