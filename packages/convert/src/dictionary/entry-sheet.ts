import { isJsonNumber, type JsonValue, type Shape } from '@covenant/contract';
import { getCellAddress } from 'write-excel-file/utility';
import { Losses } from '../losses.ts';
import { loweredLimitsOf } from '../lowered-limits.ts';
import { escapeMarkup } from './escape-markup.ts';
import { rulesInWords } from './wording.ts';

export interface EntryColumn {
  /** As a data file names it: `customer.email`. */
  readonly heading: string;
  readonly required: boolean;
  readonly shape: Shape;
  readonly choices: readonly string[];
}

export const listsSheet = 'Lists';
const lastRow = 100_000;

/** The columns that someone fills in: the plain fields, and those of groups a few levels down. */
export function entryColumns(shape: Shape, prefix = '', required = true, above: readonly Shape[] = []): EntryColumn[] {
  return shape.fields
    .filter((field) => field.shape.computed === undefined)
    .flatMap((field) => {
      const column = { heading: prefix + field.name, required: required && field.required, shape: field.shape };
      const isGroup =
        field.shape.fields.length > 0 &&
        above.length < 2 &&
        ![shape, ...above].some((outer) =>
          outer.parts.some((part) => part.properties && field.shape.parts.includes(part)),
        );
      if (isGroup) return entryColumns(field.shape, `${column.heading}.`, column.required, [...above, shape]);
      const choices = loweredLimitsOf(field.shape).enum ?? (field.shape.kind === 'boolean' ? [true, false] : []);
      return {
        ...column,
        choices: [choices]
          .flat()
          .filter((choice) => typeof choice !== 'object')
          .map(String),
      };
    });
}

function columnLetters(index: number): string {
  return getCellAddress(0, index).replace(/\d+$/, '');
}

function bounded(
  type: string,
  low: JsonValue | undefined,
  high: JsonValue | undefined,
  isOpen: readonly [boolean, boolean] = [false, false],
): [string, ...JsonValue[]] {
  if (isJsonNumber(low) && isJsonNumber(high)) return [`type="${type}" operator="between"`, low, high];
  if (isJsonNumber(high)) return [`type="${type}" operator="${isOpen[1] ? 'lessThan' : 'lessThanOrEqual'}"`, high];
  return [
    `type="${type}" operator="${isOpen[0] ? 'greaterThan' : 'greaterThanOrEqual'}"`,
    isJsonNumber(low) ? low : -1e99,
  ];
}

/** The attributes and formulas of the check that a spreadsheet can make as a cell is typed. */
function restrictionOf({ shape, choices }: EntryColumn, listIndex: number): [string, ...JsonValue[]] {
  const letters = columnLetters(listIndex);
  if (choices.length > 0) return ['type="list"', `${listsSheet}!$${letters}$2:$${letters}$${choices.length + 1}`];
  const { minimum, maximum, exclusiveMinimum, exclusiveMaximum, minLength, maxLength } = loweredLimitsOf(shape);
  if (shape.kind === 'integer' || shape.kind === 'number') {
    return bounded(
      shape.kind === 'integer' ? 'whole' : 'decimal',
      minimum ?? exclusiveMinimum,
      maximum ?? exclusiveMaximum,
      [minimum === undefined && exclusiveMinimum !== undefined, maximum === undefined],
    );
  }
  if (shape.format === 'date') return bounded('date', 1, undefined);
  return shape.kind === 'string' && (minLength ?? maxLength) !== undefined
    ? bounded('textLength', minLength, maxLength)
    : ['type="none"'];
}

/** ECMA-376, 18.3.1.32. Excel refuses a title beyond 32 characters, and a message beyond 255. */
export function validationsXml(columns: readonly EntryColumn[], firstList: number): string {
  const clipped = (text: string, length: number): string =>
    escapeMarkup(text.length > length ? `${text.slice(0, length - 1)}…` : text).replaceAll('\n', '&#10;');
  let listIndex = firstList;
  const validations = columns.map((column, index) => {
    const [attributes, ...formulas] = restrictionOf(column, column.choices.length > 0 ? listIndex++ : 0);
    const rules = rulesInWords(column.shape, new Losses());
    const prompt = [column.required ? 'Required.' : 'Optional.', column.shape.description, ...rules]
      .filter(Boolean)
      .join('\n');
    const error =
      column.choices.length > 0
        ? 'Pick a value from the list.'
        : ['This value does not fit the field.', ...rules].join('\n');
    const range = `${columnLetters(index)}2:${columnLetters(index)}${lastRow}`;
    const messages = `promptTitle="${clipped(column.heading, 32)}" prompt="${clipped(prompt, 255)}" error="${clipped(error, 255)}"`;
    const body = formulas.map((formula, at) => `<formula${at + 1}>${formula}</formula${at + 1}>`).join('');
    return `<dataValidation ${attributes} allowBlank="1" showInputMessage="1" showErrorMessage="1" ${messages} sqref="${range}">${body}</dataValidation>`;
  });
  return `<dataValidations count="${validations.length}">${validations.join('')}</dataValidations>`;
}
