import { counted } from '../wording.ts';
import { type Batch, type Cell, emptyBatch, type ReadOptions, type RowFault, textOf } from './data-file.ts';
import { isBlank } from './header-row.ts';

interface TableShape {
  readonly header: readonly string[];
  readonly headerRow: number;
  readonly unit: 'row' | 'line';
  readonly options: ReadOptions;
  /** Whether a row as wide as the header can have no fault. */
  readonly isRegular: boolean;
  faultOf(row: readonly Cell[], line: number): RowFault | undefined;
}

interface Pass {
  rowsIn(raw: Batch<Cell[]>): Batch<Cell[]>;
  isOver(): boolean;
  finish(): void;
}

/** Ctrl-Z, with which DOS programs end a file. */
const endOfFileMark = '\x1a';
const totalLabel =
  /^(?:(?:grand |sub)?total(?:s|e|t|aal)?|(?:gesamt)?summe|gesamt|sum|summa|razem|итого|合計|合计)(?::|\s|$)/i;

/** Picks the data rows out of what is below a header. Only blank rows are left out unasked. */
export class TableBody {
  /** Of the last pass that reached the end. */
  notes: readonly string[] = [];
  private readonly shape: TableShape;

  constructor(shape: TableShape) {
    this.shape = shape;
  }

  pass(): Pass {
    const { header, headerRow, unit, options, isRegular, faultOf } = this.shape;
    const { lastRow = Number.POSITIVE_INFINITY } = options;
    // In a lone column `""` is an empty cell, and so is a row of separators where all is exact.
    const keepsEmpty = (options.exact || header.length === 1) && unit === 'line';
    let blankRows = 0;
    let isOver = false;
    let last: { row: readonly Cell[]; line: number } | undefined;

    function repeatsHeader(row: readonly Cell[]): boolean {
      // Files that were joined end to end each bring their own byte-order mark, which `trim` removes.
      const isSame = (name: string, at: number): boolean =>
        textOf(row[at])
          .trim()
          .replace(/^"(.*)"$/s, '$1') === name;
      return header.length > 1 && headerRow > 0 && !options.exact && header.every(isSame);
    }

    function rowsIn(raw: Batch<Cell[]>): Batch<Cell[]> {
      const batch = emptyBatch<Cell[]>();
      const blankBefore = blankRows;
      for (let at = 0; at < raw.rows.length; at++) {
        const row = raw.rows[at] as Cell[];
        const line = raw.lines[at] as number;
        const fits = row.length === header.length;
        isOver = line > lastRow;
        if (isOver) break;
        if (line <= headerRow) continue;
        if (row[0] ? !fits && row.length === 1 && row[0] === endOfFileMark : !(keepsEmpty && fits) && isBlank(row)) {
          blankRows++;
          continue;
        }
        const fault =
          (raw.faults.size > 0 ? raw.faults.get(at) : undefined) ??
          (fits && isRegular ? undefined : faultOf(row, line));
        if (fault) batch.faults.set(batch.rows.length, fault);
        else if (row[1] === header[1] && repeatsHeader(row)) {
          const msg = `${unit === 'row' ? 'Row' : 'Line'} ${line} repeats the header.`;
          batch.faults.set(batch.rows.length, { type: 'repeated_header', msg });
        }
        batch.rows.push(row);
        batch.lines.push(line);
      }
      const [row, line] = [batch.rows.at(-1), batch.lines.at(-1)];
      if (row && line) last = { row, line };
      return { ...batch, blankRows: blankRows - blankBefore };
    }

    const finish = (): void => {
      const total = last && looksLikeTotal(last.row) ? last.line : undefined;
      this.notes = [
        ...(blankRows > 0 ? [`${counted(blankRows, 'blank row')} skipped.`] : []),
        ...(isOver ? [`Nothing below ${unit} ${lastRow} was read.`] : []),
        ...(total
          ? [
              `The last row looks like a total, but was read as data. To leave it out, set the last row to ${total - 1}.`,
            ]
          : []),
      ];
    };
    return { rowsIn, isOver: () => isOver, finish };
  }
}

function looksLikeTotal(row: readonly Cell[]): boolean {
  const [label = '', ...rest] = row.map(textOf).filter((text) => text !== '');
  return totalLabel.test(label) && rest.every((text) => !/\p{L}{4}/u.test(text));
}
