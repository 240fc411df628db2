import type { JsonType, JsonValue } from '@covenant/contract';
import type { Choice } from '../controls/choice-controls.tsx';
import { asCount, asNumber, asText, asValueOf, type Spelling } from '../controls/typed-values.ts';
import { fieldTypes, standInChoices } from '../outline/field-types.ts';
import { fieldsOfRow, type Outline, parentOf, type Row, referenceName } from '../outline/outline.ts';

export type Control =
  | { readonly kind: 'flag' | 'expression' | 'pattern' }
  | { readonly kind: 'text'; readonly spelling?: Spelling; readonly look?: 'lines' | 'note' | 'code' }
  | { readonly kind: 'values'; readonly spelling?: Spelling; readonly standIns?: readonly JsonValue[] }
  | { readonly kind: 'names'; readonly names: () => string[] }
  | { readonly kind: 'choice'; readonly options: readonly Choice[] | (() => readonly Choice[]); readonly none: string };

export interface Setting {
  /** A key of `Row.settings`: the keyword, unless `keyword` says otherwise. */
  readonly id: string;
  /** Our own keywords take theirs from their definitions. */
  readonly label?: string;
  readonly keyword?: string;
  readonly placeholder?: string;
  /** The placeholder where the selected rows differ. */
  readonly whenMixed?: string;
  /** In quarters of the inspector's width. */
  readonly width?: 1 | 2 | 4;
  /** The control for a row, or nothing where the setting does not apply. */
  control(row: Row, outline: Outline): Control | false | undefined;
}

const flag: Control = { kind: 'flag' };
const isField = (row: Row): boolean => row.role === 'field';
const isValue = (row: Row): boolean => row.role !== 'then' && row.role !== 'else';
const isGroup = (row: Row): boolean => row.type === 'group' || (row.type === 'any' && row.role === 'root');
const isScalar = (row: Row): boolean =>
  isValue(row) && !row.types?.some((type) => type === 'object' || type === 'array');
const namesIn = (outline: Outline, group: Row | undefined): string[] =>
  fieldsOfRow(outline, group).map(({ name }) => name);

export function valueSpellingOf({ types, settings }: Row): Spelling {
  return asValueOf(types, settings.nullable === true);
}

function choices(none: string, labels: Readonly<Record<string, string>>): Control {
  return { kind: 'choice', none, options: Object.entries(labels).map(([value, label]) => ({ value, label })) };
}

/** Offered where it fits the type and the type does not decide it; shown wherever it is written. */
function limit(
  id: string,
  label: string,
  types: readonly JsonType[],
  spelling: Spelling,
  isRare?: (row: Row) => boolean,
): Setting {
  return {
    id,
    label,
    control(row) {
      const fits = row.types?.some((type) => types.includes(type)) && row.type !== 'choice' && !isRare?.(row);
      return (fits || id in row.settings) && (id === 'pattern' ? { kind: 'pattern' } : { kind: 'text', spelling });
    },
  };
}

const numbers: readonly JsonType[] = ['integer', 'number'];
const isReadyMade = ({ type }: Row): boolean =>
  type !== undefined && type !== 'text' && fieldTypes[type].schema.type === 'string';

/** The control for one value of a row: a list of them where there are few. */
export function valueControlOf(row: Row, none: string): Control {
  const listed = row.settings.choices ?? (row.types?.join() === 'boolean' ? [true, false] : undefined);
  if (!Array.isArray(listed)) return { kind: 'text', spelling: valueSpellingOf(row) };
  const labelOf = (value: Choice['value']): string =>
    typeof value === 'boolean' ? (value ? 'Yes' : 'No') : value === null ? 'Empty' : asText.write(value ?? '');
  return {
    kind: 'choice',
    none,
    options: [...listed, ...(row.settings.nullable ? [null] : [])].map((value) => ({ value, label: labelOf(value) })),
  };
}

function referenceOptions(outline: Outline, row: Row): Choice[] {
  return outline.tops.flatMap((id) => {
    const model = outline.rows.get(id);
    const fields =
      model?.definition === undefined
        ? fieldsOfRow(outline, model).filter((field) => field.id !== row.id && isScalar(field))
        : [];
    return fields.map((field) => ({
      value: referenceName(outline, field),
      label: referenceName(outline, field),
      group: model?.name,
      hint: field.settings.key ? 'key' : field.typeLabel,
    }));
  });
}

export const presenceSettings: readonly Setting[] = [
  { id: 'required', label: 'Required', control: (row) => isField(row) && flag },
  {
    id: 'nullable',
    label: 'Can be empty',
    keyword: 'type: null',
    control: (row) => row.parent !== undefined && isValue(row) && row.type !== 'any' && row.types?.length !== 0 && flag,
  },
  { id: 'uniqueItems', label: 'No repeated items', control: (row) => row.type === 'list' && flag },
  {
    id: 'closed',
    label: 'No other fields',
    keyword: 'additionalProperties: false',
    control: (row) => isValue(row) && isGroup(row) && flag,
  },
  { id: 'closed', label: 'No further items', keyword: 'items: false', control: (row) => row.type === 'tuple' && flag },
  {
    id: 'exactlyOne',
    label: 'Exactly one must fit',
    keyword: 'oneOf rather than anyOf',
    control: (row) => 'exactlyOne' in row.settings && flag,
  },
];

export const detailSettings: readonly Setting[] = [
  {
    id: 'description',
    label: 'Description',
    width: 4,
    placeholder: 'Add a description',
    whenMixed: 'Mixed descriptions',
    control: () => ({ kind: 'text', look: 'note' }),
  },
  {
    id: 'requires',
    label: 'Then these fields are required',
    keyword: 'required',
    width: 4,
    control: (row, outline) =>
      (!isValue(row) ||
        (row.role === 'branch' && row.children.length === 0 && (isGroup(row) || row.type === 'any'))) && {
        kind: 'names',
        names: () => namesIn(outline, row),
      },
  },
  {
    id: 'choices',
    label: 'Choices',
    keyword: 'enum',
    width: 4,
    placeholder: 'Type and press Enter, or paste a column',
    control: (row) =>
      row.type === 'choice' && { kind: 'values', spelling: asValueOf(row.types, false), standIns: standInChoices },
  },
  limit('minimum', 'At least', numbers, asNumber),
  limit('maximum', 'At most', numbers, asNumber),
  limit('exclusiveMinimum', 'Above', numbers, asNumber),
  limit('exclusiveMaximum', 'Below', numbers, asNumber),
  limit('multipleOf', 'In steps of', numbers, asNumber),
  limit(
    'minLength',
    'Fewest characters',
    ['string'],
    asCount,
    (row) => isReadyMade(row) && row.type !== 'email' && row.type !== 'url',
  ),
  limit(
    'maxLength',
    'Most characters',
    ['string'],
    asCount,
    (row) => isReadyMade(row) && row.type !== 'email' && row.type !== 'url',
  ),
  { ...limit('pattern', 'Pattern', ['string'], asText, isReadyMade), width: 2 },
  limit('minItems', 'Fewest items', ['array'], asCount),
  limit('maxItems', 'Most items', ['array'], asCount),
  limit('minProperties', 'Fewest entries', ['object'], asCount, (row) => row.type !== 'map'),
  limit('maxProperties', 'Most entries', ['object'], asCount, (row) => row.type !== 'map'),
  {
    id: 'keyPattern',
    label: 'Pattern of keys',
    keyword: 'propertyNames',
    width: 2,
    control: (row) => (row.type === 'map' || 'keyPattern' in row.settings) && { kind: 'pattern' },
  },
  {
    id: 'format',
    label: 'Format',
    control: (row, { catalogue }) =>
      (row.type === 'text' || (isField(row) && row.definition !== undefined && 'format' in row.settings)) && {
        kind: 'choice',
        none: 'Any text',
        options: catalogue.formats.map(({ name, label }) => ({ value: name, label, hint: name })),
      },
  },
  {
    id: 'default',
    label: 'Default',
    control: (row) =>
      ((isField(row) && (row.holds !== 'field' || row.type === 'map')) || 'default' in row.settings) &&
      valueControlOf(row, 'None'),
  },
  {
    id: 'examples',
    label: 'Examples',
    width: 2,
    control: (row) =>
      ((isScalar(row) && row.type !== 'choice' && row.type !== 'boolean' && row.role !== 'root') ||
        'examples' in row.settings) && { kind: 'values', spelling: valueSpellingOf(row) },
  },
  {
    id: 'discriminator',
    width: 2,
    control: (row, outline) =>
      'exactlyOne' in row.settings && {
        kind: 'choice',
        none: 'No field',
        options: () =>
          [...new Set(row.children.flatMap((id) => namesIn(outline, outline.rows.get(id))))].map((value) => ({
            value,
            label: value,
          })),
      },
  },
  {
    id: 'primaryKey',
    label: 'Key of a row',
    keyword: 'x-primary-key',
    width: 2,
    control: (row, outline) =>
      isGroup(row) &&
      (row.parent === undefined || 'primaryKey' in row.settings) && {
        kind: 'names',
        names: () => namesIn(outline, row),
      },
  },
  {
    id: 'includes',
    label: 'Includes the fields of',
    keyword: 'allOf',
    width: 2,
    control: (row, outline) =>
      isValue(row) &&
      row.holds === 'field' &&
      row.role !== 'field' &&
      row.definition === undefined &&
      outline.tops.length > 1 && {
        kind: 'names',
        names: () =>
          outline.tops
            .slice(1)
            .flatMap((id) => outline.rows.get(id) ?? [])
            .filter((top) => top.holds === 'field' && top.id !== row.id)
            .map(({ name }) => name),
      },
  },
];

export const usageFlags: readonly Setting[] = [
  {
    id: 'key',
    label: 'Part of the key',
    keyword: 'x-primary-key',
    control: (row) => isField(row) && isScalar(row) && flag,
  },
  {
    id: 'unique',
    label: 'Unique across rows',
    keyword: 'x-unique',
    control: (row) => isField(row) && isScalar(row) && flag,
  },
  { id: 'x-secret', control: (row) => isValue(row) && row.role !== 'root' && flag },
  { id: 'deprecated', label: 'Deprecated', control: (row) => isValue(row) && flag },
];

export const usageSettings: readonly Setting[] = [
  {
    id: 'x-classification',
    width: 2,
    control: (row) =>
      isValue(row) &&
      choices('Not classified', {
        public: 'Public',
        internal: 'Internal',
        confidential: 'Confidential',
        pii: 'Personal',
      }),
  },
  {
    id: 'x-references',
    width: 2,
    control: (row, outline) =>
      row.parent !== undefined &&
      isScalar(row) && { kind: 'choice', none: 'Nothing', options: () => referenceOptions(outline, row) },
  },
  {
    id: 'title',
    label: 'Label',
    width: 2,
    placeholder: 'As forms and documents show it',
    control: (row) => isValue(row) && { kind: 'text' },
  },
  {
    id: 'x-aliases',
    width: 2,
    control: (row) =>
      isField(row) && {
        kind: 'values',
        spelling: { ...asText, read: (text) => (text.startsWith('[') ? asValueOf(undefined).read(text) : text) },
      },
  },
  {
    id: 'needs',
    label: 'When present, also needs',
    keyword: 'dependentRequired',
    width: 2,
    control: (row, outline) =>
      isField(row) && {
        kind: 'names',
        names: () => namesIn(outline, parentOf(outline, row)).filter((name) => name !== row.name),
      },
  },
];

export const advancedFlags: readonly Setting[] = [
  { id: 'x-exclude', control: (row) => isField(row) && flag },
  { id: 'readOnly', label: 'Read only', control: (row) => isField(row) && flag },
  { id: 'writeOnly', label: 'Write only', control: (row) => isField(row) && flag },
];

export const advancedSettings: readonly Setting[] = [
  {
    id: 'x-computed',
    width: 4,
    placeholder: 'A formula over the fields beside it',
    control: (row) => isField(row) && { kind: 'expression' },
  },
  {
    id: 'x-default',
    control: (row) =>
      isField(row) &&
      row.types?.includes('string') &&
      choices('None', { now: 'The time now', today: 'Today’s date', uuid: 'A new UUID' }),
  },
  {
    id: 'x-on-error',
    control: (row) =>
      (isField(row) || row.role === 'items') &&
      choices('Refuse it', { omit: 'Leave it out', default: 'Use the default' }),
  },
  { id: 'x-serialization-alias', width: 2, control: (row) => isField(row) && { kind: 'text' } },
  {
    id: 'forbidden',
    label: 'Never these values',
    keyword: 'not: enum',
    width: 2,
    control: (row) =>
      (isScalar(row) || 'forbidden' in row.settings) &&
      !row.codeOnly.some((path) => path.at(-1) === 'not') && { kind: 'values', spelling: valueSpellingOf(row) },
  },
  { id: '$comment', label: 'Note for maintainers', width: 2, control: () => ({ kind: 'text', look: 'lines' }) },
];

/** `x-config`, each setting with the value that it has when nothing is said. */
export function configSettingsOf({ catalogue }: Outline): Setting[] {
  const word = (value: Choice['value']): string =>
    value === true ? 'Yes' : value === false ? 'No' : value === null ? 'None' : String(value);
  return catalogue.config.map(
    ({ name, label, description, kind, choices: values = [true, false], default: usual }) => ({
      id: `config.${name}`,
      label,
      keyword: `x-config: ${name}\n${description}`,
      control: (): Control =>
        kind === 'count'
          ? { kind: 'text', spelling: asCount }
          : {
              kind: 'choice',
              none: `Inherit (${word(usual).toLowerCase()})`,
              options: values.map((value) => ({ value, label: word(value) })),
            },
    }),
  );
}
