import { DataError } from '../data-error.ts';
import { columnLetters, counted, formatCount, quoted } from '../wording.ts';
import {
  type Batch,
  type Cell,
  type Cutter,
  type Grid,
  type ReadContext,
  type RowFault,
  type Table,
  textOf,
} from './data-file.ts';
import { commonest, fieldsNamedIn, headerIndex, isBlank, looksLikeData } from './header-row.ts';
import { TableBody } from './table-body.ts';

const rowsSampled = 200;

export async function firstRows(grid: Grid, headerRow = 0): Promise<{ rows: Cell[][]; lines: number[] }> {
  const rows: Cell[][] = [];
  const lines: number[] = [];
  for await (const batch of grid.batches()) {
    for (const [index, row] of batch.rows.entries()) {
      const line = batch.lines[index] ?? 0;
      if (line < headerRow) continue;
      rows.push(row);
      lines.push(line);
      if (rows.length === rowsSampled) return { rows, lines };
    }
  }
  return { rows, lines };
}

/** Finds the header, and gives the rows below it without the blank ones. */
export async function findTable(grid: Grid, { options, expected }: ReadContext): Promise<Table> {
  const inSheet = grid.reading().format === 'xlsx';
  const unit = inSheet ? 'row' : 'line';
  const { rows, lines } = await firstRows(grid, options.headerRow);
  const index = options.headerRow === 0 ? -1 : options.headerRow || options.exact ? 0 : headerIndex(rows, expected);
  const headerRow = lines[index] ?? 0;
  const below = rows.slice(index + 1).filter((row) => !isBlank(row));
  const written = rows[index] ?? [];
  if (options.headerRow && (headerRow !== options.headerRow || isBlank(written))) {
    throw new DataError(`There are no column names on ${unit} ${options.headerRow}.`);
  }
  if (index < 0 ? below.length === 0 : isBlank(written)) {
    throw new DataError(options.exact ? `The first ${unit} has no column names.` : 'The file has no filled cells.');
  }
  const mayLackHeader = options.headerRow === undefined && !options.exact && expected?.fieldNames.length !== 0;
  if (mayLackHeader && looksLikeData(written) && fieldsNamedIn(written, expected) === 0) {
    throw new DataError(`The table starts on ${unit} ${headerRow} with what looks like data, not column names.`, {
      option: 'headerRow',
      answers: [
        { value: '0', label: 'the file has no header' },
        { value: String(headerRow), label: 'these are the names' },
      ],
    });
  }

  const usualLength = commonest(below.map((row) => row.length));
  const names =
    index < 0
      ? Array.from({ length: usualLength }, (_, column) => expected?.fieldNames[column] ?? '')
      : written.map((cell) => (options.exact ? textOf(cell) : textOf(cell).trim()));
  // Cells of a sheet cannot shift, so one beyond the last name is a column without a name.
  const header = inSheet ? padded(names, Math.max(...below.map((row) => row.length), 0)) : names;
  const fewest = inSheet ? 0 : options.exact ? header.length : header.findLastIndex((name) => name !== '') + 1;
  const endsBlank = below.every((row) => row.length !== usualLength || isBlank(row.slice(header.length)));
  // Where the last column may be empty, a row with one more empty cell than others may as well have been shifted.
  const mayShift = below.some((row) => row.length === header.length && row.at(-1) === '');
  const most = endsBlank && !mayShift && !options.exact ? Math.max(header.length, usualLength) : header.length;
  const unused = new Set(
    header.flatMap((name, at) => (name === '' && isUnused(at, below, fewest > 0 && at >= fewest) ? [at] : [])),
  );
  refuseTwins(header, `${unit} ${headerRow}`);

  function faultOf(row: readonly Cell[], line: number): RowFault | undefined {
    const stray = row.findIndex((cell, at) => (at >= header.length || unused.has(at)) && textOf(cell).trim() !== '');
    if (!inSheet && (row.length < fewest || row.length > most)) {
      const msg = `Line ${line} has ${counted(row.length, 'cell')}, but the header has ${formatCount(header.length)}.`;
      return { type: row.length > most ? 'too_many_cells' : 'too_few_cells', msg };
    }
    const place = inSheet ? `Cell ${columnLetters(stray)}${line}` : `Cell ${stray + 1} of line ${line}`;
    return stray < 0 ? undefined : { type: 'too_many_cells', msg: `${place} is filled, but its column has no name.` };
  }

  const body = new TableBody({ header, headerRow, unit, options, faultOf, isRegular: unused.size === 0 });
  async function* batches(): AsyncGenerator<Batch<Cell[]>> {
    const pass = body.pass();
    for await (const raw of grid.batches()) {
      const batch = pass.rowsIn(raw);
      if (batch.rows.length > 0) yield batch;
      if (pass.isOver()) break;
    }
    pass.finish();
  }
  function cutterOver(raw: Cutter): Cutter {
    const pass = body.pass();
    function end(): Batch<Cell[]> {
      const batch = pass.rowsIn(raw.end());
      pass.finish();
      return batch;
    }
    return { ...raw, push: (text) => pass.rowsIn(raw.push(text)), end };
  }
  const rawCutter = options.lastRow === undefined ? grid.cutter : undefined;

  function notes(): string[] {
    const titles = rows.slice(0, Math.max(0, index)).filter((row) => !isBlank(row)).length;
    const spare = unused.size + most - header.length;
    return [
      ...grid.notes(),
      ...(titles > 0
        ? [`The header is on ${unit} ${headerRow}; ${counted(titles, `title ${unit}`)} above it skipped.`]
        : []),
      ...body.notes,
      ...(spare > 0 ? [`${counted(spare, 'empty column')} without a name ignored.`] : []),
    ];
  }
  return {
    kind: 'table',
    header,
    unused,
    batches,
    cutter: rawCutter && (() => cutterOver(rawCutter())),
    notes,
    reading: () => ({ ...grid.reading(), headerRow }),
  };
}

/** At the right edge of a text file, a value in a few rows is more likely a shifted cell than a column. */
function isUnused(column: number, rows: readonly (readonly Cell[])[], atEdge: boolean): boolean {
  const filled = rows.filter((row) => textOf(row[column]).trim() !== '').length;
  return filled <= (atEdge ? rows.length / 2 : 0);
}

function padded(names: readonly string[], width: number): string[] {
  return Array.from({ length: Math.max(names.length, width) }, (_, index) => names[index] ?? '');
}

function refuseTwins(header: readonly string[], place: string): void {
  const seen = new Map<string, number>();
  for (const [index, name] of header.entries()) {
    const earlier = seen.get(name);
    if (earlier !== undefined && name !== '') {
      throw new DataError(
        `The header on ${place} has ${quoted(name)} twice, in columns ${earlier + 1} and ${index + 1}. Rename or remove one.`,
      );
    }
    seen.set(name, index);
  }
}
