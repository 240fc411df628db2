import {
  allowsType,
  type Contract,
  isJsonObject,
  type SchemaNode,
  shapeOfAll,
  typesOf,
  viewOf,
} from '@covenant/contract';
import type { Losses } from '../losses.ts';
import { readsSiblings } from './conversions.ts';
import { Effect, Effects } from './effects.ts';
import { fillValue } from './fill-value.ts';
import { activeKeywordsOf, type Builder, partsOf, type Setting } from './site.ts';
import { keywordOf, newValue, type Value } from './value.ts';

export interface Blueprint {
  readonly root: Value;
  readonly definitions: ReadonlyMap<string, Value>;
}

/** The node that this one only points at. */
function targetOf(node: SchemaNode): SchemaNode | undefined {
  const [keyword, ...others] = activeKeywordsOf(node);
  if (others.length > 0 || node.discriminator !== undefined) return undefined;
  return keyword === '$ref' ? node.ref : keyword === 'allOf' && node.allOf?.length === 1 ? node.allOf[0] : undefined;
}

function idsOf(nodes: readonly SchemaNode[] | undefined): string {
  return nodes?.map(({ id }) => id).join() ?? '';
}

class ValueBuilder implements Builder {
  readonly contract: Contract;
  readonly losses: Losses;
  readonly effects: Effects;
  readonly recovering = new Set<SchemaNode>();
  readonly #values = new Map<string, Value>();
  readonly #pending: (() => void)[] = [];
  readonly #targets: ReadonlySet<SchemaNode | undefined>;
  readonly #isConfigured: boolean;

  constructor(contract: Contract, losses: Losses) {
    const { nodes } = viewOf(contract);
    this.contract = contract;
    this.losses = losses;
    this.effects = new Effects(nodes);
    this.#targets = new Set(nodes.map(({ ref }) => ref));
    this.#isConfigured = nodes.some(({ config }) => config.str_min_length !== null || config.str_max_length !== null);
  }

  valueOf(given: readonly SchemaNode[], around: Setting): Value {
    const active = given.filter((node) => activeKeywordsOf(node).length > 0 || node.definitionName !== undefined);
    const heads = [...new Set(active.length > 0 ? active : given.slice(0, 1))];
    const [first] = heads;
    if (!first) return newValue({ kind: 'any' }, undefined, around.role !== undefined);
    const setting = this.#essenceOf(heads, around);
    const target = heads.length === 1 && !setting.taken ? targetOf(first) : undefined;
    if (target && first.definitionName === undefined) return this.valueOf([target], around);

    const { types, taken, converted, lenders, role, isField } = setting;
    const key = `${idsOf(heads)};${types};${taken};${idsOf(converted)};${idsOf(lenders)};${role};${isField}`;
    const known = this.#values.get(key);
    if (known) return known;
    const value = newValue({ kind: 'any' }, shapeOfAll(heads), role !== undefined);
    if (heads.length === 1 && !taken && this.#targets.has(first)) value.title = first.definitionName ?? first.title;
    this.#values.set(key, value);
    this.#pending.push(() => {
      if (target) value.body = { kind: 'same', as: this.valueOf([target], around) };
      else fillValue(value, this, heads, setting);
    });
    return value;
  }

  /** Without what makes no difference to these nodes, so that a definition is the same value wherever it can be. */
  #essenceOf(heads: readonly SchemaNode[], around: Setting): Setting {
    const parts = partsOf(heads);
    const [first] = heads as [SchemaNode];
    const isNamed = heads.length === 1 && this.#targets.has(first);
    const own = heads.length === 1 ? typesOf(first) : undefined;
    const addsTypes = around.types && !own?.every((type) => allowsType(around.types, type));
    const lent = (around.lenders ?? []).filter((node) => this.effects.of([node]) & Effect.converts);
    const lenders = lent.length > 0 ? (shapeOfAll(around.lenders ?? [])?.parts ?? []) : [];
    const converted = around.converted?.filter((node) => parts.includes(node) || lenders.includes(node)) ?? [];
    const isSameAnyway = isNamed && lenders.length === 0 && !this.effects.of(heads) && !this.#isConfigured;
    return {
      types: addsTypes ? around.types : undefined,
      role: isSameAnyway ? undefined : around.role,
      taken: around.taken,
      converted: converted.length > 0 ? converted : undefined,
      lenders: lenders.length > 0 ? lenders : undefined,
      isField: around.isField === true && (shapeOfAll(heads)?.validations.some(readsSiblings) ?? false),
    };
  }

  finish(): void {
    for (const fill of this.#pending) fill();
  }
}

const lostSettings = {
  fail_fast: 'Every fault is reported, not only the first.',
  allow_inf_nan: 'Infinity and NaN are refused.',
} as const;

function reportSettings(nodes: readonly SchemaNode[], losses: Losses): void {
  for (const node of nodes) {
    const declared = isJsonObject(node.raw) ? node.raw['x-config'] : undefined;
    if (!isJsonObject(declared)) continue;
    for (const [name, msg] of Object.entries(lostSettings)) {
      if (declared[name] === true) losses.add(keywordOf(node, 'x-config'), msg, name);
    }
  }
}

/** The contract's root and definitions as values. What neither Zod nor Pydantic can do is added to the losses. */
export function buildBlueprint(contract: Contract, losses: Losses): Blueprint {
  const view = viewOf(contract);
  const builder = new ValueBuilder(contract, losses);
  const root = builder.valueOf([view.root], {});
  const definitions = new Map([...view.definitions].map(([name, node]) => [name, builder.valueOf([node], {})]));
  builder.finish();
  reportSettings(view.nodes, losses);
  for (const node of view.nodes) {
    if (node.onError === undefined || node.definitionName !== undefined || builder.recovering.has(node)) continue;
    losses.add(
      node,
      'Only a named field or the items of a list can recover, so a fault here is an error.',
      'x-on-error',
    );
  }
  return { root, definitions };
}
