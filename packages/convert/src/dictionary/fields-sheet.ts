import { isJsonNumber, type JsonValue, type Shape, stringifyJson } from '@covenant/contract';
import { defined, unlessEmpty } from '../drafting/schemas.ts';
import type { Losses } from '../losses.ts';
import { keywordsOf, remainingKeywords } from '../unhandled.ts';
import type { Dictionary, DictionaryField } from './dictionary.ts';
import { wholeRecord } from './field-path.ts';
import type { Entry, Outline } from './outline.ts';
import { typeLabels } from './type-labels.ts';
import { typeLabelOf } from './wording.ts';

/** The columns with their widths. The import knows each heading. */
export const fieldColumns = {
  Model: 16,
  Field: 26,
  Label: 18,
  Type: 18,
  Required: 10,
  'May be null': 12,
  Key: 9,
  Description: 44,
  Rules: 44,
  'Allowed values': 26,
  Minimum: 11,
  Maximum: 11,
  Pattern: 22,
  Default: 14,
  Example: 18,
  Classification: 15,
  'Refers to': 18,
  'More keywords': 40,
};

export type FieldRow = Partial<Record<keyof typeof fieldColumns, string | undefined>>;

const limitKeywords: Readonly<Record<string, readonly ['minLength' | 'minItems', 'maxLength' | 'maxItems']>> = {
  string: ['minLength', 'maxLength'],
  array: ['minItems', 'maxItems'],
};
const alwaysSaid = [
  'type',
  'title',
  'description',
  'properties',
  'items',
  'required',
  'enum',
  'const',
  'pattern',
  'x-classification',
  'x-references',
  'x-odcs',
  'version',
];
const applicators = [
  'anyOf',
  'oneOf',
  'not',
  'if',
  'then',
  'else',
  'prefixItems',
  'contains',
  'patternProperties',
  'propertyNames',
  'dependentSchemas',
];

/** One row for each line of the dictionary. The words are for readers; the other cells can be imported again. */
export function fieldRows(dictionary: Dictionary, outline: Outline, losses: Losses): FieldRow[] {
  return outline.models.flatMap(({ name, shape, entries }, at) => {
    const model = dictionary.models[at];
    const whole = {
      ...cellsOf(shape, typeLabelOf(shape, outline, -1), false, losses),
      Model: name,
      Field: wholeRecord,
      Label: undefined,
      Rules: model?.rules.join('\n'),
    };
    const rows = entries.flatMap((entry, index) => {
      const field = model?.fields[index];
      return field ? { Model: name, ...rowOf(entry, field, outline, losses) } : [];
    });
    return [
      ...(whole.Description || whole.Rules || whole['More keywords'] || rows.length === 0 ? [whole] : []),
      ...rows,
    ];
  });
}

function rowOf({ shape, field, isAside }: Entry, line: DictionaryField, outline: Outline, losses: Losses): FieldRow {
  const isModel = outline.modelOf(shape) !== undefined;
  return {
    ...(isAside
      ? { Type: line.type, Description: line.description, 'Allowed values': line.choices.join(', ') }
      : cellsOf(shape, line.type, isModel, losses)),
    Field: line.path,
    Required: field && (field.required ? 'Yes' : 'No'),
    'May be null': line.nullable ? 'Yes' : 'No',
    Key: line.tags.filter((tag) => tag === 'Key' || tag === 'Unique').join(', '),
    Rules: [...line.rules, ...line.handling].join('\n'),
  };
}

/** A value in a cell of its own, where reading the cell by the field's type gives it back. */
function cellOf(value: JsonValue | undefined, { kind }: Shape): string | undefined {
  if (typeof value === 'string')
    return kind === 'string' && /^(?!-+$|[–—]$|n\/a$)\S(?:.*\S)?$/i.test(value) ? value : undefined;
  return isJsonNumber(value) || typeof value === 'boolean' ? String(value) : undefined;
}

function choicesCell(shape: Shape): string | undefined {
  const cells = shape.choices?.map((choice) => cellOf(choice, shape));
  const isPlain =
    ['string', 'integer'].includes(shape.kind) &&
    cells?.every((cell) => cell !== undefined && !/[,;|=[\]'"]/.test(cell));
  return shape.choices && (isPlain ? cells?.join(', ') : stringifyJson([...shape.choices]));
}

function cellsOf(shape: Shape, type: string, isModel: boolean, losses: Losses): FieldRow {
  if (isModel) return { Type: type, Description: shape.node.description, Classification: shape.node.classification };
  const [lower, upper] = limitKeywords[shape.kind] ?? (['minimum', 'maximum'] as const);
  const fallback = cellOf(shape.default, shape);
  const example = shape.examples?.length === 1 ? cellOf(shape.examples[0], shape) : undefined;
  const said = new Set([
    ...alwaysSaid,
    ...[lower, upper, 'x-primary-key', 'x-unique'],
    ...(typeLabels.get(type)?.format ? ['format'] : []),
    ...(fallback !== undefined || shape.secret ? ['default'] : []),
    ...(example !== undefined || shape.secret ? ['examples'] : []),
  ]);
  const more = defined({
    ...remainingKeywords(shape, said),
    ...(shape.prefixItems.length > 0 && shape.items?.kind === 'never' ? { items: false } : {}),
    'x-primary-key': shape.primaryKey && shape.primaryKey.length > 1 ? [...shape.primaryKey] : undefined,
    'x-unique': unlessEmpty((shape.uniqueKeys ?? []).filter((key) => key.length > 1).map((key) => [...key])),
  });
  for (const part of shape.parts) {
    const isOpen = (keyword: string): boolean =>
      !keyword.endsWith('Of') || shape.unions.some((union) => union.node === part);
    for (const keyword of keywordsOf(part).filter(
      (used) => applicators.includes(used) && !(used in more) && isOpen(used),
    )) {
      losses.add(part, 'The workbook says this in words only, so importing it will not bring this back.', keyword);
    }
  }
  return {
    Label: shape.title,
    Type: type,
    Description: shape.description,
    'Allowed values': choicesCell(shape),
    Minimum: shape[lower]?.toString(),
    Maximum: shape[upper]?.toString(),
    Pattern: shape.pattern,
    Default: shape.secret ? undefined : fallback,
    Example: shape.secret ? undefined : example,
    Classification: shape.classification,
    'Refers to': shape.references,
    'More keywords': unlessEmpty(more) && stringifyJson(more),
  };
}
