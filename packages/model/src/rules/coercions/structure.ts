import { isJsonObject, type JsonObject, parseJson } from '@covenant/contract';
import { textOption } from '../options.ts';
import { isBlank, meansNull } from '../readers/words.ts';
import { type Coercion, Refusal, type RuleFunction } from '../rule.ts';
import { isRecord, jsonTextOf } from './scalars.ts';

export const coerceToList: Coercion = {
  name: 'coerce_to_list',
  label: 'Convert to a list',
  description: 'Puts a single value in a list. Lists and null pass.',
  fits: ['array'],
  gives: ['array'],
  options: [
    {
      name: 'separator',
      label: 'Split at',
      description: 'Splits text at this mark and trims each item. Blank text gives an empty list.',
      kind: 'text',
      example: ',',
    },
  ],
  problem: (options) => (options.separator === '' ? 'The separator must have at least one character.' : undefined),
  build(options: JsonObject): RuleFunction {
    const separator = textOption(options, 'separator');
    return (value) => {
      if (value === null || Array.isArray(value)) return value;
      if (separator === undefined || typeof value !== 'string') return [value];
      return isBlank(value) ? [] : value.split(separator).map((item) => item.trim());
    };
  },
};

function isEmpty(value: unknown): boolean {
  if (Array.isArray(value)) return value.length === 0;
  return isRecord(value) ? Object.keys(value).length === 0 : isBlank(value);
}

export const coerceEmptyToNull: Coercion = {
  name: 'coerce_empty_to_null',
  label: 'Treat blank as empty',
  description: 'Turns blank text, an empty list and an empty group into null.',
  accepts: ['string', 'array', 'object'],
  options: [],
  build: () => (value) => (isEmpty(value) ? null : value),
};

export const coerceToNone: Coercion = {
  name: 'coerce_to_none',
  label: 'Treat "null" and "NaN" as empty',
  description: 'Turns blank text and nan, nat, null and none, in any case, into null.',
  accepts: ['string'],
  options: [],
  build: () => (value) => (meansNull(value) ? null : value),
};

export const coerceToJson: Coercion = {
  name: 'coerce_to_json',
  label: 'Write as JSON',
  description: 'Turns a group or a list into JSON text. Other values pass.',
  fits: ['string'],
  accepts: ['object', 'array'],
  options: [],
  build: () => (value) => (Array.isArray(value) || isRecord(value) ? jsonTextOf(value) : value),
};

const notJson = new Refusal('Must be valid JSON text.', 'json_invalid');

export const parseJsonText: Coercion = {
  name: 'parse_json',
  label: 'Read as JSON',
  description: 'Turns JSON text into the value that it holds. Values that are not text pass.',
  accepts: ['string'],
  options: [],
  build: () => (value) => {
    if (typeof value !== 'string') return value;
    try {
      return parseJson(value);
    } catch {
      return notJson;
    }
  },
};

export const mapValues: Coercion = {
  name: 'map_values',
  label: 'Look up in a table',
  description:
    'Replaces each value that the table lists. Numbers, true, false and null are looked up by their text; anything else passes.',
  options: [
    {
      name: 'mapping',
      label: 'Table',
      description: 'What arrives, and what it becomes.',
      kind: 'lookup',
      required: true,
      example: { S: 'small', L: 'large' },
    },
  ],
  build({ mapping }: JsonObject): RuleFunction {
    const table = new Map(isJsonObject(mapping) ? Object.entries(mapping) : []);
    return (value) => {
      const found = typeof value === 'object' && value !== null ? undefined : table.get(String(value));
      if (found === undefined) return value;
      // Records must not share a list or a group with the contract.
      return typeof found === 'object' ? structuredClone(found) : found;
    };
  },
};
