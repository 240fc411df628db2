import { type JsonValue, jsonEqual } from '../json.ts';
import { stringifyJson } from '../text/json-text.ts';
import type { JsonType, SchemaNode } from './schema-node.ts';
import type { Field, Shape, ShapeKind, Union } from './shape.ts';
import {
  basesFirst,
  collectParts,
  definitionOf,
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

function choicesOf(parts: readonly SchemaNode[], types: Types): JsonValue[] | undefined {
  const [first, ...others] = parts
    .flatMap((part) => [
      constantsOf(part),
      ...unionKeywords.map((keyword) => unionChoices(valueBranchesOf(part[keyword]))),
    ])
    .filter((choices) => choices !== undefined);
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

function kindOf(parts: readonly SchemaNode[], types: Types, nullable: boolean, hasUnion: boolean): ShapeKind {
  if (types?.length === 0) return nullable ? 'null' : 'never';
  const isTypedByBranches = hasUnion && parts.every((part) => !ownTypesOf(part));
  if (types && !isTypedByBranches) return types.length === 1 ? (types[0] as JsonType) : hasUnion ? 'union' : 'mixed';
  const implied = impliedKinds.find(([kind, keywords]) =>
    kind === 'union' ? hasUnion : parts.some((part) => keywords.some((keyword) => part[keyword] !== undefined)),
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

function once<T>(compute: () => T): () => T {
  let cached: { readonly value: T } | undefined;
  return () => {
    cached ??= { value: compute() };
    return cached.value;
  };
}

function createShape(node: SchemaNode, starts: readonly SchemaNode[]): Shape {
  const parts = collectParts(starts);
  const keywords = mergeKeywords(parts);
  const allTypes = commonTypes(starts.map(typesOf));
  const types = commonTypes([allTypes, ...parts.map(ownTypesOf)])?.filter((type) => type !== 'null');
  const nullable = allowsType(allTypes, 'null');
  const { config } = parts.find((part) => part.properties) ?? parts.find((part) => part.types) ?? node;
  const required = new Set(basesFirst(parts).flatMap((part) => part.required ?? []));
  const openUnions = parts
    .flatMap((part) => unionKeywords.map((keyword) => ({ keyword, node: part, nodes: valueBranchesOf(part[keyword]) })))
    .filter(({ nodes }) => nodes.length > 1 && !unionChoices(nodes));
  const others = parts.flatMap((part) => part.additionalProperties ?? part.unevaluatedProperties ?? []);
  const isClosed = others.some((other) => other.never);
  const hasFields = parts.some((part) => part.properties?.size);
  const tupleLength = Math.max(0, ...parts.map((part) => part.prefixItems?.length ?? 0));

  // What lies beneath is worked out on demand, because a recursive schema has no bottom.
  const fields = once(() => fieldsOf(parts, required));
  const unions = once(() =>
    openUnions.map(({ nodes, ...union }): Union => {
      const branches = nodes.map(shapeOf);
      return {
        ...union,
        branches,
        discriminator: union.node.discriminator ?? keywords.discriminator ?? findDiscriminator(branches),
      };
    }),
  );
  const prefixItems = once(() =>
    Array.from(
      { length: tupleLength },
      (_, index) => shapeOfAll(parts.flatMap((part) => part.prefixItems?.[index] ?? part.items ?? [])) as Shape,
    ),
  );
  return {
    ...keywords,
    node,
    parts,
    definition: definitionOf(node),
    kind: kindOf(parts, types, nullable, openUnions.length > 0),
    types,
    nullable,
    choices: choicesOf(parts, types),
    patterns: [...new Set(parts.flatMap((part) => part.pattern ?? []))],
    required: [...required],
    extra: isClosed ? 'forbid' : others.length === 0 && hasFields ? config.extra : 'allow',
    coercions: parts.flatMap((part) => part.coercions),
    validations: parts.flatMap((part) => part.validations),
    checks: parts.flatMap((part) => part.checks),
    config,
    get fields() {
      return fields();
    },
    get values() {
      return isClosed ? undefined : shapeOfAll(others.filter((other) => other.raw !== true));
    },
    get prefixItems() {
      return prefixItems();
    },
    get items() {
      return shapeOfAll(parts.flatMap((part) => part.items ?? part.unevaluatedItems ?? []));
    },
    get unions() {
      return unions();
    },
    get branches() {
      return unions()[0]?.branches ?? [];
    },
  };
}

const shapes = new WeakMap<SchemaNode, Map<string, Shape>>();

/** The shape of a value that all the nodes apply to; `undefined` for none. */
export function shapeOfAll(nodes: readonly SchemaNode[]): Shape | undefined {
  const [first] = nodes;
  if (!first) return undefined;
  const starts = [...new Set(nodes)];
  const key = starts.map(({ id }) => id).join();
  const known = shapes.get(first) ?? new Map<string, Shape>();
  shapes.set(first, known);
  const shape = known.get(key) ?? createShape(first, starts);
  known.set(key, shape);
  return shape;
}

export function shapeOf(node: SchemaNode): Shape {
  return shapeOfAll([node]) as Shape;
}
