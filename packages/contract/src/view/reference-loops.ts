import { limits } from '../limits.ts';
import type { Finding } from '../problem.ts';
import { inPlaceChildrenOf } from './children.ts';
import type { SchemaNode } from './schema-node.ts';

function findingAt(node: SchemaNode, code: string, msg: string): Finding {
  return { severity: 'error', code, msg, path: [...node.path, '$ref'], file: node.file };
}

/**
 * References that come back to themselves without entering a field or an item would never end, and a chain
 * longer than the nesting limit would overflow the stack of whoever follows it.
 */
export function findReferenceLoop(nodes: readonly SchemaNode[]): Finding | undefined {
  const heights = new Map<SchemaNode, number>();
  const trail = new Set<SchemaNode>();
  let found: Finding | undefined;

  function heightOf(node: SchemaNode): number {
    const known = heights.get(node);
    if (known !== undefined || found) return known ?? 0;
    if (trail.has(node)) {
      const loop = [...trail].slice([...trail].indexOf(node));
      const names = [...loop, node].flatMap(({ definitionName }) => definitionName ?? []);
      const route = names.length > 1 ? ` (${names.join(' → ')})` : '';
      const msg = `This reference loops back to itself${route} without entering a field or an item, so it never ends.`;
      found = findingAt(loop.findLast(({ ref }) => ref) ?? node, 'reference_loop', msg);
      return 0;
    }
    trail.add(node);
    const children = trail.size > limits.nesting ? [] : inPlaceChildrenOf(node);
    const height = 1 + children.reduce((highest, child) => Math.max(highest, heightOf(child)), 0);
    if (Math.max(height, trail.size) > limits.nesting) {
      found ??= findingAt(
        node,
        'too_deep',
        `References are chained more than ${limits.nesting} deep here, which is the limit.`,
      );
    }
    trail.delete(node);
    heights.set(node, height);
    return height;
  }

  for (const node of nodes) heightOf(node);
  return found;
}
