import type { Batch, Cell, Cutter, Grid, Table, TextContext } from '../data-file.ts';
import { findTable } from '../find-table.ts';
import { CsvSplitter } from './csv-splitter.ts';
import { guessSeparator } from './separator.ts';

const separatorNames: Readonly<Record<string, string>> = { ';': 'semicolons', '\t': 'tabs', '|': 'vertical bars' };
const textFormula = /^="([^"]*)"$/;
const formulaInHead = /[,;\t|\n\r]"?=""?\d/;

export function openCsv(context: TextContext): Promise<Table> {
  const { text, head, options, extension } = context;
  const announced = options.exact ? undefined : /^"?sep=([^"\r\n])"?[,;\t]*[\r\n]/i.exec(head)?.[1];
  const usual = extension === 'tsv' || extension === 'tab' ? '\t' : ',';
  const separator = options.separator ?? announced ?? (options.exact ? usual : guessSeparator(context, usual));
  const unwraps = !options.exact && formulaInHead.test(head);
  let trimmed = false;
  let swallowsAt: number | undefined;

  function cutter(): Cutter {
    const splitter = new CsvSplitter(separator, !options.exact, options.lastRow);
    function tidied(batch: Batch<string[]>): Batch<string[]> {
      trimmed ||= splitter.trimmed;
      swallowsAt ??= splitter.swallowsAt;
      if (unwraps)
        for (const [at, row] of batch.rows.entries())
          batch.rows[at] = row.map((cell) => cell.replace(textFormula, '$1'));
      if (announced === undefined || batch.lines[0] !== 1) return batch;
      const faults = new Map([...batch.faults].map(([index, fault]) => [index - 1, fault]));
      return { rows: batch.rows.slice(1), lines: batch.lines.slice(1), faults };
    }
    return {
      push: (piece) => tidied(splitter.push(piece)),
      end: () => tidied(splitter.end()),
      nextLine: () => splitter.nextLine(),
      skipLines: (count) => splitter.skipLines(count),
    };
  }

  async function* batches(): AsyncGenerator<Batch<Cell[]>> {
    const { push, end } = cutter();
    for await (const chunk of text.chunks()) yield push(chunk);
    yield end();
  }

  function notes(): string[] {
    const isGuess = options.separator === undefined && separator !== usual && head.includes(separator);
    return [
      ...(isGuess ? [`Cells are separated by ${separatorNames[separator] ?? JSON.stringify(separator)}.`] : []),
      ...(trimmed ? ['Spaces around unquoted cells were removed.'] : []),
      ...(unwraps ? ['Cells written as ="007", which keeps zeros in a spreadsheet, were read as 007.'] : []),
      ...(swallowsAt
        ? [`The quoted cell that opens on line ${swallowsAt} holds what looks like further rows. Is that quote meant?`]
        : []),
    ];
  }
  const isBare = text.encoding === 'utf-8' && !context.zipped;
  const grid: Grid = {
    batches,
    cutter: isBare ? cutter : undefined,
    notes,
    reading: () => ({ format: 'csv', separator }),
  };
  return findTable(grid, context);
}
