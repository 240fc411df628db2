import type { SchemaNode } from '@covenant/contract';
import { fault, pathOf } from '../errors/fault.ts';
import type { Site } from '../plan/site.ts';
import { check } from './check.ts';
import type { Run } from './run.ts';
import { passes } from './trials.ts';

export function checkItems(site: Site, items: readonly unknown[], run: Run): boolean {
  const { array } = site;
  let ok = true;
  for (let index = 0; index < items.length; index++) {
    const itemSite = array.at(index);
    if (!itemSite) break;
    if (itemSite === array.rest && itemSite.forbidsKey) {
      const ctx = { max_length: index, actual_length: items.length, unit: 'item' } as const;
      return run.fail(fault('too_long', ctx, items));
    }
    run.enter(index);
    ok = check(itemSite, items[index], run) && ok;
    run.leave();
    if (!ok && (run.quiet || site.config.fail_fast)) return false;
  }
  for (const { node, test } of array.containers) ok = checkContains(node, test, items, run) && ok;
  return ok;
}

function checkContains(node: SchemaNode, test: Site, items: readonly unknown[], run: Run): boolean {
  const { minContains = 1, maxContains } = node;
  let actual = 0;
  for (let index = 0; index < items.length; index++) {
    if (maxContains === undefined && actual >= minContains) break;
    run.enter(index);
    if (passes(test, items[index], run)) actual++;
    run.leave();
  }
  if (actual >= minContains && (maxContains === undefined || actual <= maxContains)) return true;
  const ctx = { min_contains: minContains, ...(maxContains !== undefined && { max_contains: maxContains }), actual };
  return run.fail(fault('contains', ctx, items, pathOf(node, 'contains')));
}
