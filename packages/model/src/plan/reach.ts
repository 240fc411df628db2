import { childrenOf, type SchemaNode } from '@covenant/contract';

/** The kinds of work that a node or anything beneath it asks for. A pass skips what has none of its kind. */
export const Work = {
  /** Changes a value before the standard keywords see it. */
  converts: 1,
  /** Can refuse a value that the standard keywords accept. */
  judges: 2,
  /** Changes a value afterwards. */
  fills: 4,
  /** Must be masked. */
  hides: 8,
} as const;

function ownWork(node: SchemaNode, isLax: boolean): number {
  const { config } = node;
  const hasFields = node.properties !== undefined;
  const converts =
    isLax ||
    node.coercions.length > 0 ||
    node.aliases !== undefined ||
    node.onError !== undefined ||
    (hasFields && config.alias_generator !== null) ||
    config.str_strip_whitespace ||
    config.str_to_lower ||
    config.str_to_upper ||
    config.coerce_numbers_to_str ||
    config.from_attributes;
  const hasDefault = node.default !== undefined || node.freshDefault !== undefined;
  const judges =
    node.validations.length > 0 ||
    node.checks.length > 0 ||
    (hasDefault && config.validate_default) ||
    (hasFields && config.extra === 'forbid');
  const fills =
    hasDefault ||
    node.computed !== undefined ||
    node.exclude ||
    config.frozen ||
    (hasFields && config.extra !== 'allow');
  const hides = node.secret || config.hide_input_in_errors;
  return (
    (converts ? Work.converts : 0) | (judges ? Work.judges : 0) | (fills ? Work.fills : 0) | (hides ? Work.hides : 0)
  );
}

/** The `Work` of every node by its id. Each kind travels up each edge once, so this is linear. */
export function workBeneath(nodes: readonly SchemaNode[], isLax: (node: SchemaNode) => boolean): Uint8Array {
  const work = Uint8Array.from(nodes, (node) => ownWork(node, isLax(node)));
  const pending = nodes.filter(({ id }) => work[id]);
  if (pending.length === 0) return work;
  const parents: SchemaNode[][] = nodes.map(() => []);
  for (const node of nodes) for (const child of childrenOf(node)) parents[child.id]?.push(node);
  for (let node = pending.pop(); node; node = pending.pop()) {
    for (const parent of parents[node.id] ?? []) {
      const before = work[parent.id] ?? 0;
      work[parent.id] = before | (work[node.id] ?? 0);
      if (work[parent.id] !== before) pending.push(parent);
    }
  }
  return work;
}
