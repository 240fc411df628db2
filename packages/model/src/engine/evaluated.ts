import type { SchemaNode } from '@covenant/contract';
import { type Choice, directBranch } from '../plan/choices.ts';
import type { Site } from '../plan/site.ts';
import { conditionalBranch, readsFaultyField } from './conditions.ts';
import type { Key, Run } from './run.ts';
import { accepts, passes } from './trials.ts';
import { type Fields, isRecord } from './values.ts';

export interface Unevaluated {
  /** The site of `unevaluatedProperties` or `unevaluatedItems`. */
  readonly swept: Site;
  readonly keys: readonly Key[];
}

const none: readonly Unevaluated[] = [];

/** The keys that are left to each `unevaluated` keyword of a site. `work` limits it to keywords that have some. */
export function unevaluatedKeys(site: Site, value: unknown, run: Run, work?: number): readonly Unevaluated[] {
  const isList = Array.isArray(value);
  if (isList ? !site.hasItems : !site.hasFields || !isRecord(value)) return none;
  const { sweepers } = isList ? site.array : site.object;
  if (sweepers.length === 0) return none;
  return sweepers.flatMap((node) => {
    const swept = site.plan.siteOf([sweeperOf(node, isList) as SchemaNode], isList ? site.holder : site);
    if (work !== undefined && !(swept.work & work)) return [];
    const record = value as Fields;
    const keys = new Set<Key>(isList ? value.keys() : Object.keys(record).filter((key) => record[key] !== undefined));
    strikeEvaluated(site.plan.siteOf([node], site.holder), node, value, keys, run);
    return { swept, keys: [...keys] };
  });
}

function sweeperOf(node: SchemaNode, isList: boolean): SchemaNode | undefined {
  return isList ? node.unevaluatedItems : node.unevaluatedProperties;
}

function strikeEvaluated(site: Site, asking: SchemaNode, value: unknown, keys: Set<Key>, run: Run): void {
  const isList = Array.isArray(value);
  if (site.nodes.some((node) => node !== asking && sweeperOf(node, isList))) keys.clear();
  for (const key of keys) {
    if (typeof key === 'string' ? site.object.at(key) : isItemEvaluated(site, value as unknown[], key, run))
      keys.delete(key);
  }
  for (const choice of site.choices) {
    if (keys.size === 0) return;
    for (const branch of annotatingBranches(choice, value, run))
      if (branch) strikeEvaluated(branch, asking, value, keys, run);
  }
}

function isItemEvaluated({ array, plan }: Site, items: readonly unknown[], index: number, run: Run): boolean {
  if (array.at(index)) return true;
  // Only 2020-12 counts the items that `contains` matched.
  return plan.contract.dialect !== '2019-09' && array.containers.some(({ test }) => passes(test, items[index], run));
}

/** Where the value is refused anyway every branch counts, so that one fault does not bring a second error. */
function annotatingBranches(choice: Choice, value: unknown, run: Run): readonly (Site | undefined)[] {
  if (choice.kind === 'not') return [];
  if (choice.kind === 'dependent') return [conditionalBranch(choice, value, run)];
  if (choice.kind === 'if') {
    if (readsFaultyField(choice.test, run)) return [choice.test, choice.whenTrue, choice.whenFalse];
    return passes(choice.test, value, run) ? [choice.test, choice.whenTrue] : [choice.whenFalse];
  }
  const direct = directBranch(choice, value);
  if (direct) return [direct];
  const decision = run.peek()?.decisions?.get(choice.key);
  if (decision?.failed) return choice.branches;
  if (decision && choice.keyword === 'oneOf') return [decision.branch];
  const accepting = choice.branches.filter((branch) => branch === decision?.branch || accepts(branch, value, run));
  return accepting.length > 0 ? accepting : choice.branches;
}
