import { allowedValues, type JsonValue, type Shape, stringifyJson } from '@covenant/contract';
import { formats } from '@covenant/model';
import type { Choice, ControlKind, TextInput } from './controls.ts';

const inputsByFormat = new Map<string | undefined, TextInput>([
  ['email', 'email'],
  ['idn-email', 'email'],
  ['uri', 'url'],
  ['iri', 'url'],
  ['password', 'password'],
  ['date', 'date'],
  ['date-time', 'datetime-local'],
  ['time', 'time'],
]);

const longestSingleLine = 255;

export function textOf(value: JsonValue): string {
  return typeof value === 'string' ? value : stringifyJson(value);
}

export function toChoices(values: readonly JsonValue[]): Choice[] {
  const texts = new Set(values.filter((value) => typeof value === 'string'));
  return values.map((value) => {
    const text = textOf(value);
    const isAmbiguous = typeof value === 'string' ? text === '' : texts.has(text);
    const label = typeof value === 'boolean' ? (value ? 'Yes' : 'No') : text || 'Empty text';
    return { key: isAmbiguous ? `${text} (${typeof value})` : text, label, value };
  });
}

/** Null is no choice in a form: it is the input left empty. */
export function offeredValues(shape: Shape): readonly JsonValue[] | undefined {
  return allowedValues(shape)?.filter((value) => value !== null);
}

function textControl(shape: Shape): ControlKind {
  // A picker gives ISO text, which a coercion with a spelling of its own would refuse.
  const hasOwnSpelling = shape.coercions.some(({ options }) => options.format !== undefined);
  const byFormat = hasOwnSpelling ? undefined : inputsByFormat.get(shape.format);
  const isLong = !shape.format && !shape.pattern && (shape.maxLength ?? 0) > longestSingleLine;
  const input = shape.secret ? 'password' : (byFormat ?? (isLong ? 'long' : 'text'));
  const refusesZone = shape.validations.some(({ name }) => name === 'has_no_timezone');
  return { kind: 'text', input, addsZone: (input === 'datetime-local' || input === 'time') && !refusesZone };
}

/** The control for a value that one input can hold. */
export function valueControl(shape: Shape): ControlKind {
  const values = shape.kind === 'null' ? [null] : offeredValues(shape);
  const choices = toChoices(values ?? (shape.kind === 'boolean' ? [true, false] : []));
  const [first] = choices;
  if (first) {
    if (choices.length === 1) return { kind: 'fixed', choice: first };
    return { kind: shape.kind === 'boolean' ? 'flag' : 'choice', choices };
  }
  if (shape.kind === 'string') return textControl(shape);
  if (shape.kind === 'integer' || shape.kind === 'number') {
    return { kind: 'number', asTyped: shape.coercions.some(({ options }) => Object.keys(options).length > 0) };
  }
  return { kind: 'json', isLong: shape.kind === 'object' || shape.kind === 'array' };
}

function rangeOf({ minimum, maximum, exclusiveMinimum, exclusiveMaximum }: Shape): string | undefined {
  if (minimum !== undefined && maximum !== undefined) return `${minimum} to ${maximum}`;
  const limits = Object.entries({
    'at least': minimum,
    above: exclusiveMinimum,
    'at most': maximum,
    below: exclusiveMaximum,
  });
  const text = limits.flatMap(([words, limit]) => (limit === undefined ? [] : `${words} ${limit}`)).join(', ');
  return text.replace(/^./, (letter) => letter.toUpperCase()) || undefined;
}

/** What an empty input says: its default, else what to type. */
export function placeholderOf(shape: Shape, control: ControlKind): string | undefined {
  if (shape.secret) return undefined;
  if (shape.freshDefault) return `Default: ${shape.freshDefault === 'uuid' ? 'a new UUID' : shape.freshDefault}`;
  if (shape.default !== undefined && shape.default !== null) return `Default: ${toChoices([shape.default])[0]?.label}`;
  const example = shape.examples?.[0] ?? formats.get(shape.format ?? '')?.example;
  if (example !== undefined) return `e.g. ${textOf(example)}`;
  if (control.kind !== 'json') return rangeOf(shape);
  return shape.kind === 'object' ? '{ "name": "value" }' : 'Text, a number or JSON';
}
