import {
  isJsonNumber,
  isJsonObject,
  type JsonObject,
  type JsonValue,
  numberFromText,
  objectFromEntries,
  type Path,
  parseJson,
} from '@covenant/contract';
import { dateReader, formats, patternProblem, readBoolean } from '@covenant/model';
import { defined, orNull } from '../drafting/schemas.ts';
import { ImportError } from '../importer.ts';
import type { Losses } from '../losses.ts';
import { snakeCase } from '../naming.ts';
import { classificationOf } from '../odcs/vocabulary.ts';
import { schemaOfTypeCell } from './cell-types.ts';
import type { Heading } from './headings.ts';

export interface DefinitionRow {
  /** The sheet and the row's number in it. */
  readonly path: Path;
  /** Has every heading of the sheet, also where the cell is empty. */
  readonly cells: Readonly<Partial<Record<Heading, string>>>;
  readonly others: readonly (readonly [heading: string, cell: string])[];
}

export interface Definition {
  readonly schema: JsonObject;
  readonly required: boolean;
  readonly primary: boolean;
  readonly unique: boolean;
}

const blank = /^(?:-+|–|—|n\/a)?$/i;
const limitKeywords: Readonly<Record<string, readonly [string, string]>> = {
  string: ['minLength', 'maxLength'],
  array: ['minItems', 'maxItems'],
};

export function refuse({ path: [sheet, row] }: DefinitionRow, cause: string): never {
  throw new ImportError(`${sheet ? `${sheet}, row` : 'Row'} ${row}: ${cause}`);
}

export function readDefinition(
  row: DefinitionRow,
  named: (name: string) => JsonObject | undefined,
  losses: Losses,
): Definition {
  const { cells } = row;
  const known = cells.type ? schemaOfTypeCell(cells.type, named) : {};
  if (!known) losses.add(row, `The type "${cells.type}" is not known, so ${cells.name} accepts any value.`);
  const typed = { ...known };
  const nullable = flag(row, 'nullable');
  const optional = flag(row, 'optional');
  const primary =
    Boolean(flag(row, 'primaryKey')) ||
    /\b(?:pk|pri|primary|key|y|yes|x)\b/i.test((cells.key ?? '').replace(/(?:foreign|unique) key/i, ''));
  const required =
    cells.required === undefined
      ? (optional ?? nullable ?? cells.optional === undefined) === false || primary
      : (flag(row, 'required') ?? primary);
  const constrained = defined({ ...typed, ...limitsOf(row, typed, losses), ...choicesOf(row, typed) });
  // In our own workbook the Rules column only puts the other columns into words.
  const notes = cells.keywords === undefined && cells.rules ? [['rules', cells.rules] as const] : [];
  if (notes.length > 0)
    losses.add(row, `The rule of ${cells.name} is in words. It is kept as a note, and data is not checked against it.`);
  const schema = defined({
    title: filled(cells.title),
    description: filled(cells.description),
    ...(nullable ? orNull(constrained) : constrained),
    default: filled(cells.default) && cellValue(cells.default ?? '', typed, row),
    examples: filled(cells.example) && exampleOf(cells.example ?? '', typed, row),
    'x-classification': flag(row, 'personal') ? 'pii' : classificationOf(cells.classification),
    'x-references': cells.references?.includes('.') ? cells.references : undefined,
    ...objectFromEntries(
      [...row.others, ...notes]
        .filter(([, cell]) => filled(cell))
        .map(([heading, cell]) => [`x-sheet-${snakeCase(heading, 'column').replaceAll('_', '-')}`, cell]),
    ),
    ...keywordsOf(row),
  });
  return {
    schema,
    required,
    primary,
    unique: Boolean(flag(row, 'unique')) || /\b(?:uni|unique|uk)\b/i.test(cells.key ?? ''),
  };
}

function filled(cell: string | undefined): string | undefined {
  return cell === undefined || blank.test(cell) ? undefined : cell;
}

function flag(row: DefinitionRow, heading: Heading): boolean | undefined {
  const cell = filled(row.cells[heading])?.toLowerCase();
  if (cell === undefined) return undefined;
  if (/^(?:required|mandatory|m|r|not null)$/.test(cell)) return heading === 'required';
  if (/^(?:optional|o|conditional|c|null|nullable)$/.test(cell)) return heading !== 'required';
  if (/^(?:x|✓|✔|ja|j|oui|s[ií]|wahr|vrai|pk|pii|unique|[2-9])$/.test(cell)) return true;
  if (/^(?:nein|non|falsch|faux|✗|✘)$/.test(cell)) return false;
  return readBoolean(cell) ?? refuse(row, `"${row.cells[heading]}" under ${heading} is neither yes nor no.`);
}

function numberOf(cell: string, row: DefinitionRow): number | bigint | undefined {
  const text = cell.replace(/[\s'’]/g, '').replace('−', '-');
  if (/^-?[1-9]\d{0,2},\d{3}$/.test(text))
    refuse(
      row,
      `${cell} could have a decimal comma or a thousands comma. Write it without one, or with a decimal point.`,
    );
  const decimalComma = /,\d*$/.test(text) && !/,.*,/.test(text);
  const plain =
    decimalComma || /\..*\./.test(text) ? text.replaceAll('.', '').replace(',', '.') : text.replaceAll(',', '');
  return /^[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?$/i.test(plain) ? numberFromText(plain) : undefined;
}

function jsonOf(cell: string): JsonValue | undefined {
  try {
    return parseJson(cell);
  } catch {
    return undefined;
  }
}

function cellValue(cell: string, { type, format }: JsonObject, row: DefinitionRow): JsonValue {
  if (type === 'integer' || type === 'number')
    return numberOf(cell, row) ?? refuse(row, `"${cell}" is not a number, which ${row.cells.name} is.`);
  if (type === 'boolean')
    return readBoolean(cell) ?? refuse(row, `"${cell}" is neither yes nor no, which ${row.cells.name} is.`);
  if (format === 'date')
    return (
      dateReader({})(cell) ?? refuse(row, `"${cell}" is not a date that can mean one day only. Write it as 2025-03-04.`)
    );
  return type === 'string' ? cell : (jsonOf(cell) ?? cell);
}

/** An example is no rule, so one that does not fit its type stays as it was written. */
function exampleOf(cell: string, typed: JsonObject, row: DefinitionRow): JsonValue[] {
  try {
    return [cellValue(cell, typed, row)];
  } catch {
    return [cell];
  }
}

function limitsOf(row: DefinitionRow, typed: JsonObject, losses: Losses): JsonObject {
  const { cells } = row;
  const [lower, upper] = limitKeywords[String(typed.type)] ?? ['minimum', 'maximum'];
  const limits: JsonObject = {};
  for (const [heading, keyword] of [
    ['minimum', lower],
    ['maximum', upper],
    ['minLength', 'minLength'],
    ['maxLength', 'maxLength'],
  ] as const) {
    const cell = filled(cells[heading]);
    if (cell === undefined) continue;
    const limit = numberOf(cell, row);
    const fits =
      keyword.endsWith('imum') ||
      (Number.isInteger(limit) &&
        Number(limit) >= 0 &&
        (keyword.endsWith('Items') || (typed.type ?? 'string') === 'string'));
    if (isJsonNumber(limit) && fits) limits[keyword] = limit;
    else losses.add(row, `The limit "${cell}" of ${cells.name} is not carried over: it does not fit the field's type.`);
  }
  const pattern = filled(cells.pattern);
  const problem = pattern && patternProblem(pattern);
  if (problem) refuse(row, `The pattern of ${cells.name} is not valid. ${problem}`);
  const format = filled(cells.format)?.toLowerCase();
  const isFormat = format !== undefined && formats.has(format);
  if (format && !isFormat && !(typed.format && format.startsWith('yyyy-mm-dd')))
    losses.add(row, `The format "${cells.format}" of ${cells.name} is not known, so data is not checked against it.`);
  return defined({ ...limits, pattern, format: isFormat ? format : undefined });
}

function choicesOf(row: DefinitionRow, typed: JsonObject): JsonObject {
  const cell = filled(row.cells.choices);
  if (cell === undefined || typed.type === 'boolean') return {};
  const numeric = typed.type === 'integer' || typed.type === 'number';
  const range = numeric ? /^(-?[\d.]+) ?(?:-|–|\.\.|to) ?(-?[\d.]+)$/.exec(cell) : undefined;
  if (range) return { minimum: cellValue(range[1] ?? '', typed, row), maximum: cellValue(range[2] ?? '', typed, row) };
  const listed = jsonOf(cell);
  if (Array.isArray(listed)) return { enum: listed };
  const separator = ['\n', '|', ';', ','].find((candidate) => cell.includes(candidate)) ?? '\n';
  // In `1 = Active`, the value is what stands before the meaning.
  const words = cell
    .split(separator)
    .map((word) => word.trim().replace(/\s*=.*|^['"]|['"]$/g, ''))
    .filter(Boolean);
  const { items } = typed;
  const choices = [...new Set(words)].map((word) =>
    cellValue(word, isJsonObject(items) ? items : { type: 'string', ...typed }, row),
  );
  return typed.type === 'array' ? { items: { ...(items as JsonObject), enum: choices } } : { enum: choices };
}

function keywordsOf(row: DefinitionRow): JsonObject {
  const keywords = row.cells.keywords ? jsonOf(row.cells.keywords) : {};
  return isJsonObject(keywords) ? keywords : refuse(row, 'The cell under More keywords is not a JSON object.');
}
