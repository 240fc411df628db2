import { type JsonObject, type JsonValue, stringifyJson } from '@covenant/contract';
import { exists, momentOfDate, printDateTime } from '../readers/moment.ts';
import { readBoolean, readUuid } from '../readers/words.ts';
import { type Coercion, Refusal, type RuleFunction, type RuleSite } from '../rule.ts';
import { nullOutcome } from './conversion.ts';

const notText = new Refusal('Must be text, or a value that can be written as text.', 'string_type');

/** The JSON text of a list or an object, or a refusal when it holds itself or is nested too deeply. */
export function jsonTextOf(value: object): string | Refusal {
  try {
    return stringifyJson(value as JsonValue);
  } catch {
    return notText;
  }
}

export const coerceToString: Coercion = {
  name: 'coerce_to_string',
  label: 'Convert to text',
  description: 'Writes numbers, yes or no, lists and groups as their JSON text, and date objects as ISO text.',
  fits: ['string'],
  accepts: ['number', 'boolean', 'array', 'object'],
  gives: ['string'],
  options: [],
  build(_options: JsonObject, site: RuleSite): RuleFunction {
    const onNull = nullOutcome(site, new Refusal('Must be text.', 'string_type'));
    return (value) => {
      if (typeof value === 'string') return value;
      if (typeof value === 'boolean' || typeof value === 'bigint' || Number.isFinite(value)) return String(value);
      if (value === null) return onNull;
      if (value instanceof Date) return exists(momentOfDate(value)) ? printDateTime(momentOfDate(value)) : notText;
      return Array.isArray(value) || isRecord(value) ? jsonTextOf(value) : notText;
    };
  },
};

/** An object whose content is its keys, unlike a Map, a Date or a typed array. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === '[object Object]';
}

export const coerceToBoolean: Coercion = {
  name: 'coerce_to_boolean',
  label: 'Convert to yes or no',
  description: 'Reads true/false, yes/no, y/n, t/f, on/off and 1/0 in any case. A number is true unless it is zero.',
  fits: ['boolean'],
  accepts: ['string', 'number'],
  gives: ['boolean'],
  options: [],
  build(_options: JsonObject, site: RuleSite): RuleFunction {
    const unreadable = new Refusal(
      'Must be true or false, yes or no, y or n, t or f, on or off, 1 or 0.',
      'bool_parsing',
    );
    const wrongType = new Refusal('Must be true or false.', 'bool_type');
    const onNull = nullOutcome(site, wrongType);
    return (value) => {
      if (typeof value === 'string') return readBoolean(value) ?? unreadable;
      if (typeof value === 'boolean') return value;
      if (typeof value === 'bigint' || (typeof value === 'number' && !Number.isNaN(value))) return Boolean(value);
      return value === null ? onNull : wrongType;
    };
  },
};

export const coerceToUuid: Coercion = {
  name: 'coerce_to_uuid',
  label: 'Convert to a UUID',
  description: 'Reads a UUID in any case, with or without hyphens, braces or urn:uuid:, and gives the canonical form.',
  fits: ['string'],
  accepts: ['string'],
  gives: ['string'],
  givesFormat: 'uuid',
  options: [],
  build(_options: JsonObject, site: RuleSite): RuleFunction {
    const unreadable = new Refusal('Must be a UUID: 32 hexadecimal digits, usually with four hyphens.', 'uuid_parsing');
    const wrongType = new Refusal('Must be a UUID, written as text.', 'uuid_type');
    const onNull = nullOutcome(site, wrongType);
    return (value) => {
      if (typeof value === 'string') return readUuid(value) ?? unreadable;
      return value === null ? onNull : wrongType;
    };
  },
};
