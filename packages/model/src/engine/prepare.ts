/** Steps 1 and 2: names and coercion. Whatever changes is copied, so the input stays as it is. */
import { allowsType, type Path, setOwn } from '@covenant/contract';
import { directBranch } from '../plan/choices.ts';
import type { FieldPlan, ObjectPlan } from '../plan/object-plan.ts';
import { Work } from '../plan/reach.ts';
import type { Site } from '../plan/site.ts';
import { applySteps } from './apply-steps.ts';
import { conditionalBranch } from './conditions.ts';
import { unevaluatedKeys } from './evaluated.ts';
import { omitted, prepareOrRecover } from './recover.ts';
import type { Key, Run } from './run.ts';
import { convertInUnion } from './unions.ts';
import { type Fields, hasField, isRecord } from './values.ts';

export function prepare(site: Site, input: unknown, run: Run): unknown {
  if (!site.converts) return input;
  const mark = run.peek();
  if (mark && (mark.closed || mark.kept)) return input;
  let value = applySteps(site.conversions, input, run, 'coercion');
  if (run.peek()?.closed) return value;
  if (site.hasItems && Array.isArray(value)) value = prepareItems(site, value, run);
  else if (site.hasFields && isRecord(value)) value = prepareFields(site.object, value, run);

  for (const choice of site.choices) {
    if (!(choice.work & Work.converts) || choice.kind === 'not') continue;
    const isUnion = choice.kind === 'union';
    const branch = isUnion ? directBranch(choice, value) : conditionalBranch(choice, value, run);
    if (branch) value = prepare(branch, value, run);
    else if (isUnion) value = convertInUnion(choice, site, value, run);
  }
  return site.hasFields || site.hasItems ? prepareUnevaluated(site, value, run) : value;
}

function prepareItems(site: Site, items: readonly unknown[], run: Run): readonly unknown[] {
  const { array } = site;
  const prepared: unknown[] = [];
  let hasChanged = false;
  for (let index = 0; index < items.length; index++) {
    const itemSite = array.at(index);
    let item = items[index];
    if (itemSite?.converts) {
      // Later passes find an item under its new index, once earlier ones have been left out.
      run.enter(prepared.length);
      item = itemSite.onError ? prepareOrRecover(itemSite, item, run, index) : prepare(itemSite, item, run);
      run.leave();
    }
    hasChanged ||= !Object.is(item, items[index]);
    if (item !== omitted) prepared.push(item);
  }
  return hasChanged ? prepared : items;
}

function prepareFields(object: ObjectPlan, input: Fields, run: Run): Fields {
  const { session } = run;
  const { holder, fieldName } = session;
  let record = object.aliased.length > 0 ? rename(object, input, run) : input;
  let recoverable: string[] | undefined;

  function replace(key: string, value: unknown): void {
    if (record === input) record = { ...input };
    if (value === omitted) delete record[key];
    else setOwn(record, key, value);
  }

  const named = record;
  for (const key in named) {
    const field = object.fields.get(key);
    const site = field ? field.site : object.undeclared(key);
    const given = named[key];
    if (!site?.converts || given === undefined || field?.computed !== undefined) continue;
    if (given === '' && site.plan.mode === 'strings' && isBlankAbsent(site, field)) {
      replace(key, object.required.has(key) && allowsType(site.possibleTypes, 'null') ? null : omitted);
    } else if (site.onError) {
      recoverable ??= [];
      recoverable.push(key);
    } else {
      session.holder = record;
      session.fieldName = key;
      run.enter(key);
      const value = prepare(site, given, run);
      run.leave();
      if (value !== given) replace(key, value);
    }
  }
  // These are tried in full, and their rules may read siblings: so they come last, and see the defaults.
  if (recoverable) session.holder = withDefaults(object, record);
  for (const key of recoverable ?? []) {
    session.fieldName = key;
    run.enter(key);
    const value = prepareOrRecover(object.at(key) as Site, record[key], run, key);
    run.leave();
    if (value !== record[key]) replace(key, value);
  }
  session.holder = holder;
  session.fieldName = fieldName;
  return record;
}

function withDefaults({ list }: ObjectPlan, record: Fields): Fields {
  const defaults = list.filter((field) => field.default !== undefined).map((field) => [field.name, field.default]);
  return { ...Object.fromEntries(defaults), ...record };
}

/** A form sends an untouched input as blank text, which only a text field can mean as a value. */
function isBlankAbsent(site: Site, field: FieldPlan | undefined): boolean {
  if (!field || site.shape?.coercions.length) return false;
  return !allowsType(site.possibleTypes, 'string') || site.hasTypedFormat;
}

function readPath(record: Fields, path: Path): unknown {
  let value: unknown = record;
  for (const step of path) {
    if (Array.isArray(value) && typeof step === 'number') value = value.at(step);
    else if (isRecord(value) && hasField(value, String(step))) value = value[step];
    else return undefined;
  }
  return value;
}

function rename(object: ObjectPlan, input: Fields, run: Run): Fields {
  const mark = run.peek();
  const found = new Map<string, unknown>();
  const spent = new Set<string>();
  for (const { name, inputNames = [] } of object.aliased) {
    if (mark?.named?.has(name)) continue;
    const path = inputNames.find((each) => readPath(input, each) !== undefined);
    if (path?.length === 1 && path[0] === name) continue;
    if (hasField(input, name)) spent.add(name);
    if (!path) continue;
    found.set(name, readPath(input, path));
    const source = String(path[0]);
    const sourceField = object.fields.get(source);
    const isOwnValue = sourceField && (sourceField.inputNames?.some((each) => each.join() === source) ?? true);
    if (!isOwnValue) spent.add(source);
  }
  if (found.size + spent.size === 0) return input;
  // A branch that declares the same fields must not look for their aliases again.
  run.mark().named = new Set([...(mark?.named ?? []), ...found.keys()]);
  return Object.fromEntries([...Object.entries(input).filter(([key]) => !spent.has(key)), ...found]);
}

function prepareUnevaluated(site: Site, input: unknown, run: Run): unknown {
  let value = input;
  for (const { swept, keys } of unevaluatedKeys(site, input, run, Work.converts)) {
    for (const key of keys) {
      const given = (value as Record<Key, unknown>)[key];
      run.enter(key);
      const prepared = prepare(swept, given, run);
      run.leave();
      if (prepared === given) continue;
      if (value === input) value = Array.isArray(input) ? [...input] : { ...(input as Fields) };
      setOwn(value as Fields, String(key), prepared);
    }
  }
  return value;
}
