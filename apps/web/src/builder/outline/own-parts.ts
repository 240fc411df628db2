import { isJsonObject, type JsonObject, type SchemaNode, typesOf } from '@covenant/contract';

export const unionKeywords = ['anyOf', 'oneOf'] as const;

export function rawOf(node: SchemaNode): JsonObject {
  return isJsonObject(node.raw) ? node.raw : {};
}

export function isNullBranch(branch: SchemaNode): boolean {
  return typesOf(branch)?.join() === 'null';
}

/** The one real branch of "this or null". */
export function foldedBranchOf(node: SchemaNode): SchemaNode | undefined {
  const unions = unionKeywords.map((keyword) => (node[keyword] ?? []).filter((branch) => !isNullBranch(branch)));
  return unions.find((branches) => branches.length === 1)?.[0];
}

/** Where a field's type and limits are written. */
export function valuePartOf(node: SchemaNode): SchemaNode {
  const branch = node.types || node.properties ? undefined : foldedBranchOf(node);
  return branch ? valuePartOf(branch) : node;
}

/** The schemas that make up one row: a shape's parts, less what is reached through a reference. */
export function ownPartsOf(node: SchemaNode): SchemaNode[] {
  const inner = [...(node.allOf ?? []), foldedBranchOf(node) ?? []].flat();
  return [
    node,
    ...inner.filter((part) => part.path.length > node.path.length && part.file === node.file).flatMap(ownPartsOf),
  ];
}

/** The part that lists alternatives, with the keyword that it uses. */
export function unionOf(
  node: SchemaNode,
): { readonly part: SchemaNode; readonly keyword: 'anyOf' | 'oneOf' } | undefined {
  return ownPartsOf(node)
    .flatMap((part) => unionKeywords.map((keyword) => ({ part, keyword })))
    .find(({ part, keyword }) => (part[keyword] ?? []).filter((branch) => !isNullBranch(branch)).length > 1);
}
