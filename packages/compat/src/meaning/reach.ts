import { childrenOf, constantsOf, inPlaceChildrenOf, type RuleUse, type SchemaNode, typesOf } from '@covenant/contract';
import { fieldReads, findValidation, laxTargetOf, parseExpression } from '@covenant/model';

/** What a node, or something beneath it, does beyond the standard keywords. */
export const Effect = {
  /** Changes a JSON value before the keywords see it. */
  converts: 1,
  /** Adds or drops fields after the keywords. */
  fills: 2,
  /** Can refuse a record, and whether it does depends on what else applies at its place. */
  judgesTogether: 4,
  forbidsExtras: 8,
  /** Has a format, which decides how an expression reads the field. */
  hasFormat: 16,
  /** Can refuse what the keywords accept. */
  judges: 32,
  /** Has a rule that reads the other fields of the nearest object above. */
  readsSiblings: 64,
} as const;

/** The siblings that a validation reads, or `all` where that cannot be known. */
export function siblingsRead({ name, options, severity }: RuleUse): readonly (readonly string[])[] | 'all' {
  const rule = findValidation(name);
  if (!rule || rule.registered) return 'all';
  if (!rule.readsScope || severity === 'warning') return [];
  if (name === 'only_allow_if') return [[String(Object(options.condition).field)]];
  if (name !== 'expression') return 'all';
  const reads = fieldReads(parseExpression(String(options.rule)));
  return reads.filter(({ path, viaSelf }) => viaSelf || path[0] !== 'value').map(({ path }) => path);
}

export function readsSiblings(use: RuleUse): boolean {
  const reads = siblingsRead(use);
  return reads === 'all' || reads.length > 0;
}

/** The effects of every node, by its id. */
export function effectsBeneath(nodes: readonly SchemaNode[]): Uint8Array {
  const effects = Uint8Array.from(nodes, ownEffects);
  const parents: { node: SchemaNode; passes: number }[][] = nodes.map(() => []);
  for (const node of nodes) {
    const children = childrenOf(node);
    if (children.length === 0) continue;
    // These only ask a question: what they convert or fill is thrown away.
    const tests = [node.if, node.not, node.contains, node.propertyNames];
    const sameHolder = new Set([
      ...inPlaceChildrenOf(node),
      ...(node.prefixItems ?? []),
      node.items,
      node.unevaluatedItems,
      node.contains,
    ]);
    for (const child of children) {
      const passes =
        (tests.includes(child) ? 0 : Effect.readsSiblings - 1) | (sameHolder.has(child) ? Effect.readsSiblings : 0);
      parents[child.id]?.push({ node, passes });
    }
  }
  const pending = nodes.filter(({ id }) => effects[id]);
  for (let child = pending.pop(); child; child = pending.pop()) {
    for (const { node, passes } of parents[child.id] ?? []) {
      const before = effects[node.id] ?? 0;
      effects[node.id] = before | ((effects[child.id] ?? 0) & passes);
      if (effects[node.id] !== before) pending.push(node);
    }
  }
  return effects;
}

function ownEffects(node: SchemaNode): number {
  const { config } = node;
  const hasFields = node.properties !== undefined;
  const hasDefault = node.default !== undefined || node.freshDefault !== undefined;
  const rules = node.validations.filter((use) => use.severity === 'error' || readsSiblings(use));
  const forbids = hasFields && config.extra === 'forbid';
  const onContainer = typesOf(node)?.some((type) => type === 'object' || type === 'array') ?? true;
  const siblings = rules.some(readsSiblings);
  const together =
    siblings ||
    node.checks.some(({ severity }) => severity === 'error') ||
    node.computed !== undefined ||
    (hasDefault && config.validate_default) ||
    rules.some(({ name }) => name === 'expression' || (onContainer && /length|unique|only_allow/.test(name)));
  return (
    (converts(node) ? Effect.converts : 0) |
    (hasDefault || node.computed !== undefined || (hasFields && config.extra === 'ignore') ? Effect.fills : 0) |
    (together ? Effect.judgesTogether : 0) |
    (forbids ? Effect.forbidsExtras : 0) |
    (node.format === undefined ? 0 : Effect.hasFormat) |
    (together || forbids || rules.length > 0 ? Effect.judges : 0) |
    (siblings ? Effect.readsSiblings : 0)
  );
}

function converts(node: SchemaNode): boolean {
  const { config } = node;
  if (node.coercions.length > 0 || node.aliases || node.onError) return true;
  if (node.properties && config.alias_generator !== null) return true;
  const isDescribed = (node.types ?? node.enum ?? node.const ?? node.pattern ?? node.minLength) !== undefined;
  const setsText =
    config.str_strip_whitespace || config.str_to_lower || config.str_to_upper || config.coerce_numbers_to_str;
  const mayBeText = node.types?.includes('string') ?? (isDescribed || node.validations.length + node.checks.length > 0);
  if (setsText && mayBeText) return true;
  if (config.mode !== 'lax') return false;
  const types = node.types ?? (constantsOf(node) ? typesOf(node) : undefined) ?? [];
  const hasTypedFormat = laxTargetOf('string', node.format) !== 'string';
  return hasTypedFormat || types.some((type) => type === 'integer' || type === 'number' || type === 'boolean');
}
