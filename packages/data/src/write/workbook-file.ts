import writeXlsxFile, { type Cell } from 'write-excel-file/universal';
import { DataError } from '../data-error.ts';
import { cellText } from './encoders.ts';

const mostRows = 1_048_575;
const longestCell = 32_767;

export async function workbookFile(
  columns: readonly { name: string }[],
  rows: readonly unknown[][],
): Promise<Uint8Array> {
  if (rows.length > mostRows) throw new DataError('A sheet cannot hold this many rows. Write CSV instead.');
  const header = columns.map(({ name }): Cell => ({ type: String, value: name, fontWeight: 'bold' }));
  const widths = columns.map(({ name }, index) => ({
    width: Math.min(60, 2 + Math.max(name.length, ...rows.slice(0, 100).map((row) => cellText(row[index]).length))),
  }));
  const file = writeXlsxFile([header, ...rows.map((row) => row.map(cellOf))], { columns: widths, stickyRowsCount: 1 });
  return new Uint8Array(await (await file.toBlob()).arrayBuffer());
}

/** Text is stored as text, so it never runs as a formula. So is a number that a spreadsheet would round to 15 digits. */
function cellOf(value: unknown): Cell {
  if (value === null || value === undefined || value === '') return null;
  if (typeof value === 'boolean') return { type: Boolean, value };
  if (typeof value === 'number' && Math.abs(value) < 1e15) return { type: Number, value };
  const text = cellText(value);
  if (text.length > longestCell)
    throw new DataError('A value is too long for a cell of a workbook. Write CSV instead.');
  return { type: String, value: text };
}
