import type { JsonNumber } from '../json.ts';
import { traitNames } from './read-traits.ts';
import type { Limits, SchemaNode, Traits } from './schema-node.ts';
import { typesOf } from './value-types.ts';

export const unionKeywords = ['anyOf', 'oneOf'] as const;

export function hasUnion(node: SchemaNode): boolean {
  return node.anyOf !== undefined || node.oneOf !== undefined;
}

/** Whether the node alone describes its value, which is so for most. */
function standsAlone(node: SchemaNode): boolean {
  return !node.ref && !node.allOf && !hasUnion(node);
}

/** A union's branches without those that are only `null`. */
export function valueBranchesOf(branches: readonly SchemaNode[] | undefined): SchemaNode[] {
  return (branches ?? []).filter((branch) => typesOf(branch)?.join() !== 'null');
}

/** The nodes that all apply to a value other than null: through references, `allOf` and "this or null". */
export function collectParts(starts: readonly SchemaNode[]): SchemaNode[] {
  const parts = new Set<SchemaNode>();
  function add(node: SchemaNode): void {
    if (parts.has(node)) return;
    parts.add(node);
    if (standsAlone(node)) return;
    if (node.ref) add(node.ref);
    for (const part of node.allOf ?? []) add(part);
    for (const keyword of unionKeywords) {
      const [only, another] = valueBranchesOf(node[keyword]);
      if (only && !another) add(only);
    }
  }
  for (const start of starts) add(start);
  return [...parts];
}

/** The named schema that a node stands for. One that adds fields of its own extends it, and is no instance. */
export function definitionOf(node: SchemaNode): SchemaNode | undefined {
  if (node.definitionName !== undefined) return node;
  if (node.properties || standsAlone(node)) return undefined;
  const [only, ...others] = [
    ...(node.ref ? [node.ref] : []),
    ...(node.allOf ?? []),
    ...valueBranchesOf(node.anyOf),
    ...valueBranchesOf(node.oneOf),
  ];
  if (!only || others.length > 0) return undefined;
  return only === node.ref ? only : definitionOf(only);
}

const lowerBounds = ['minimum', 'exclusiveMinimum', 'minLength', 'minItems', 'minProperties'] as const;
const upperBounds = ['maximum', 'exclusiveMaximum', 'maxLength', 'maxItems', 'maxProperties'] as const;
const outermostWins = [...traitNames, 'multipleOf', 'pattern', 'format', 'uniqueItems'] as const;

/** For each merged keyword, whether an inner part's value replaces that of an outer one. */
const replaces = new Map<string, (inner: JsonNumber, outer: JsonNumber) => boolean>([
  ...lowerBounds.map((key) => [key, (inner: JsonNumber, outer: JsonNumber) => inner > outer] as const),
  ...upperBounds.map((key) => [key, (inner: JsonNumber, outer: JsonNumber) => inner < outer] as const),
  ...outermostWins.map((key) => [key, () => false] as const),
]);

/** The tightest bounds of the parts, and of everything else the outermost. */
export function mergeKeywords(parts: readonly SchemaNode[]): Limits & Traits {
  const merged: Record<string, unknown> = {};
  for (const part of parts) {
    for (const key in part) {
      const isTighter = replaces.get(key);
      const value = part[key as keyof SchemaNode];
      if (isTighter && (merged[key] === undefined || isTighter(value as JsonNumber, merged[key] as JsonNumber)))
        merged[key] = value;
    }
  }
  // A secret stays one whichever part says so, and every part's keys hold.
  if (parts.some(({ secret }) => secret)) merged.secret = true;
  if (merged.uniqueKeys) merged.uniqueKeys = parts.flatMap(({ uniqueKeys }) => uniqueKeys ?? []);
  return merged;
}

/** The parts with what they extend first, which is the order in which people expect inherited fields. */
export function basesFirst(parts: readonly SchemaNode[]): readonly SchemaNode[] {
  if (parts.length === 1) return parts;
  const ordered = new Set<SchemaNode>();
  function add(node: SchemaNode): void {
    if (ordered.has(node)) return;
    for (const base of [node.ref ?? [], node.allOf ?? []].flat()) add(base);
    ordered.add(node);
  }
  for (const part of parts) add(part);
  return [...ordered];
}
