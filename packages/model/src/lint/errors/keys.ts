import {
  type Finding,
  getOwn,
  type JsonObject,
  type JsonValue,
  nearest,
  type Place,
  parseJson,
} from '@covenant/contract';
import type { KeyForm } from '../../editor/value-forms.ts';
import { error, removeFix, setFix, suggest, suggestNearest, within } from '../findings.ts';

/** The value that was probably meant: without its quotes, with them, or in a list. */
function mended({ form }: KeyForm, value: JsonValue): JsonValue | undefined {
  const guesses: JsonValue[] = typeof value === 'object' ? [] : [String(value), [value]];
  if (typeof value === 'string' && /^(?:true|false|-?(?:0|[1-9]\d*)(?:\.\d+)?)$/.test(value))
    guesses.unshift(parseJson(value));
  return typeof value === 'boolean' ? undefined : guesses.find(form.accepts);
}

export function checkValue(code: string, key: KeyForm, value: JsonValue, place: Place): Finding[] {
  const { name, form } = key;
  if (form.accepts(value)) return [];
  const msg = `${name} must be ${form.expects}.`;
  if (form.choices) {
    const suggestion = suggestNearest(
      place,
      'value',
      String(value),
      form.choices.filter((choice) => typeof choice === 'string'),
    );
    return [error(code, place, msg + suggestion.hint, suggestion)];
  }
  const better = mended(key, value);
  return [
    error(code, place, msg, {
      fix: better === undefined ? undefined : setFix(place, better, `Write it as ${form.expects}`),
    }),
  ];
}

export interface KeyedObject {
  readonly code: string;
  /** What the object is, at the start of a sentence, and what its keys are called. */
  readonly owner: string;
  readonly noun: string;
  readonly keys: readonly KeyForm[];
  /** Whether keys that are no slip for a known one are let be. */
  readonly isOpen?: boolean;
}

/** Finds unknown keys, wrong values and missing keys. A misspelt key is not also reported as missing. */
export function checkKeysOf(
  { code, owner, noun, keys, isOpen }: KeyedObject,
  written: JsonObject,
  place: Place,
): Finding[] {
  const absent = keys.filter(({ name }) => getOwn(written, name) === undefined);
  const needed = new Set(absent.filter(({ required }) => required).map(({ name }) => name));
  const findings = Object.entries(written).flatMap(([name, value]) => {
    const at = within(place, name);
    const key = keys.find((known) => known.name === name);
    if (key) return checkValue(code, key, value, at);
    const slip = nearest(
      name,
      absent.map((each) => each.name),
    );
    if (isOpen && slip === undefined) return [];
    const better = slip ?? (needed.size === 1 ? [...needed][0] : undefined);
    needed.delete(better ?? '');
    const { hint, fix = removeFix(at, name) } = suggest(at, 'key', better);
    const known = keys.length > 6 ? '' : ` It takes ${keys.map((each) => each.name).join(', ')}.`;
    return [error(code, at, `${owner} has no ${noun} "${name}".${hint || known}`, { onKey: true, fix })];
  });
  return [
    ...findings,
    ...Array.from(needed, (name) => error(code, place, `${owner} needs the ${noun} ${name}.`, { onKey: true })),
  ];
}
