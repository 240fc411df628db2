import type { JsonNumber } from '../json.ts';
import { traitNames } from './read-traits.ts';
import type { Limits, SchemaNode, Traits } from './schema-node.ts';
import { typesOf } from './value-types.ts';

export const unionKeywords = ['anyOf', 'oneOf'] as const;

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
    const folded = unionKeywords.map((keyword) => valueBranchesOf(node[keyword])).filter(({ length }) => length === 1);
    for (const part of [node.ref ?? [], node.allOf ?? [], ...folded].flat()) add(part);
  }
  for (const start of starts) add(start);
  return [...parts];
}

/** The named schema that a node stands for. One that adds fields of its own extends it, and is no instance. */
export function definitionOf(node: SchemaNode): SchemaNode | undefined {
  if (node.definitionName !== undefined) return node;
  if (node.properties) return undefined;
  const [only, ...others] = [
    node.ref ?? [],
    node.allOf ?? [],
    valueBranchesOf(node.anyOf),
    valueBranchesOf(node.oneOf),
  ].flat();
  if (!only || others.length > 0) return undefined;
  return only === node.ref ? only : definitionOf(only);
}

const lowerBounds = ['minimum', 'exclusiveMinimum', 'minLength', 'minItems', 'minProperties'] as const;
const upperBounds = ['maximum', 'exclusiveMaximum', 'maxLength', 'maxItems', 'maxProperties'] as const;
const outermostWins = [...traitNames, 'multipleOf', 'pattern', 'format', 'uniqueItems'] as const;

/** The tightest bounds of the parts, and of everything else the outermost. */
export function mergeKeywords(parts: readonly SchemaNode[]): Limits & Traits {
  const merged: Record<string, unknown> = {};
  const tighten = (
    key: string,
    bound: JsonNumber | undefined,
    isTighter: (next: JsonNumber, old: JsonNumber) => boolean,
  ): void => {
    if (bound !== undefined && (merged[key] === undefined || isTighter(bound, merged[key] as JsonNumber)))
      merged[key] = bound;
  };
  for (const part of parts) {
    for (const key of outermostWins) if (part[key] !== undefined && merged[key] === undefined) merged[key] = part[key];
    for (const key of lowerBounds) tighten(key, part[key], (next, old) => next > old);
    for (const key of upperBounds) tighten(key, part[key], (next, old) => next < old);
  }
  // A secret stays one whichever part says so, and every part's keys hold.
  if (parts.some(({ secret }) => secret)) merged.secret = true;
  if (merged.uniqueKeys) merged.uniqueKeys = parts.flatMap(({ uniqueKeys }) => uniqueKeys ?? []);
  return merged;
}

/** The parts with what they extend first, which is the order in which people expect inherited fields. */
export function basesFirst(parts: readonly SchemaNode[]): SchemaNode[] {
  const ordered = new Set<SchemaNode>();
  function add(node: SchemaNode): void {
    if (ordered.has(node)) return;
    for (const base of [node.ref ?? [], node.allOf ?? []].flat()) add(base);
    ordered.add(node);
  }
  for (const part of parts) add(part);
  return [...ordered];
}
