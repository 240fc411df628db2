import type { SchemaNode } from '@covenant/contract';
import type { Site } from './site.ts';

export function describesItems(node: SchemaNode): boolean {
  return (node.items ?? node.prefixItems ?? node.contains ?? node.unevaluatedItems) !== undefined;
}

/** What a site asks of the items of a list. */
export class ArrayPlan {
  readonly prefix: readonly Site[];
  /** The items after `prefix`. */
  readonly rest: Site | undefined;
  readonly containers: readonly { readonly node: SchemaNode; readonly test: Site }[];
  /** The nodes with `unevaluatedItems`. */
  readonly sweepers: readonly SchemaNode[];

  constructor({ plan, nodes, holder }: Site) {
    const length = nodes.reduce((longest, node) => Math.max(longest, node.prefixItems?.length ?? 0), 0);
    const restHeads = nodes.flatMap((node) => node.items ?? []);
    this.prefix = Array.from({ length }, (_, index) =>
      plan.siteOf(
        nodes.flatMap((node) => node.prefixItems?.[index] ?? node.items ?? []),
        holder,
      ),
    );
    this.rest = restHeads.length > 0 ? plan.siteOf(restHeads, holder) : undefined;
    this.containers = nodes.flatMap((node) =>
      node.contains ? { node, test: plan.inMode('test').siteOf([node.contains], holder) } : [],
    );
    this.sweepers = nodes.filter((node) => node.unevaluatedItems);
  }

  at(index: number): Site | undefined {
    return index < this.prefix.length ? this.prefix[index] : this.rest;
  }
}
