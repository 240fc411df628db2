/** Steps 4 to 7: defaults, validations, checks and computed fields. It builds the value that the caller gets. */
import { type JsonValue, setOwn, valueAt } from '@covenant/contract';
import { type Fault, pathOf, refusalFault } from '../errors/fault.ts';
import { Refusal, skipped } from '../language.ts';
import type { FieldPlan, ObjectPlan } from '../plan/object-plan.ts';
import { Work } from '../plan/reach.ts';
import type { Site } from '../plan/site.ts';
import { applySteps } from './apply-steps.ts';
import { check } from './check.ts';
import { extraFault } from './check-fields.ts';
import { conditionalBranch } from './conditions.ts';
import { defaultOf, noteDefaulted } from './defaults.ts';
import { unevaluatedKeys } from './evaluated.ts';
import { prepare } from './prepare.ts';
import type { Key, Run } from './run.ts';
import { branchTaken } from './unions.ts';
import { copyDeep, type Fields, freezeDeep, isRecord } from './values.ts';

const laterWork = Work.fills | Work.judges;

export function finish(site: Site, value: unknown, run: Run): unknown {
  const resolved = resolve(site, value, run);
  return conclude(resolved, fill(resolved, value, run), run);
}

/** The site together with the branches that apply to this value. */
export function resolve(site: Site, value: unknown, run: Run, sofar: Site = site): Site {
  let resolved = sofar;
  for (const choice of site.choices) {
    if (choice.kind === 'not' || run.peek()?.closed) continue;
    const isUnion = choice.kind === 'union';
    const matters = isUnion || choice.work & laterWork || resolved.config.extra !== 'allow';
    const branch = matters && (isUnion ? branchTaken(choice, value, run) : conditionalBranch(choice, value, run));
    if (branch) resolved = resolve(branch, value, run, resolved.with(branch));
  }
  return resolved;
}

/** Everything inside a list or an object. */
function fill(site: Site, value: unknown, run: Run): unknown {
  if (typeof value !== 'object' || value === null || run.peek()?.closed) return value;
  if (site.hasItems && Array.isArray(value)) return fillItems(site, value, run);
  const isDescribed = site.hasFields || site.hasRules;
  return isDescribed && isRecord(value) ? fillFields(site, value, run) : value;
}

function sweptSites(site: Site, value: unknown, run: Run): Map<Key, Site> | undefined {
  const all = site.work & laterWork ? unevaluatedKeys(site, value, run, laterWork) : [];
  return all.length > 0 ? new Map(all.flatMap(({ swept, keys }) => keys.map((key) => [key, swept]))) : undefined;
}

function fillItems(site: Site, items: readonly unknown[], run: Run): unknown[] {
  const swept = sweptSites(site, items, run);
  return Array.from(items, (item, index) => {
    const itemSite = site.array.at(index) ?? swept?.get(index);
    if (!itemSite) return item;
    run.enter(index);
    const finished = finish(itemSite, item, run);
    run.leave();
    return finished;
  });
}

function fillFields(site: Site, record: Fields, run: Run): Fields {
  const { object } = site;
  const { session } = run;
  const { holder, fieldName, faultyFields } = session;
  const result: Fields = {};
  // Validations wait until all their siblings are in place, and those that read siblings go last.
  const waiting: [string, Site][] = [];
  let defaulted: string[] | undefined;
  let found = 0;
  let readsScope = false;

  function add(key: string, child: Site | undefined, given: unknown): void {
    let value = given;
    if (child) {
      run.enter(key);
      session.fieldName = key;
      const resolved = resolve(child, given, run);
      value = run.peek()?.kept?.value ?? fill(resolved, given, run);
      if (resolved.hasRules || (typeof value === 'object' && resolved.work & Work.fills)) waiting.push([key, resolved]);
      readsScope ||= resolved.readsScope;
      run.leave();
    }
    setOwn(result, key, value);
  }

  session.holder = record;
  for (const field of object.list) {
    const given = field.isInherited && !Object.hasOwn(record, field.name) ? undefined : record[field.name];
    const isGiven = given !== undefined;
    if (isGiven) found++;
    if (field.computed !== undefined) continue;
    if (isGiven) add(field.name, field.site, given);
    else if ((field.default !== undefined || field.freshDefault) && !field.isRequired) {
      const isChecked = field.site.config.validate_default;
      add(field.name, isChecked ? field.site : undefined, defaultFor(field, isChecked, run));
      defaulted ??= [];
      defaulted.push(field.name);
    }
  }
  const keys = Object.keys(record);
  const swept = keys.length > found ? sweptSites(site, record, run) : undefined;
  for (const key of keys.length > found ? keys : []) {
    if (object.fields.has(key) || record[key] === undefined) continue;
    const child = object.undeclared(key) ?? swept?.get(key);
    if (child || object.extra === 'allow' || object.required.has(key)) add(key, child, record[key]);
    else if (object.extra === 'forbid') run.refuseAt(key, extraFault(site, key, record, undefined));
  }

  session.holder = result;
  session.faultyFields = faultyFieldsOf(run);
  if (readsScope) waiting.sort(([, left], [, right]) => Number(left.readsScope) - Number(right.readsScope));
  for (const [key, child] of waiting) {
    session.fieldName = key;
    run.enter(key);
    const given = result[key];
    const value = conclude(child, given, run);
    run.leave();
    if (value !== given) setOwn(result, key, value);
  }
  session.holder = holder;
  session.fieldName = fieldName;
  session.faultyFields = faultyFields;
  if (defaulted) noteDefaulted(result, defaulted);
  return result;
}

function faultyFieldsOf(run: Run): Set<Key> | undefined {
  const mark = run.peek();
  if (!mark?.failed) return undefined;
  return new Set([...(mark.children ?? [])].filter(([, child]) => child.failed).map(([key]) => key));
}

function defaultFor(field: FieldPlan, isChecked: boolean, run: Run): unknown {
  const kept = run.peek()?.children?.get(field.name)?.kept;
  if (kept) return kept.value;
  const value = defaultOf(field.default, field.freshDefault);
  if (!isChecked) return value;
  run.enter(field.name);
  const prepared = prepare(field.site, value, run);
  check(field.site, prepared, run);
  run.leave();
  return prepared;
}

/** A value's own validations, checks and computed fields, once all inside it has passed. */
function conclude(site: Site, filled: unknown, run: Run): unknown {
  const mark = run.peek();
  if (mark && (mark.failed || mark.closed)) return filled;
  const errorsBefore = run.errorCount;
  const value = site.hasRules ? applySteps(site.validations, filled, run, 'validation') : filled;
  if (mark?.kept) return filled;
  if (typeof value !== 'object' || value === null || run.errorCount > errorsBefore) return value;
  // Only `fill` makes an object that is ours to add to.
  const isOwn = value === filled && (Array.isArray(value) ? site.hasItems : site.hasFields || site.hasRules);
  let result: unknown = value;
  if ((site.hasFields || site.hasRules) && isRecord(value)) {
    const record = isOwn ? value : { ...value };
    runChecks(site.object, record, run);
    if (run.errorCount === errorsBefore) compute(site.object, record, run);
    result = record;
  }
  return site.config.frozen ? freezeDeep(isOwn ? result : copyDeep(result)) : result;
}

function report(found: Fault, loc: readonly string[], isWarning: boolean, run: Run): void {
  if (isWarning) {
    run.warn(found, loc);
    return;
  }
  run.session.path.push(...loc);
  run.fail(found);
  run.session.path.length -= loc.length;
}

function runChecks(object: ObjectPlan, record: Fields, run: Run): void {
  for (const { check: written, loc, test } of object.checks) {
    const refusal = test(record);
    if (!refusal) continue;
    const found = refusalFault(refusal, 'check_failed', undefined, valueAt(record as JsonValue, loc));
    report({ ...found, schemaPath: pathOf(written) }, loc, written.severity === 'warning', run);
  }
}

function compute(object: ObjectPlan, record: Fields, run: Run): void {
  for (const { field, expression } of object.computed) {
    const value = expression.evaluate(record);
    if (value instanceof Refusal)
      run.refuseAt(field.name, refusalFault(value, 'expression_error', undefined, undefined));
    else if (value !== skipped) setOwn(record, field.name, value);
  }
}
