import { setOwn } from '@covenant/contract';
import { fault } from '../errors/fault.ts';
import type { ValidationResult } from '../model.ts';
import type { Site } from '../plan/site.ts';
import { defaultedFields } from './defaults.ts';
import { startRun } from './run.ts';
import { refusedWith, validateSite } from './validate.ts';
import { type Fields, isRecord, mapFields, maxDepth, nestsDeeperThan } from './values.ts';

/**
 * Only the changes are converted, because a coercion such as `decode_base64` cannot run twice. The whole record is
 * judged again, and its computed fields follow.
 */
export function assign(site: Site, value: unknown, changes: Readonly<Fields>, context: unknown): ValidationResult {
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
    else mark.child(name).kept = { value: kept };
  }
  for (const [key, given] of Object.entries(changes)) setOwn(input, key, given);
  mark.named = new Set(Object.keys(input).filter((key) => object.fields.has(key)));
  return validateSite(site, input, run);
}

/** The standard keywords never saw the defaults, and must not now. */
function withoutDefaults(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutDefaults);
  if (!isRecord(value)) return value;
  const defaulted = new Set(defaultedFields(value));
  return mapFields(value, (child, key) => (defaulted.has(key) ? undefined : withoutDefaults(child)));
}
