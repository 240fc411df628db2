import { jsonEqual, setOwn } from '@covenant/contract';
import { defaultedFields } from '../engine/defaults.ts';
import { resolve } from '../engine/finish.ts';
import { type Key, type Run, startRun } from '../engine/run.ts';
import { type Fields, isRecord } from '../engine/values.ts';
import type { DumpOptions, FieldSelection } from '../model.ts';
import { directBranch } from '../plan/choices.ts';
import { type FieldPlan, serializedName } from '../plan/object-plan.ts';
import type { Site } from '../plan/site.ts';
import { isSecret, isSecretAlias, secretMask, siteBelow } from './secrets.ts';

type Selection = FieldSelection | undefined;

/** Where a value is in the contract, and what is left of `include` and `exclude` there. */
interface Position {
  readonly site: Site | undefined;
  /** Every branch that might apply, so that a secret stays masked whichever was taken. */
  readonly outline: Site | undefined;
  readonly include: Selection;
  readonly exclude: Selection;
}

export function dump(site: Site, value: unknown, options: DumpOptions): unknown {
  const { include, exclude } = options;
  return dumpValue(value, { site, outline: site, include, exclude }, options, startRun());
}

function dumpValue(value: unknown, position: Position, options: DumpOptions, run: Run): unknown {
  const outline = position.outline && narrow(position.outline, value);
  if (value !== null && !options.revealSecrets && isSecret(outline)) return secretMask;
  if (!Array.isArray(value) && !isRecord(value)) return value;
  const site = position.site && resolve(position.site, value, run);

  function dumpChild(child: unknown, key: Key, childSite: Site | undefined): unknown {
    const include = pick(position.include, key);
    const exclude = pick(position.exclude, key);
    if (exclude === true || (position.include && !include)) return undefined;
    const below = {
      site: childSite,
      outline: siteBelow(outline, key),
      include: include === true ? undefined : include,
      exclude,
    };
    if (!options.revealSecrets && isSecretAlias(outline, key)) return secretMask;
    run.enter(key);
    const dumped = dumpValue(child, below, options, run);
    run.leave();
    return dumped;
  }

  if (Array.isArray(value)) {
    return value
      .map((item, index) => dumpChild(item, index, site?.array.at(index)))
      .filter((item) => item !== undefined);
  }
  const result: Fields = {};
  const unset = new Set(options.excludeUnset ? defaultedFields(value) : []);
  for (const [key, child] of Object.entries(value)) {
    const field = site?.object.fields.get(key) ?? outline?.object.fields.get(key);
    if (unset.has(key) || isLeftOut(child, field, options)) continue;
    const dumped = dumpChild(child, key, field?.site ?? site?.object.undeclared(key));
    if (dumped !== undefined) setOwn<unknown>(result, options.byAlias && field ? serializedName(field) : key, dumped);
  }
  return result;
}

/** The outline of a site, or of the one branch that the value's tag leaves. */
function narrow(site: Site, value: unknown): Site {
  const [only, ...others] = site.choices;
  const branch = only?.kind === 'union' && others.length === 0 && directBranch(only, value);
  return branch ? site.with(narrow(branch, value)) : site.outline;
}

function isLeftOut(value: unknown, field: FieldPlan | undefined, options: DumpOptions): boolean {
  if (value === null && options.excludeNone) return true;
  if (!field) return false;
  if (options.excludeDefaults && field.default !== undefined && jsonEqual(value, field.default)) return true;
  return field.site.first('exclude') === true;
}

function isNameList(selection: FieldSelection): selection is readonly string[] | ReadonlySet<string> {
  return Array.isArray(selection) || selection instanceof Set;
}

/** What a selection says about one key. Names that meet a list apply to each of its items, as `__all__` does. */
function pick(selection: Selection, key: Key): true | Selection {
  if (!selection) return undefined;
  const tree = isNameList(selection)
    ? Object.fromEntries([...selection].map((name) => [name, true] as const))
    : selection;
  const names = Object.keys(tree);
  if (typeof key === 'number' && names.length > 0 && names.every((name) => !/^(\d+|__all__)$/.test(name))) return tree;
  const own = Object.hasOwn(tree, key) ? tree[key] : undefined;
  return own ?? (Object.hasOwn(tree, '__all__') ? tree.__all__ : undefined);
}
