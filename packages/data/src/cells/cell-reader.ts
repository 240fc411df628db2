import { isJsonNumber, type JsonType, parseJson, type RuleUse, type Shape } from '@covenant/contract';
import { type Model, numberReader, Refusal, readBoolean, validateAt } from '@covenant/model';
import { type Cell, textOf } from '../read/data-file.ts';
import { quoted } from '../wording.ts';
import type { Column } from './columns.ts';
import { numbers } from './conventions.ts';
import { dateCellReader, dateTextReader, timeCellReader } from './date-cells.ts';
import type { Spellings } from './spellings.ts';

/** Gives the value of a filled cell, or a `Refusal`. What it cannot read stays text, for the model to refuse. */
export type CellReader = (cell: Cell) => unknown;

export interface CellContext {
  readonly model: Model;
  readonly spellings: Spellings;
  readonly exact: boolean;
  readonly notes: Set<string>;
}

/** These leave the type to others, so a cell is still read by its declared type. */
const keepsType = /^coerce_(?:empty_to_null|to_(?:none|lowercase|uppercase|stripped_string))$/;
const makesNumber = /^coerce_to_(?:nullable_)?(?:integer|float)$/;
const readNumber = numberReader();
/** How a spreadsheet saves a long number, such as a barcode, as CSV. */
const shortened = /^-?\d\.\d{4,5}E\+\d\d$/;

export function cellReader(column: Column, context: CellContext): CellReader {
  const shapes = column.steps.at(-1)?.shapes ?? [];
  const typed = shapes.flatMap(alternativesOf);
  const kinds = new Map(typed.map((each) => [signatureOf(each), each]));
  const [only] = kinds.values();
  if (!only) return textOf;
  if (kinds.size === 1 && (typed.length === 1 || !only.shape.choices)) return readerOf(only, column, context);

  function accepts(value: unknown): boolean {
    return typed.some(({ shape }) => validateAt(context.model, shape.node, value).ok);
  }
  // Where any text is allowed, a cell is never taken for a number by its look.
  if (accepts('1,234') && accepts('a')) return textOf;
  const readers = [...kinds.values()].map((each) => readerOf(each, column, context));
  return (cell) => {
    if (accepts(textOf(cell))) return textOf(cell);
    const values = readers.map((read) => read(cell));
    const read = values.filter((value) => value !== textOf(cell));
    return read.find((value) => !(value instanceof Refusal) && accepts(value)) ?? read[0] ?? textOf(cell);
  };
}

/** Null where null passes all of a field's keywords and rules; otherwise absent. */
export function emptyValueOf(shapes: readonly Shape[], model: Model): null | undefined {
  const declared = shapes.filter((shape) => alternativesOf(shape).length > 0);
  const takesNull = (declared.length > 0 ? declared : shapes).map((shape) => {
    const result = shape.nullable ? validateAt(model, shape.node, null) : undefined;
    return result?.ok === true && (result.value === null || shape.coercions.length > 0);
  });
  return takesNull.length > 0 && takesNull.every(Boolean) ? null : undefined;
}

interface Alternative {
  readonly shape: Shape;
  readonly type: JsonType;
  readonly coercion: RuleUse | undefined;
}

function alternativesOf(shape: Shape): Alternative[] {
  const coercion = shape.coercions.find(({ name }) => !keepsType.test(name));
  if (coercion) return [{ shape, type: 'string', coercion }];
  if (shape.branches.length > 0 && shape.kind !== 'object' && shape.kind !== 'array') {
    const branches = shape.branches.flatMap(alternativesOf);
    if (branches.length > 0) return branches;
  }
  const allowed = shape.validations.find(({ name }) => name === 'only_allow')?.options.allowed_values;
  const values = shape.choices ?? (Array.isArray(allowed) ? allowed : []);
  return (shape.types ?? impliedTypes(shape, values)).map((type) => ({ shape, type, coercion: undefined }));
}

function impliedTypes(shape: Shape, values: readonly unknown[]): JsonType[] {
  if (!['any', 'never', 'mixed', 'union'].includes(shape.kind)) return [shape.kind as JsonType];
  const limits = [shape.minimum, shape.maximum, shape.exclusiveMinimum, shape.exclusiveMaximum, shape.multipleOf];
  const isNumeric = shape.validations.some(({ name }) => /^(?:greater_than|less_than|is_positive)/.test(name));
  if (isNumeric || limits.some(isJsonNumber) || (values.length > 0 && values.every(isJsonNumber))) return ['number'];
  return shape.format === undefined ? [] : ['string'];
}

function signatureOf({ shape, type, coercion }: Alternative): string {
  return `${type} ${shape.format} ${coercion?.name}`;
}

function readerOf({ shape, type, coercion }: Alternative, column: Column, context: CellContext): CellReader {
  if (coercion) return coercedReader(coercion, shape, column, context);
  if (type === 'integer' || type === 'number') return numberCellReader(type, column, context);
  if (type === 'boolean') return booleanReader(shape, context);
  if (type === 'array' || type === 'object') return readJsonCell;
  if (shape.format === 'date' || shape.format === 'date-time') return dateCellReader(shape, column, context);
  if (shape.format === 'time' && !context.exact) return timeCellReader(shape, column, context);
  if (shape.format === 'decimal') return numberTextReader(column, context);
  return shape.choices && !context.exact ? choiceReader(shape.choices) : textOf;
}

/** A coercion gets text. Unless its options say how that is spelt, the column's convention is applied first. */
function coercedReader({ name, options }: RuleUse, shape: Shape, column: Column, context: CellContext): CellReader {
  // A workbook's number has no spelling: as text, its point would be read by the marks of whichever step has them.
  if (shape.coercions.some(statesMarks)) {
    return (cell) => (typeof cell === 'string' ? cell : (readNumber(cell.text) ?? cell.text));
  }
  if (makesNumber.test(name)) return numberTextReader(column, context);
  if (shape.coercions.some((later) => makesNumber.test(later.name))) {
    context.notes.add(
      `Column ${quoted(column.name)} passes through ${name} before it is a number, so its decimal mark is not guessed: ` +
        'it is a point. If this file has another, set decimal and group on the coercion.',
    );
  }
  if (/^coerce_to_(?:nullable_)?date(?:time)?$/.test(name)) {
    return dateTextReader(column, context, options.format !== undefined);
  }
  return textOf;
}

function statesMarks({ name, options }: RuleUse): boolean {
  return makesNumber.test(name) && (options.decimal !== undefined || options.group !== undefined);
}

/** Whether the field may still make something of text that its type cannot read. */
function hasOwnWay(shape: Shape | undefined): boolean {
  return (
    shape !== undefined && (shape.config.mode === 'lax' || shape.coercions.length > 0 || shape.onError !== undefined)
  );
}

function booleanReader(shape: Shape, { exact }: CellContext): CellReader {
  const unreadable = new Refusal(
    exact ? 'Must be true or false.' : 'Must be true or false, yes or no, or 1 or 0.',
    'bool_parsing',
  );
  return (cell) => {
    const text = textOf(cell);
    const truth = exact && text !== 'true' && text !== 'false' ? undefined : readBoolean(text);
    return truth ?? (hasOwnWay(shape) ? text : unreadable);
  };
}

function numberTextReader(column: Column, { spellings }: CellContext): (cell: Cell) => string | Refusal {
  const spell = spellings.spellerFor(column, numbers);
  return (cell) => (typeof cell === 'string' ? spell(cell) : cell.text);
}

function numberCellReader(type: 'integer' | 'number', column: Column, context: CellContext): CellReader {
  const readText = numberTextReader(column, context);
  const [msg, code] =
    type === 'integer' ? ['Must be a whole number.', 'int_parsing'] : ['Must be a number.', 'float_parsing'];
  const unreadable = new Refusal(msg, code);
  const rounded = new Refusal('Must be written with all of its digits: an exponent has rounded them away.', code);
  const shape = column.steps.at(-1)?.shapes[0];
  return (cell) => {
    const text = readText(cell);
    if (typeof text !== 'string') return text;
    const number = readNumber(text);
    if (number === undefined) return hasOwnWay(shape) ? text : unreadable;
    const isLong = type === 'integer' && typeof number === 'number' && Math.abs(number) >= 1e11;
    return isLong && (Math.abs(number) > Number.MAX_SAFE_INTEGER || shortened.test(text)) ? rounded : number;
  };
}

function readJsonCell(cell: Cell): unknown {
  const text = textOf(cell);
  try {
    return /^\s*[[{]/.test(text) ? parseJson(text) : text;
  } catch {
    return new Refusal('Must be valid JSON.', 'json_invalid');
  }
}

/** An accent can be stored as its own character, as macOS does; it is still the same choice. */
function choiceReader(choices: readonly unknown[]): CellReader {
  const texts = choices.filter((choice) => typeof choice === 'string');
  if (texts.every((text) => /^[ -~]*$/.test(text))) return textOf;
  const byComposed = new Map(texts.map((text) => [text.normalize(), text]));
  return (cell) =>
    texts.includes(textOf(cell)) ? textOf(cell) : (byComposed.get(textOf(cell).normalize()) ?? textOf(cell));
}
