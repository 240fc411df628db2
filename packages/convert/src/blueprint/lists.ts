import { type SchemaNode, shapeOfAll } from '@covenant/contract';
import { Effect } from './effects.ts';
import { type Demands, limitsOn } from './limits.ts';
import { noteRecovery } from './members.ts';
import { childOf, type Site } from './site.ts';
import { coveragesOf, unevaluatedStep } from './unevaluated.ts';
import { json, step, type Value } from './value.ts';

export function describesItems(part: SchemaNode): boolean {
  return (part.items ?? part.prefixItems ?? part.contains ?? part.unevaluatedItems) !== undefined;
}

/** Where `unevaluatedItems` starts, if that is the same for every list. */
function sweptFrom(part: SchemaNode): number | undefined {
  const [own, ...conditional] = coveragesOf(part, 'unevaluatedItems');
  if (own.coversAll) return Number.POSITIVE_INFINITY;
  if (conditional.length > 0 || own.parts.some(({ contains }) => contains)) return undefined;
  return Math.max(0, ...own.parts.map(({ prefixItems }) => prefixItems?.length ?? 0));
}

function headsAt(parts: readonly SchemaNode[], index: number): SchemaNode[] {
  return parts.flatMap((part) => {
    const isSwept = part.unevaluatedItems && index >= (sweptFrom(part) ?? Number.POSITIVE_INFINITY);
    return part.prefixItems?.[index] ?? part.items ?? (isSwept ? part.unevaluatedItems : undefined) ?? [];
  });
}

export function fillList(value: Value, site: Site, demands: Demands): void {
  const { parts, builder } = site;
  const length = Math.max(0, ...parts.map((part) => part.prefixItems?.length ?? 0));
  const prefix = Array.from({ length }, (_, index) => childOf(site, (nodes) => headsAt(nodes, index)));
  const restHeads = headsAt(parts, length);
  const items = restHeads.length > 0 ? childOf(site, (nodes) => headsAt(nodes, length)) : undefined;
  value.body = { kind: 'list', prefix, items, limits: limitsOn('array', demands) };

  const itemShape = shapeOfAll(restHeads);
  if (items && itemShape?.onError && !site.role) {
    noteRecovery(site, itemShape, true);
    const fallback = itemShape.onError === 'default' ? itemShape.default : undefined;
    const options = {
      fallback: fallback === undefined ? undefined : json(fallback),
      first: length > 0 ? json(length) : undefined,
    };
    value.conversions.push(step('recover_items', [items], options));
  }
  for (const part of parts) {
    const { contains, minContains = 1, maxContains, unevaluatedItems } = part;
    if (contains && (minContains > 0 || maxContains !== undefined)) {
      const lenders = [...headsAt(site.lenders ?? [], length), ...restHeads];
      const bounds = {
        least: minContains === 1 ? undefined : json(minContains),
        most: maxContains === undefined ? undefined : json(maxContains),
      };
      value.guards.push(step('contains_items', [builder.valueOf([contains], { role: 'question', lenders })], bounds));
    }
    if (unevaluatedItems && unevaluatedItems.raw !== true && sweptFrom(part) === undefined) {
      value.guards.push(
        unevaluatedStep(site, unevaluatedItems, coveragesOf(part, 'unevaluatedItems'), 'unevaluatedItems'),
      );
    }
  }
  if (!demands.isUnique) return;
  const effects = builder.effects.beneath([...parts, ...(site.lenders ?? [])]);
  (effects & Effect.converts ? value.rules : value.guards).push(step('is_unique'));
  const asking = parts.find((part) => part.uniqueItems);
  if (asking && effects & Effect.converts && effects & Effect.fills) {
    builder.losses.add(asking, 'The items are compared after their defaults are filled in, not before.', 'uniqueItems');
  }
}
