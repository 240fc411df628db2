import { isJsonNumber, isJsonObject, type JsonObject, type JsonValue } from '@covenant/contract';
import { listValues } from '../rules/options.ts';
import type { OptionKind } from '../rules/rule.ts';

/** The form that a keyword's or an option's value must have: for the check, its message, and the editor. */
export interface ValueForm {
  /** A phrase that can follow "must be". */
  readonly expects: string;
  readonly schema: JsonObject;
  readonly choices?: readonly JsonValue[];
  accepts(value: JsonValue): boolean;
}

const isText = (value: JsonValue | undefined): value is string => typeof value === 'string';

export const text: ValueForm = { expects: 'text', schema: { type: 'string' }, accepts: isText };

export const flag: ValueForm = {
  expects: 'true or false',
  schema: { type: 'boolean' },
  accepts: (value) => typeof value === 'boolean',
};

export const count: ValueForm = {
  expects: 'a whole number, 0 or more',
  schema: { type: 'integer', minimum: 0 },
  accepts: (value) => Number.isInteger(value) && Number(value) >= 0,
};

export const record: ValueForm = {
  expects: 'names with their values',
  schema: { type: 'object' },
  accepts: isJsonObject,
};

export const nothing: ValueForm = { expects: 'null', schema: { type: 'null' }, accepts: (value) => value === null };

export const anything: ValueForm = { expects: 'any value', schema: {}, accepts: () => true };

export function choice(...choices: readonly JsonValue[]): ValueForm {
  return {
    expects: listValues(choices),
    schema: { enum: [...choices] },
    choices,
    accepts: (value) => choices.includes(value),
  };
}

export function listOf(item: ValueForm, expects: string): ValueForm {
  return {
    expects,
    schema: { type: 'array', items: item.schema },
    accepts: (value) => Array.isArray(value) && value.every(item.accepts),
  };
}

export function either(expects: string, ...forms: readonly ValueForm[]): ValueForm {
  return {
    expects,
    schema: { anyOf: forms.map(({ schema }) => schema) },
    accepts: (value) => forms.some((form) => form.accepts(value)),
  };
}

/** One key of an object whose keys are fixed. */
export interface KeyForm {
  readonly name: string;
  readonly description: string;
  readonly form: ValueForm;
  readonly required?: boolean | undefined;
}

export const optionForms: Readonly<Record<OptionKind, ValueForm>> = {
  number: {
    expects: 'a number',
    schema: { type: 'number' },
    accepts: (value) => isJsonNumber(value) && Number.isFinite(Number(value)),
  },
  count,
  text,
  texts: listOf(text, 'a list of text'),
  values: listOf(anything, 'a list of values'),
  lookup: record,
  pattern: text,
  expression: text,
  condition: {
    expects: 'a field and a value, as in { field: status, value: paid }',
    schema: { type: 'object', required: ['field', 'value'], properties: { field: { type: 'string' }, value: {} } },
    accepts: (value) =>
      isJsonObject(value) && isText(value.field) && 'value' in value && Object.keys(value).length === 2,
  },
  timezone: text,
  'date-format': text,
};
