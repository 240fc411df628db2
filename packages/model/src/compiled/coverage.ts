import type { Union } from '../plan/choices.ts';
import type { ObjectPlan } from '../plan/object-plan.ts';
import type { Site } from '../plan/site.ts';

/** V8 does not optimise a function much longer than this makes. */
const mostFields = 400;

/** The site's only choice, if that is a union which the value settles by being null or by its tag. */
export function directUnionOf(site: Site): Union | undefined {
  const [only, ...others] = site.choices;
  if (only?.kind !== 'union' || others.length > 0 || site.hasFields || site.hasItems) return undefined;
  if (only.nullable) return only.nullable.nullBranch && only;
  const { tag } = only;
  const isPlain = (branch: Site): boolean =>
    branch.conversions.length === 0 && !branch.object.at(tag?.name ?? '')?.converts;
  return tag && only.branches.every(isPlain) ? only : undefined;
}

/** Whether generated code does a site's own work. What it does not is handed to the interpreter. */
export function isCovered(site: Site): boolean {
  if (site.choices.length === 0) return isPlain(site);
  const union = directUnionOf(site);
  if (!union || !isPlain(site)) return false;
  return union.branches.every((branch) => branch.choices.length === 0 && isPlain(branch) && isPlain(site.with(branch)));
}

function isPlain(site: Site): boolean {
  if (site.config.frozen || site.conversions.some((step) => step.readsScope)) return false;
  const isContainer = site.hasFields || site.hasItems || site.nodes.some((node) => node.checks.length > 0);
  if (isContainer && site.readsScope) return false;
  // These keywords must see the contents after coercion but before defaults, a state that generated code skips.
  const comparesContents = site.nodes.some((node) => node.uniqueItems || node.enum || node.const !== undefined);
  if (isContainer && comparesContents && site.converts) return false;
  if (site.hasItems && site.array.prefix.length + site.array.containers.length + site.array.sweepers.length > 0)
    return false;
  return !site.hasFields || isPlainObject(site.object);
}

function isPlainObject(object: ObjectPlan): boolean {
  if (object.hasPatterns || object.names || object.list.length > mostFields) return false;
  if (object.aliased.length + object.dependents.length + object.sweepers.length > 0) return false;
  return object.list.every((field) => !field.site.config.validate_default);
}
