import { type Config, isJsonNumber, type JsonType } from '@covenant/contract';
import { isUuid } from '../formats/checks.ts';
import { readUuid } from '../rules/readers/words.ts';
import { Refusal } from '../rules/rule.ts';
import { laxDate, laxDateTime, laxTime } from './dates.ts';
import { laxDuration } from './duration.ts';
import { laxBoolean, laxDecimal, laxInteger, laxNumber } from './numbers.ts';

const convertedFormats = ['date', 'date-time', 'time', 'duration', 'uuid', 'decimal'] as const;

export type LaxTarget = 'integer' | 'number' | 'boolean' | 'string' | (typeof convertedFormats)[number];
export type LaxConfig = Partial<Pick<Config, 'coerce_numbers_to_str' | 'allow_inf_nan'>>;

/** What lax mode converts a field to, if anything. */
export function laxTargetOf(type: JsonType, format: string | undefined): LaxTarget | undefined {
  if (type === 'string') return convertedFormats.find((name) => name === format) ?? 'string';
  return type === 'integer' || type === 'number' || type === 'boolean' ? type : undefined;
}

const stringType = new Refusal('Must be text.', 'string_type');

function laxString(value: unknown, config: LaxConfig | undefined): unknown {
  if (typeof value === 'string') return value;
  if (value instanceof Uint8Array) return decodeText(value);
  return config?.coerce_numbers_to_str && isJsonNumber(value) ? String(value) : stringType;
}

function decodeText(bytes: Uint8Array): string | Refusal {
  try {
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return new Refusal('Must be text, or bytes that are valid UTF-8.', 'string_unicode');
  }
}

function laxUuid(value: unknown): unknown {
  if (typeof value !== 'string') return new Refusal('Must be a UUID, written as text.', 'uuid_type');
  const isKnownForm = /^[\da-f]{32}$/i.test(value) || isUuid(value.replace(/^urn:uuid:(.*)$|^\{(.*)\}$/, '$1$2'));
  return isKnownForm
    ? readUuid(value)
    : new Refusal('Must be a UUID: 32 hexadecimal digits, usually with four hyphens.', 'uuid_parsing');
}

const converters: Record<LaxTarget, (value: unknown, config: LaxConfig | undefined) => unknown> = {
  integer: laxInteger,
  number: (value, config) => laxNumber(value, config?.allow_inf_nan === true),
  boolean: laxBoolean,
  string: laxString,
  date: laxDate,
  'date-time': laxDateTime,
  time: laxTime,
  duration: laxDuration,
  uuid: laxUuid,
  decimal: (value, config) => laxDecimal(value, config?.allow_inf_nan === true),
};

/** Pydantic 2's lax conversion: the value as Pydantic would write it in JSON, or a `Refusal` with its code. */
export function convertLax(value: unknown, target: LaxTarget, config?: LaxConfig): unknown {
  return converters[target](value, config);
}
