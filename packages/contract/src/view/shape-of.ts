import { gather } from '../gather.ts';
import { type JsonValue, jsonEqual } from '../json.ts';
import { stringifyJson } from '../text/json-text.ts';
import type { JsonType, SchemaNode } from './schema-node.ts';
import type { Field, Shape, ShapeKind, Union } from './shape.ts';
import {
  basesFirst,
  collectParts,
  definitionOf,
  hasUnion,
  mergeKeywords,
  unionKeywords,
  valueBranchesOf,
} from './shape-parts.ts';
import { allowsType, constantsOf, intersectTypes, ownTypesOf, typeOfValue, typesOf } from './value-types.ts';

type Types = readonly JsonType[] | undefined;

function commonTypes(each: readonly Types[]): Types {
  return each.reduce(intersectTypes, undefined);
}

/** The values of a union whose branches are all constants. */
function unionChoices(branches: readonly SchemaNode[]): JsonValue[] | undefined {
  const each = branches.map((branch) => shapeOf(branch).choices);
  return each.length > 1 && each.every((choices) => choices !== undefined) ? each.flat() : undefined;
}

interface OpenUnion extends Pick<Union, 'keyword' | 'node'> {
  readonly nodes: readonly SchemaNode[];
}

/** The unions that are more than "this or null" or a list of constants. */
function openUnionsOf(parts: readonly SchemaNode[]): OpenUnion[] {
  return gather(parts.filter(hasUnion), (node) =>
    unionKeywords.map((keyword) => ({ keyword, node, nodes: valueBranchesOf(node[keyword]) })),
  ).filter(({ nodes }) => nodes.length > 1 && !unionChoices(nodes));
}

function distinct<T>(list: readonly T[]): readonly T[] {
  return list.length < 2 ? list : [...new Set(list)];
}

function choicesOf(parts: readonly SchemaNode[], types: Types): JsonValue[] | undefined {
  if (!parts.some((part) => hasUnion(part) || constantsOf(part))) return undefined;
  const [first, ...others] = gather(parts, (part) => [
    constantsOf(part),
    ...unionKeywords.map((keyword) => unionChoices(valueBranchesOf(part[keyword]))),
  ]).filter((choices) => choices !== undefined);
  const allowed = first?.filter(
    (choice) =>
      choice !== null &&
      allowsType(types, typeOfValue(choice)) &&
      others.every((list) => list.some((other) => jsonEqual(choice, other))),
  );
  return allowed && [...new Map(allowed.map((choice) => [stringifyJson(choice), choice])).values()];
}

/** The first field that every branch has with constants of its own. */
function findDiscriminator(branches: readonly Shape[]): string | undefined {
  return branches[0]?.fields.find(({ name, shape }) => {
    if (!shape.choices) return false;
    const each = branches.map(({ fields }) => fields.find((field) => field.name === name)?.shape.choices);
    const tags = each.flat().map((tag) => stringifyJson(tag));
    return each.every((choices) => choices?.length) && new Set(tags).size === tags.length;
  })?.name;
}

const impliedKinds: readonly [ShapeKind, readonly (keyof SchemaNode)[]][] = [
  ['object', ['properties', 'patternProperties', 'additionalProperties']],
  ['array', ['items', 'prefixItems']],
  ['union', []],
  ['object', ['required', 'propertyNames', 'dependentRequired', 'minProperties', 'maxProperties']],
  ['array', ['contains', 'minItems', 'maxItems', 'uniqueItems']],
  ['string', ['pattern', 'format', 'minLength', 'maxLength']],
  ['number', ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf']],
];

function kindOf(parts: readonly SchemaNode[], types: Types, nullable: boolean, isUnion: boolean): ShapeKind {
  if (types?.length === 0) return nullable ? 'null' : 'never';
  const isTypedByBranches = isUnion && parts.every((part) => !ownTypesOf(part));
  if (types && !isTypedByBranches) return types.length === 1 ? (types[0] as JsonType) : isUnion ? 'union' : 'mixed';
  const implied = impliedKinds.find(([kind, keywords]) =>
    kind === 'union' ? isUnion : parts.some((part) => keywords.some((keyword) => part[keyword] !== undefined)),
  );
  return implied?.[0] ?? 'any';
}

function fieldsOf(parts: readonly SchemaNode[], required: ReadonlySet<string>): Field[] {
  const declarations = new Map<string, { owner: SchemaNode; nodes: SchemaNode[] }>();
  for (const owner of basesFirst(parts)) {
    for (const [name, node] of owner.properties ?? []) {
      // What extends a base overrides its description and default, so the later declaration goes first.
      declarations.set(name, { owner, nodes: [node, ...(declarations.get(name)?.nodes ?? [])] });
    }
  }
  return [...declarations].map(([name, { owner, nodes }]) => ({
    name,
    required: required.has(name),
    shape: shapeOfAll(nodes) as Shape,
    node: nodes[0] as SchemaNode,
    owner,
  }));
}

/** What lies beneath is worked out on demand, because a recursive schema has no bottom. */
class FoldedShape implements Shape {
  readonly node: SchemaNode;
  readonly parts: readonly SchemaNode[];
  readonly definition: SchemaNode | undefined;
  readonly kind: ShapeKind;
  readonly types: Types;
  readonly nullable: boolean;
  readonly choices: readonly JsonValue[] | undefined;
  readonly patterns: readonly string[];
  readonly required: readonly string[];
  readonly extra: Shape['extra'];
  readonly coercions: Shape['coercions'];
  readonly validations: Shape['validations'];
  readonly checks: Shape['checks'];
  readonly config: Shape['config'];
  declare readonly discriminator?: string;
  readonly #openUnions: readonly OpenUnion[];
  #fields: readonly Field[] | undefined;
  #unions: readonly Union[] | undefined;

  constructor(node: SchemaNode, starts: readonly SchemaNode[]) {
    const parts = collectParts(starts);
    const allTypes = commonTypes(starts.map(typesOf));
    this.node = node;
    this.parts = parts;
    this.#openUnions = openUnionsOf(parts);
    this.definition = definitionOf(node);
    this.types = commonTypes([allTypes, ...parts.map(ownTypesOf)])?.filter((type) => type !== 'null');
    this.nullable = allowsType(allTypes, 'null');
    this.kind = kindOf(parts, this.types, this.nullable, this.#openUnions.length > 0);
    this.choices = choicesOf(parts, this.types);
    this.patterns = distinct(gather(parts, (part) => (part.pattern === undefined ? undefined : [part.pattern])));
    this.required = distinct(gather(basesFirst(parts), (part) => part.required));
    this.config = (parts.find((part) => part.properties) ?? parts.find((part) => part.types) ?? node).config;
    const others = this.#others;
    const followsConfig = others.length === 0 && parts.some((part) => part.properties?.size);
    this.extra = others.some((other) => other.never) ? 'forbid' : followsConfig ? this.config.extra : 'allow';
    this.coercions = gather(parts, (part) => part.coercions);
    this.validations = gather(parts, (part) => part.validations);
    this.checks = gather(parts, (part) => part.checks);
    Object.assign(this, mergeKeywords(parts));
  }

  get #others(): SchemaNode[] {
    return this.parts
      .map((part) => part.additionalProperties ?? part.unevaluatedProperties)
      .filter((other) => other !== undefined);
  }

  get fields(): readonly Field[] {
    this.#fields ??= fieldsOf(this.parts, new Set(this.required));
    return this.#fields;
  }

  get values(): Shape | undefined {
    return this.extra === 'forbid' ? undefined : shapeOfAll(this.#others.filter((other) => other.raw !== true));
  }

  get prefixItems(): readonly Shape[] {
    const length = this.parts.reduce((longest, part) => Math.max(longest, part.prefixItems?.length ?? 0), 0);
    return Array.from(
      { length },
      (_, index) => shapeOfAll(this.parts.flatMap((part) => part.prefixItems?.[index] ?? part.items ?? [])) as Shape,
    );
  }

  get items(): Shape | undefined {
    return shapeOfAll(this.parts.flatMap((part) => part.items ?? part.unevaluatedItems ?? []));
  }

  get unions(): readonly Union[] {
    this.#unions ??= this.#openUnions.map(({ keyword, node, nodes }) => {
      const branches = nodes.map(shapeOf);
      return {
        keyword,
        node,
        branches,
        discriminator: node.discriminator ?? this.discriminator ?? findDiscriminator(branches),
      };
    });
    return this.#unions;
  }

  get branches(): readonly Shape[] {
    return this.unions[0]?.branches ?? [];
  }
}

const ownShapes = new WeakMap<SchemaNode, Shape>();
const jointShapes = new WeakMap<SchemaNode, Map<string, Shape>>();

/** The shape of a value that all the nodes apply to; `undefined` for none. */
export function shapeOfAll(nodes: readonly SchemaNode[]): Shape | undefined {
  const starts = distinct(nodes);
  const [first] = starts;
  if (!first || starts.length === 1) return first && shapeOf(first);
  const key = starts.map(({ id }) => id).join();
  const known = jointShapes.get(first) ?? new Map<string, Shape>();
  jointShapes.set(first, known);
  const shape = known.get(key) ?? new FoldedShape(first, starts);
  known.set(key, shape);
  return shape;
}

export function shapeOf(node: SchemaNode): Shape {
  let shape = ownShapes.get(node);
  if (!shape) {
    shape = new FoldedShape(node, [node]);
    ownShapes.set(node, shape);
  }
  return shape;
}
