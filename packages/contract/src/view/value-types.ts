import { type JsonValue, jsonEqual } from '../json.ts';
import type { JsonType, SchemaNode } from './schema-node.ts';

export function typeOfValue(value: JsonValue): JsonType {
  if (value === null) return 'null';
  if (Array.isArray(value)) return 'array';
  if (typeof value === 'bigint' || Number.isInteger(value)) return 'integer';
  return typeof value as 'boolean' | 'number' | 'string' | 'object';
}

/** `undefined` stands for every type. */
type Types = readonly JsonType[] | undefined;

export function allowsType(types: Types, type: JsonType): boolean {
  return !types || types.includes(type) || (type === 'integer' && types.includes('number'));
}

function withoutRepeats(types: readonly JsonType[]): JsonType[] {
  return types.filter((type, at) => types.indexOf(type) === at && (type !== 'integer' || !types.includes('number')));
}

export function intersectTypes(left: Types, right: Types): Types {
  if (!left || !right || left === right) return withoutRepeatsOrAll(left ?? right);
  return withoutRepeats([...left, ...right].filter((type) => allowsType(left, type) && allowsType(right, type)));
}

function withoutRepeatsOrAll(types: Types): Types {
  return types && types.length > 1 ? withoutRepeats(types) : types;
}

/** The values that a node's own `enum` and `const` leave. */
export function constantsOf(node: SchemaNode): readonly JsonValue[] | undefined {
  if (node.const === undefined) return node.enum;
  return node.enum && !node.enum.some((choice) => jsonEqual(choice, node.const)) ? [] : [node.const];
}

/** The types that a node's own keywords allow. */
export function ownTypesOf(node: SchemaNode): Types {
  return node.never ? [] : intersectTypes(node.types, constantsOf(node)?.map(typeOfValue));
}

const knownTypes = new WeakMap<SchemaNode, { readonly types: Types }>();

/** The types that can pass a node, by its `type`, constants, references and unions. */
export function typesOf(node: SchemaNode): Types {
  const known = knownTypes.get(node);
  if (known) return known.types;
  let types = ownTypesOf(node);
  if (node.ref) types = intersectTypes(types, typesOf(node.ref));
  for (const part of node.allOf ?? []) types = intersectTypes(types, typesOf(part));
  for (const branches of [node.anyOf, node.oneOf]) {
    const each = branches?.map(typesOf);
    if (each?.every((branch) => branch !== undefined)) types = intersectTypes(types, each.flat());
  }
  // Null that matches two branches of a oneOf matches none.
  const nullBranches = node.oneOf?.filter((branch) => typesOf(branch)?.includes('null')) ?? [];
  if (nullBranches.length > 1) types = types?.filter((type) => type !== 'null');
  knownTypes.set(node, { types });
  return types;
}
