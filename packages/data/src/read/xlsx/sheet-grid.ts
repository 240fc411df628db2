import { type Batch, type Cell, emptyBatch, type Grid, type ReadContext } from '../data-file.ts';
import { numberCell } from './number-cell.ts';
import type { Sheet, Workbook } from './workbook.ts';
import { type Attributes, damaged, scanXml, unescapeCell } from './xml.ts';

const lastColumn = 16_384;

export function sheetGrid(book: Workbook, sheet: Sheet, { options, onProgress }: ReadContext): Grid {
  const part = sheet.load();
  const notes = new Set<string>();

  function trimmed(text: string): string {
    if (options.exact || text === text.trim()) return text;
    notes.add('Spaces around cells were removed.');
    return text.trim();
  }

  function cellOf({ t: type = 'n', s: style }: Attributes, stored: string): Cell {
    if (stored === '') return '';
    if (type === 's') {
      const text = book.strings[Number(stored)];
      if (text === undefined) throw damaged();
      return trimmed(text);
    }
    if (type === 'b') return { kind: 'boolean', text: String(stored === '1' || stored === 'true') };
    if (type === 'd') return { kind: 'date', text: stored.replace(/T00:00:00(\.0+)?Z?$/, '') };
    if (type !== 'n' || Number.isNaN(Number(stored))) return trimmed(unescapeCell(stored));
    if (Math.abs(Number(stored)) >= 1e15 && !/^-?\d+$/.test(stored)) {
      notes.add(
        'Some numbers have more than the 15 digits that a workbook keeps, and end in zeros. Store long ids as text.',
      );
    }
    return numberCell(stored, book.styles[Number(style)] ?? 'plain', book.from1904);
  }

  async function* batches(): AsyncGenerator<Batch<Cell[]>> {
    let batch = emptyBatch<Cell[]>();
    let row: Cell[] = [];
    let line = 0;
    let column = 0;
    let cell: Attributes = {};
    let stored = '';
    let inValue = false;
    let inPhonetics = false;
    let hasFormula = false;
    const scan = scanXml(part, {
      open(name, attributes) {
        inValue = (name === 'v' || name === 't') && !inPhonetics;
        if (name === 'c') {
          cell = attributes();
          column = cell.r ? columnOf(cell.r) : column + 1;
          stored = '';
          hasFormula = false;
        } else if (name === 'row') {
          const number = Number(attributes().r ?? line + 1);
          // Rows that were never touched are not stored; one blank row stands for the gap.
          if (number > line + 1) {
            batch.rows.push([]);
            batch.lines.push(line + 1);
          }
          line = number;
          row = [];
          column = -1;
        } else if (name === 'f') hasFormula = true;
        else if (name === 'rPh') inPhonetics = true;
        else if (name === 'mergeCell')
          notes.add('A merged cell has its value at the top left; the rest of it is empty.');
      },
      text(text) {
        if (inValue) stored += text;
      },
      close(name) {
        inValue = false;
        if (name === 'c') {
          if (hasFormula && stored === '' && cell.t !== 'str') {
            notes.add('Some formulas have no saved result and were read as empty. Open and save the workbook.');
          }
          const value = cellOf(cell, stored);
          if (value === '') return;
          while (row.length < column) row.push('');
          row[column] = value;
        } else if (name === 'row') {
          batch.rows.push(row);
          batch.lines.push(line);
        } else if (name === 'rPh') inPhonetics = false;
      },
    });
    for (const fraction of scan) {
      onProgress(fraction);
      yield batch;
      batch = emptyBatch();
    }
  }

  const reading = { format: 'xlsx', sheet: sheet.name, sheets: book.sheets.map(({ name }) => name) } as const;
  return { batches, notes: () => [...notes], reading: () => reading };
}

function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at++) column = column * 26 + (reference.charCodeAt(at) & 31);
  if (column < 1 || column > lastColumn) throw damaged();
  return column - 1;
}
