import { type JsonObject, type JsonValue, numberFromText, type Place, parseJson } from '@covenant/contract';
import { dateReader, dateTimeReader, readBoolean } from '@covenant/model';
import { ImportError } from '../importer.ts';
import type { Losses } from '../losses.ts';
import type { Heading } from './headings.ts';

/** As a place, its `file` is the sheet and the row's number: `Fields, row 3`. */
export interface DefinitionRow extends Place {
  readonly number: number;
  /** Has every heading of the sheet, also where the cell is empty. */
  readonly cells: Readonly<Partial<Record<Heading, string>>>;
  readonly others: readonly (readonly [heading: string, cell: string])[];
  /** In a workbook that we exported, a cell means exactly what it says. */
  readonly isOurs: boolean;
}

const blank = /^(?:-+|–|—|n\/a)?$/i;

export function refuse({ file }: DefinitionRow, cause: string): never {
  throw new ImportError(`${file}: ${cause}`);
}

export function filled(cell: string | undefined): string | undefined {
  return cell === undefined || blank.test(cell) ? undefined : cell;
}

export function flag(row: DefinitionRow, heading: Heading, losses: Losses): boolean | undefined {
  const cell = filled(row.cells[heading])?.toLowerCase();
  if (cell === undefined) return undefined;
  if (/^(?:required|mandatory|m|r|not null)$/.test(cell)) return heading === 'required';
  if (/^(?:optional|o|conditional|c|null|nullable)$/.test(cell)) return heading !== 'required';
  if (/^(?:x|\*|✓|✔|✅|ja|j|oui|s[ií]|wahr|vrai|pk|pii|unique|[2-9])$/.test(cell)) return true;
  if (/^(?:nein|non|falsch|faux|✗|✘|❌)$/.test(cell)) return false;
  const answer = readBoolean(cell);
  if (answer === undefined)
    losses.add(row, `"${row.cells[heading]}" is neither yes nor no, so that cell of ${row.cells.name} is passed over.`);
  return answer;
}

export function numberOf(cell: string, row: DefinitionRow): number | bigint | undefined {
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

export function jsonOf(cell: string): JsonValue | undefined {
  try {
    return parseJson(cell);
  } catch {
    return undefined;
  }
}

/** The cell as a value of the field's type, or `undefined` where it is none. */
export function cellValue(cell: string, { type, format }: JsonObject, row: DefinitionRow): JsonValue | undefined {
  if (type === 'integer' || type === 'number') return numberOf(cell, row);
  if (type === 'boolean') return readBoolean(cell);
  if (format === 'date') return dateReader({})(cell);
  if (format === 'date-time' && !row.isOurs) return dateTimeReader({})(cell);
  return type === 'string' ? cell : (jsonOf(cell) ?? cell);
}
