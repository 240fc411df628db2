import type { JsonObject } from '@covenant/contract';

export interface FieldType {
  readonly label: string;
  readonly group: 'Basic' | 'Ready-made' | 'Structure';
  /** What a field of the type starts as, in 2020-12 terms. */
  readonly schema: JsonObject;
  /** The coercion that reads it from text. */
  readonly coercion?: string;
  /** Other words for it, in a search or a pasted column. */
  readonly synonyms: string;
}

const text = { type: 'string' };

/** A Choice cannot be without values, so it has these until it is given its own. */
export const standInChoices = ['first', 'second'];

function formatted(
  label: string,
  group: FieldType['group'],
  format: string,
  synonyms: string,
  coercion?: string,
): FieldType {
  return { label, group, schema: { ...text, format }, synonyms, ...(coercion && { coercion }) };
}

function patterned(label: string, pattern: string, example: string, synonyms: string): FieldType {
  return { label, group: 'Ready-made', schema: { ...text, pattern, examples: [example] }, synonyms };
}

const catalogue = {
  text: { label: 'Text', group: 'Basic', schema: text, coercion: 'coerce_to_string', synonyms: 'string varchar char' },
  whole: {
    label: 'Whole number',
    group: 'Basic',
    schema: { type: 'integer' },
    coercion: 'coerce_to_integer',
    synonyms: 'integer int bigint long',
  },
  number: {
    label: 'Number',
    group: 'Basic',
    schema: { type: 'number' },
    coercion: 'coerce_to_float',
    synonyms: 'decimal float double numeric',
  },
  boolean: {
    label: 'Yes or no',
    group: 'Basic',
    schema: { type: 'boolean' },
    coercion: 'coerce_to_boolean',
    synonyms: 'boolean bool flag',
  },
  choice: {
    label: 'Choice',
    group: 'Basic',
    schema: { ...text, enum: standInChoices },
    synonyms: 'enum category',
  },
  date: formatted('Date', 'Basic', 'date', 'day', 'coerce_to_date'),
  datetime: formatted('Date and time', 'Basic', 'date-time', 'datetime date-time timestamp', 'coerce_to_datetime'),
  time: formatted('Time', 'Basic', 'time', 'clock'),
  duration: formatted('Duration', 'Basic', 'duration', 'interval'),
  email: formatted('E-mail', 'Ready-made', 'email', 'email mail'),
  money: {
    label: 'Money',
    group: 'Ready-made',
    schema: { type: 'number', multipleOf: 0.01 },
    coercion: 'coerce_to_float',
    synonyms: 'amount price currency',
  },
  country: patterned('Country code', '^[A-Z]{2}$', 'NL', 'country iso'),
  // E.164: a plus sign and at most fifteen digits.
  phone: patterned('Phone', '^\\+[1-9][0-9]{6,14}$', '+12025550123', 'telephone mobile'),
  postcode: patterned('Postcode', '^[A-Za-z0-9][A-Za-z0-9 -]{1,8}[A-Za-z0-9]$', '1234 AB', 'zip postal'),
  uuid: formatted('UUID', 'Ready-made', 'uuid', 'guid', 'coerce_to_uuid'),
  url: formatted('URL', 'Ready-made', 'uri', 'uri link'),
  group: {
    label: 'Group',
    group: 'Structure',
    schema: { type: 'object', properties: {} },
    synonyms: 'object record struct',
  },
  list: { label: 'List', group: 'Structure', schema: { type: 'array', items: text }, synonyms: 'array' },
  map: {
    label: 'Map',
    group: 'Structure',
    schema: { type: 'object', additionalProperties: text },
    synonyms: 'dictionary dict',
  },
  tuple: {
    label: 'Tuple',
    group: 'Structure',
    schema: { type: 'array', prefixItems: [text, text], items: false },
    synonyms: 'pair',
  },
  alternatives: {
    label: 'One of',
    group: 'Structure',
    schema: { anyOf: [text, { type: 'number' }] },
    synonyms: 'union alternatives anyof oneof',
  },
  any: { label: 'Anything', group: 'Structure', schema: {}, synonyms: 'any json' },
} satisfies Record<string, FieldType>;

export type TypeId = keyof typeof catalogue;
export const fieldTypes: Readonly<Record<TypeId, FieldType>> = catalogue;
export const typeIds = Object.keys(catalogue) as TypeId[];

/** The type that a word such as `varchar(20)` or `Whole number` names. */
export function typeNamed(word: string): TypeId | undefined {
  const wanted = word.toLowerCase().replace(/\(.*/, '').trim();
  return typeIds.find((id) =>
    [fieldTypes[id].label.toLowerCase(), ...fieldTypes[id].synonyms.split(' ')].includes(wanted),
  );
}
