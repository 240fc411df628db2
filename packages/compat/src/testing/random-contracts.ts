import type { JsonObject, JsonValue } from '@covenant/contract';
import { type Draw, names, numbers, scalars } from './draw.ts';
import { fieldExtensions, type Maker, objectExtensions, randomChecks } from './random-extensions.ts';

/** `standard` is plain JSON Schema, `extended` mixes our keywords in anywhere, and `table` is typed fields with rules. */
export type Family = 'standard' | 'extended' | 'table';

const types = ['string', 'integer', 'number', 'boolean', 'null', 'object', 'array'];
const patterns = ['^a', 'b$', '^[a-z]*$', '^.$', '\\d', '^(?!a)', '^(a|ab)$', '^x', '\\ba', '^\\p{Lu}', '^\\S+$'];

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
  (draw) => ({
    enum: [...draw.some(scalars), ...(draw.next() < 0.2 ? [draw.of<JsonValue>([{ a: 1 }, [1], {}])] : [])],
  }),
  (draw) => ({ const: draw.of(scalars) }),
  ...['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum'].map(bound),
  (draw) => ({ multipleOf: draw.of([0.5, 1, 2, 3]) }),
  ...['minLength', 'maxLength'].map(count),
  (draw) => ({ pattern: draw.of(patterns) }),
  (draw) => ({ format: draw.of(['date', 'date-time', 'email', 'decimal', 'uuid', 'uri', 'duration']) }),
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

export class RandomSchemas {
  readonly #draw: Draw;
  readonly #family: Family;
  #hasDefinition = false;

  constructor(draw: Draw, family: Family) {
    this.#draw = draw;
    this.#family = family;
  }

  contract(): JsonObject {
    const $defs =
      this.#draw.next() < 0.3 ? { shared: this.#family === 'table' ? this.#field(1) : this.#schema(1, 0) } : undefined;
    this.#hasDefinition = $defs !== undefined;
    return { ...Object(this.#family === 'table' ? this.#table(0) : this.#schema(0, 0)), ...($defs && { $defs }) };
  }

  #table(depth: number): JsonObject {
    const draw = this.#draw;
    return {
      type: 'object',
      properties: { a: this.#field(depth), b: this.#field(depth) },
      ...(draw.next() < 0.5 && { required: draw.some(['a', 'b']) }),
      ...(draw.next() < 0.5 && randomChecks(draw)),
      ...(draw.next() < 0.3 && this.#keyword(0, 1)),
    };
  }

  #field(depth: number): JsonObject {
    const draw = this.#draw;
    const roll = draw.next();
    if (roll < 0.1 && depth < 1) return this.#table(depth + 1);
    if (roll < 0.2 && depth < 2) return { type: 'array', items: this.#field(depth + 1) };
    if (roll < 0.3 && depth < 2) return { anyOf: [this.#field(depth + 1), { type: 'null' }] };
    const base = roll < 0.5 && this.#hasDefinition ? { $ref: '#/$defs/shared' } : { type: draw.of(types.slice(0, 3)) };
    return Object.assign(base, ...draw.times(0, 2, () => this.#keyword(1, 1)));
  }

  #schema(depth: number, nesting: number): JsonValue {
    const draw = this.#draw;
    if (depth + nesting > 0 && draw.next() < 0.1)
      return draw.of<JsonValue>([true, false, depth > 0 ? { $ref: '#' } : {}]);
    const shared = this.#hasDefinition && draw.next() < 0.3 ? { $ref: '#/$defs/shared' } : {};
    return Object.assign(shared, ...draw.times(1, depth + nesting === 0 ? 4 : 3, () => this.#keyword(depth, nesting)));
  }

  #keyword(depth: number, nesting: number): JsonObject {
    const draw = this.#draw;
    const own = this.#family === 'standard' ? [] : [depth === 0 ? objectExtensions : fieldExtensions];
    const usual = depth === 0 ? [containerKeywords, [properties]] : [scalarKeywords, scalarKeywords, ...own];
    const isLeaf = depth + nesting > 2 || (depth > 0 && this.#family === 'table');
    const group = draw.of(
      isLeaf ? [scalarKeywords, ...own] : [...usual, ...usual, ...own, containerKeywords, logicKeywords],
    );
    return draw.of(group)(
      draw,
      () => this.#schema(depth + 1, nesting),
      () => this.#schema(depth, nesting + 1),
    );
  }

  /** A copy with one keyword added, replaced or removed. */
  edited(schema: JsonObject): JsonObject {
    const copy = structuredClone(schema);
    const [node, depth] = this.#draw.of(subschemasOf(copy, 0));
    const written = Object.keys(node).filter((keyword) => keyword !== '$defs');
    const roll = this.#draw.next();
    if (written.length > 0 && roll < 0.4) delete node[this.#draw.of(written)];
    else Object.assign(node, node['x-checks'] && roll < 0.7 ? randomChecks(this.#draw) : this.#keyword(depth, 1));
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
  const maps = [node.properties, node.patternProperties, node.$defs].flatMap((map) => Object.values(map ?? {}));
  const inside = [
    ...maps,
    node.additionalProperties,
    node.items,
    node.prefixItems,
    node.contains,
    node.propertyNames,
    node.unevaluatedProperties,
    node.unevaluatedItems,
  ].flat();
  return [
    [node, depth],
    ...here.flatMap((each) => subschemasOf(each, depth)),
    ...inside.flatMap((each) => subschemasOf(each, depth + 1)),
  ];
}
