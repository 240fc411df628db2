import { DataError } from '../../data-error.ts';
import { sizeLimits, tooLarge } from '../../limits.ts';
import { listed, quoted } from '../../wording.ts';
import type { Grid, ReadContext, Table } from '../data-file.ts';
import { findTable, firstRows } from '../find-table.ts';
import { fieldsNamedIn, headerIndex, isBlank } from '../header-row.ts';
import { sheetGrid } from './sheet-grid.ts';
import { readWorkbook, type Sheet, type Workbook } from './workbook.ts';

export async function openWorkbook(context: ReadContext): Promise<Table> {
  const { source, options } = context;
  if (source.size > sizeLimits.workbook) {
    throw tooLarge('The workbook', sizeLimits.workbook, 'Save the sheet as CSV, which has no limit.');
  }
  const book = readWorkbook(await source.read(0, source.size));
  if (options.sheet !== undefined) return findTable(sheetGrid(book, namedSheet(book, options.sheet), context), context);

  const table = await findTable(await likeliestSheet(book, context), context);
  const { sheet = '', sheets = [] } = table.reading();
  const others = sheets.filter((name) => name !== sheet).map(quoted);
  const choice = others.length > 0 ? [`Only the sheet ${quoted(sheet)} was read, not ${listed(others)}.`] : [];
  return { ...table, notes: () => [...choice, ...table.notes()] };
}

function namedSheet({ sheets }: Workbook, wanted: string | number): Sheet {
  const sheet =
    sheets.find(({ name }) => name === wanted) ??
    sheets.find(({ name }) => name.toLowerCase() === String(wanted).toLowerCase()) ??
    sheets[Number(wanted) - 1];
  if (sheet) return sheet;
  throw new DataError(`The workbook has no sheet ${quoted(String(wanted))}.`, {
    option: 'sheet',
    answers: sheets.map(({ name }, index) => ({ value: name, label: `sheet ${index + 1}` })),
  });
}

/** The first visible sheet that names most fields or, without a contract, the first that holds a table. */
async function likeliestSheet(book: Workbook, context: ReadContext): Promise<Grid> {
  const visible = book.sheets.filter(({ hidden }) => !hidden);
  let best: { grid: Grid; score: number } | undefined;
  for (const sheet of visible.length > 0 ? visible : book.sheets) {
    const grid = sheetGrid(book, sheet, context);
    if (context.options.exact || book.sheets.length === 1) return grid;
    const { rows } = await firstRows(grid);
    const [header = [], ...below] = rows.slice(headerIndex(rows, context.expected));
    const width = header.filter((cell) => cell !== '').length;
    const layout = below.every(isBlank) ? Math.min(width, 0.5) : Math.min(width, 3);
    const score = fieldsNamedIn(header, context.expected) * 10 + layout;
    if (!best || score > best.score) best = { grid, score };
  }
  if (!best) throw new DataError('The workbook has no sheets.');
  return best.grid;
}
