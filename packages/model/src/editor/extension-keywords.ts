import type { JsonObject, JsonValue } from '@covenant/contract';
import type { RuleDefinition } from '../rules/rule.ts';
import {
  anything,
  choice,
  count,
  either,
  flag,
  type KeyForm,
  listOf,
  nothing,
  optionForms,
  record,
  text,
  type ValueForm,
} from './value-forms.ts';

export interface ExtensionKeyword extends KeyForm {
  readonly label: string;
  readonly on: readonly ('field' | 'item' | 'object' | 'union' | 'any')[];
  readonly schema: JsonObject;
  readonly example: JsonValue;
}

const names = listOf(text, 'a list of field names');
const aliasPath = listOf(either('a key or an index', text, count), 'a path');

const keywords: readonly Omit<ExtensionKeyword, 'schema'>[] = [
  {
    name: 'x-aliases',
    label: 'Other names',
    description:
      'Other names that the field may arrive under, tried in order. A list within the list is a path into nested input.',
    on: ['field'],
    form: either('a list of names', listOf(either('a name', text, aliasPath), 'a list'), text),
    example: ['Order ID'],
  },
  {
    name: 'x-serialization-alias',
    label: 'Name in output',
    description: 'The name that the field gets in dump({ byAlias: true }).',
    on: ['field'],
    form: text,
    example: 'orderId',
  },
  {
    name: 'x-computed',
    label: 'Computed',
    description: 'A CEL expression over the fields beside this one. The field is output only.',
    on: ['field'],
    form: text,
    example: 'quantity * unit_price',
  },
  {
    name: 'x-default',
    label: 'Fresh default',
    description: 'A default that is made anew for each record: the time, the date or a random UUID.',
    on: ['field'],
    form: choice('now', 'today', 'uuid'),
    example: 'now',
  },
  {
    name: 'x-exclude',
    label: 'Leave out of output',
    description: 'The field is checked, but left out of dump.',
    on: ['field'],
    form: flag,
    example: true,
  },
  {
    name: 'x-secret',
    label: 'Secret',
    description: 'The value is masked in errors, reports and dump. Cleaned and rejected data files keep the real one.',
    on: ['field'],
    form: flag,
    example: true,
  },
  {
    name: 'x-on-error',
    label: 'When it is wrong',
    description: 'Recover from a faulty value, with a warning: leave it out, or use the default.',
    on: ['field', 'item'],
    form: choice('omit', 'default'),
    example: 'omit',
  },
  {
    name: 'x-classification',
    label: 'Classification',
    description: 'How sensitive the data is.',
    on: ['field'],
    form: choice('public', 'internal', 'confidential', 'pii'),
    example: 'pii',
  },
  {
    name: 'x-references',
    label: 'Refers to',
    description: 'A foreign key, written as Model.field.',
    on: ['field'],
    form: text,
    example: 'Customer.id',
  },
  {
    name: 'x-checks',
    label: 'Checks across fields',
    description:
      'CEL rules over the fields of this object. One that reads an absent or null field is skipped, unless it asks with has().',
    on: ['object'],
    form: listOf(record, 'a list of checks, each with a rule'),
    example: [{ rule: 'ends >= starts', field: 'ends', message: 'It cannot end before it starts.' }],
  },
  {
    name: 'x-primary-key',
    label: 'Primary key',
    description: 'The fields that together identify a row of a data set.',
    on: ['object'],
    form: either('a list of field names, on the object that holds them', names, text),
    example: ['id'],
  },
  {
    name: 'x-unique',
    label: 'Unique across rows',
    description: 'Fields that together must differ from row to row. A list of lists gives several such keys.',
    on: ['object'],
    form: either(
      'a list of field names, on the object that holds them',
      listOf(either('a key', names, text), 'a list'),
      text,
    ),
    example: [['email']],
  },
  {
    name: 'discriminator',
    label: 'Told apart by',
    description: 'The field whose value picks the branch. It is found unaided where each branch has a const for it.',
    on: ['union'],
    form: anything,
    example: { propertyName: 'kind' },
  },
  {
    name: 'x-config',
    label: 'Settings',
    description: 'Settings for this schema and all beneath it.',
    on: ['any'],
    form: record,
    example: { mode: 'lax' },
  },
  {
    name: 'x-validators',
    label: 'Rules as a list',
    description: "PyCharter's list form of coercions and validations.",
    on: ['field'],
    form: listOf(record, 'a list of rules, each with a name'),
    example: [{ name: 'is_positive', params: { threshold: 0 } }],
  },
];

/** Our keywords, other than `coercion` and `validations`. */
export const extensionKeywords: readonly ExtensionKeyword[] = keywords.map((keyword) => ({
  ...keyword,
  schema: keyword.form.schema,
}));

const wordingKeys: readonly KeyForm[] = [
  { name: 'message', description: 'What to say when it fails, in place of the built-in sentence.', form: text },
  {
    name: 'severity',
    description: 'With warning, a failure is reported but the record stays valid.',
    form: choice('error', 'warning'),
  },
];

/** The keys that a rule's options may have. */
export function optionKeysOf({ options }: RuleDefinition): KeyForm[] {
  const formOf = (form: ValueForm, required: boolean | undefined): ValueForm =>
    required ? form : either(form.expects, form, nothing);
  return [
    ...options.map((option) => ({ ...option, form: formOf(optionForms[option.kind], option.required) })),
    ...wordingKeys,
  ];
}

export const checkKeys: readonly KeyForm[] = [
  { name: 'rule', description: 'A CEL expression that must be true.', form: text, required: true },
  { name: 'field', description: 'The field that a failure is reported at.', form: text },
  ...wordingKeys,
];

export const listedRuleKeys: readonly KeyForm[] = [
  { name: 'name', description: 'A coercion or a validation.', form: text, required: true },
  { name: 'params', description: 'Its options.', form: either(record.expects, record, nothing) },
  { name: 'pre', description: 'True for a coercion.', form: flag },
];

export const sampleKeys: readonly KeyForm[] = [
  { name: 'name', description: 'What the sample shows.', form: either('text', text, optionForms.number) },
  { name: 'valid', description: 'Whether the contract should accept the data. True by default.', form: flag },
  { name: 'data', description: 'The record.', form: anything, required: true },
  { name: 'model', description: 'The $defs entry that the record is for, where that is not the root.', form: text },
];
