import {
  getOwn,
  isJsonNumber,
  type JsonNumber,
  type JsonObject,
  type JsonValue,
  stringifyJson,
} from '@covenant/contract';
import type { RuleDefinition } from './rule.ts';

/** A rule's options with its defaults filled in. */
export function optionsOf(definition: RuleDefinition, written: JsonObject): JsonObject {
  const options = { ...written };
  for (const option of definition.options) {
    if (option.default !== undefined) options[option.name] ??= option.default;
  }
  return options;
}

// `checkLanguage` has vouched for the kinds. These stay total because a half-written rule is also described.

export function textOption(options: JsonObject, name: string): string | undefined {
  const value = getOwn(options, name);
  return typeof value === 'string' ? value : undefined;
}

export function numberOption(options: JsonObject, name: string): JsonNumber | undefined {
  const value = getOwn(options, name);
  return isJsonNumber(value) ? value : undefined;
}

export function listOption(options: JsonObject, name: string): JsonValue[] | undefined {
  const value = getOwn(options, name);
  return Array.isArray(value) ? value : undefined;
}

const valuesListed = 12;

/** `"S", "M" or "L"`. */
export function listValues(values: readonly JsonValue[]): string {
  const shown = values.slice(0, valuesListed).map((value) => stringifyJson(value));
  const last = values.length > valuesListed ? `${values.length - valuesListed} more` : shown.pop();
  return shown.length > 0 ? `${shown.join(', ')} or ${last}` : (last ?? 'nothing');
}

export function counted(count: JsonNumber, noun: string): string {
  return `${count} ${noun}${Number(count) === 1 ? '' : 's'}`;
}
