import { gather, type SchemaNode } from '@covenant/contract';
import { convertsItself, readsSiblings } from './conversions.ts';

/** What a node, or anything beneath it, does beside giving a verdict on the value as it is. */
export const Effect = {
  converts: 1,
  /** Adds or drops fields. */
  fills: 2,
  /** Has a rule that needs the whole of its object. */
  needsWhole: 4,
} as const;

function ownEffects(node: SchemaNode): number {
  const { config, properties } = node;
  const fields = [...(properties?.values() ?? [])];
  const converts =
    convertsItself(node) ||
    node.aliases !== undefined ||
    node.onError !== undefined ||
    (fields.length > 0 && config.alias_generator !== null);
  const fills =
    fields.some(hasFilling) || (fields.length > 0 && config.extra === 'ignore' && !node.additionalProperties);
  const needsWhole =
    node.checks.length > 0 || node.validations.some(readsSiblings) || (fields.length > 0 && config.extra !== 'allow');
  return (converts ? Effect.converts : 0) | (fills ? Effect.fills : 0) | (needsWhole ? Effect.needsWhole : 0);
}

function hasFilling(node: SchemaNode): boolean {
  if (node.default !== undefined || node.freshDefault !== undefined || node.computed !== undefined) return true;
  return [node.ref && [node.ref], node.allOf, node.anyOf, node.oneOf].some((nodes) => nodes?.some(hasFilling));
}

/** Without `if`, `not`, `contains` and `propertyNames`, which only ask. */
function actingChildrenOf(node: SchemaNode): SchemaNode[] {
  const children = [node.ref, node.then, node.else, node.items, node.unevaluatedItems];
  children.push(node.additionalProperties, node.unevaluatedProperties);
  for (const some of [node.allOf, node.anyOf, node.oneOf, node.prefixItems]) if (some) children.push(...some);
  for (const map of [node.properties, node.patternProperties, node.dependentSchemas]) {
    for (const child of map?.values() ?? []) children.push(child);
  }
  return children.filter((child) => child !== undefined);
}

export class Effects {
  readonly #byNode: Uint8Array;

  constructor(nodes: readonly SchemaNode[]) {
    const byNode = Uint8Array.from(nodes, ownEffects);
    const parents: SchemaNode[][] = nodes.map(() => []);
    for (const node of nodes) for (const child of actingChildrenOf(node)) parents[child.id]?.push(node);
    const pending = nodes.filter(({ id }) => byNode[id]);
    for (let node = pending.pop(); node; node = pending.pop()) {
      for (const parent of parents[node.id] ?? []) {
        const before = byNode[parent.id] ?? 0;
        byNode[parent.id] = before | (byNode[node.id] ?? 0);
        if (byNode[parent.id] !== before) pending.push(parent);
      }
    }
    this.#byNode = byNode;
  }

  of(nodes: readonly (SchemaNode | undefined)[]): number {
    return nodes.reduce((effects, node) => effects | (node ? (this.#byNode[node.id] ?? 0) : 0), 0);
  }

  /** Of what the nodes hold, without their own conversions. */
  beneath(nodes: readonly SchemaNode[]): number {
    const own = nodes.reduce((effects, node) => effects | (node.properties ? ownEffects(node) : 0), 0);
    return own | this.of(gather(nodes, actingChildrenOf));
  }
}
