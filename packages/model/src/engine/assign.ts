import { jsonEqual, setOwn } from '@covenant/contract';
import { fault } from '../errors/fault.ts';
import type { ValidationResult } from '../model.ts';
import { Work } from '../plan/reach.ts';
import type { Site } from '../plan/site.ts';
import { defaultedFields } from './defaults.ts';
import { type Key, type Run, startRun } from './run.ts';
import { accepts } from './trials.ts';
import { refusedWith, validateSite } from './validate.ts';
import { type Fields, isRecord, mapFields, maxDepth, nestsDeeperThan } from './values.ts';

/**
 * Only the changes are converted, because a coercion such as `decode_base64` cannot run twice. The whole record is
 * judged again, and its computed fields follow.
 */
export function assign(site: Site, value: unknown, changes: Readonly<Fields>, context: unknown): ValidationResult {
  if (!isRecord(changes)) throw new TypeError('assign takes the changes as an object of fields.');
  const run = startRun(context);
  if (!isRecord(value) || nestsDeeperThan(value, maxDepth)) return validateSite(site, value, run);
  const { object, config } = site.outline;
  const changed = new Set<string>();
  for (const key of Object.keys(changes)) {
    const field =
      object.fields.get(key) ?? object.aliased.find((each) => each.inputNames?.some(([first]) => first === key));
    const name = field?.name ?? key;
    if (config.frozen) return refusedWith(site, fault('frozen_instance', {}, changes[key]), [name]);
    if (field && (field.site.config.frozen || field.computed !== undefined)) {
      run.refuseAt(name, fault('frozen_field', {}, changes[key]));
    }
    changed.add(name);
  }

  const input = withoutDefaults(value) as Fields;
  const mark = run.mark();
  for (const [name, kept] of Object.entries(value)) {
    if (changed.has(name)) delete input[name];
    else {
      mark.child(name).kept = { value: kept };
      spareDefaults(object.at(name), input[name], name, run);
    }
  }
  for (const [key, given] of Object.entries(changes)) setOwn(input, key, given);
  mark.named = new Set(Object.keys(input).filter((key) => object.fields.has(key)));
  return validateSite(site, input, run);
}

/** A stored copy no longer says which values were defaults, and a default need not pass its own field. */
function spareDefaults(site: Site | undefined, value: unknown, key: Key, run: Run): void {
  if (!site || value === undefined || !(site.work & Work.fills)) return;
  const { outline } = site;
  run.enter(key);
  if (jsonEqual(value, site.first('default'))) run.mark().closed = !accepts(site, value, run);
  else if (Array.isArray(value)) {
    for (const [index, item] of value.entries()) spareDefaults(outline.array.at(index), item, index, run);
  } else if (isRecord(value)) {
    for (const [name, child] of Object.entries(value)) spareDefaults(outline.object.at(name), child, name, run);
  }
  run.leave();
}

/** The standard keywords never saw the defaults, and must not now. */
function withoutDefaults(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutDefaults);
  if (!isRecord(value)) return value;
  const defaulted = new Set(defaultedFields(value));
  return mapFields(value, (child, key) => (defaulted.has(key) ? undefined : withoutDefaults(child)));
}
