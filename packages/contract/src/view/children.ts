import type { SchemaNode } from './schema-node.ts';

function present(nodes: readonly (SchemaNode | undefined)[]): SchemaNode[] {
  return nodes.filter((node) => node !== undefined);
}

/** The subschemas that judge the same value as the node. */
export function inPlaceChildrenOf(node: SchemaNode): SchemaNode[] {
  return present([
    node.ref,
    ...(node.allOf ?? []),
    ...(node.anyOf ?? []),
    ...(node.oneOf ?? []),
    node.not,
    node.if,
    node.then,
    node.else,
    ...(node.dependentSchemas?.values() ?? []),
  ]);
}

export function childrenOf(node: SchemaNode): SchemaNode[] {
  return present([
    ...inPlaceChildrenOf(node),
    ...(node.properties?.values() ?? []),
    ...(node.patternProperties?.values() ?? []),
    node.additionalProperties,
    node.unevaluatedProperties,
    node.propertyNames,
    ...(node.prefixItems ?? []),
    node.items,
    node.unevaluatedItems,
    node.contains,
  ]);
}

/** The nodes and everything that they lead to. */
export function reachableFrom(...starts: SchemaNode[]): Set<SchemaNode> {
  const reached = new Set(starts);
  for (const node of reached) for (const child of childrenOf(node)) reached.add(child);
  return reached;
}
