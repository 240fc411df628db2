import { jsonEqual, setOwn } from '@covenant/contract';
import { defaultedFields } from '../engine/defaults.ts';
import { resolve } from '../engine/finish.ts';
import { type Key, type Run, startRun } from '../engine/run.ts';
import { type Fields, isRecord } from '../engine/values.ts';
import type { DumpOptions } from '../model.ts';
import { directBranch } from '../plan/choices.ts';
import { type FieldPlan, serializedName } from '../plan/object-plan.ts';
import type { Site } from '../plan/site.ts';
import { isSecret, isSecretAlias, secretMask, siteBelow } from './secrets.ts';
import { pick, type Selection, selectionOf } from './selection.ts';

/** Where a value is in the contract, and what is left of `include` and `exclude` there. */
interface Position {
  readonly site: Site | undefined;
  /** Every branch that might apply, so that a secret stays masked whichever was taken. */
  readonly outline: Site | undefined;
  readonly include: Selection;
  readonly exclude: Exclude<Selection, true> | undefined;
}

export function dump(site: Site, value: unknown, options: DumpOptions): unknown {
  const include = options.include ? selectionOf(options.include) : true;
  const exclude = options.exclude ? selectionOf(options.exclude) : undefined;
  return dumpValue(value, { site, outline: site, include, exclude }, options, startRun());
}

function dumpValue(value: unknown, position: Position, options: DumpOptions, run: Run): unknown {
  const outline = position.outline && narrow(position.outline, value);
  if (value !== null && !options.revealSecrets && isSecret(outline)) return secretMask;
  if (!Array.isArray(value) && !isRecord(value)) return value;
  const container = value;
  const site = position.site && resolve(position.site, value, run);

  function dumpChild(child: unknown, key: Key, childSite: Site | undefined): unknown {
    const include = position.include === true || pick(position.include, key, container);
    const exclude = position.exclude && pick(position.exclude, key, container);
    if (exclude === true || !include) return undefined;
    const below = { site: childSite, outline: siteBelow(outline, key), include, exclude };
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
