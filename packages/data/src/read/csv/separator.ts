import type { TextContext } from '../data-file.ts';
import { commonest, fieldsNamedIn, isBlank } from '../header-row.ts';
import { CsvSplitter } from './csv-splitter.ts';

// On a tie the rarer character wins: commas are common inside cells, tabs are not.
const candidates = ['\t', ';', '|', ','];
/** Taken only where they part the names of fields. The last is Hive's. */
const rareCandidates = ['~', '^', '\x01'];
const linesSampled = 200;

/** The separator under which a row names most fields, and then the one that gives most rows the same width. */
export function guessSeparator({ head, whole, expected }: TextContext, usual: string): string {
  const lines = head.split(/\r\n?|\n/, linesSampled + 1);
  const sample = lines.slice(0, linesSampled).join('\n');
  const trials = [...candidates, ...rareCandidates]
    .filter((separator) => sample.includes(separator))
    .map((separator) => {
      const rows = trySplit(sample, separator, whole || lines.length === 1);
      const width = commonest(rows.map((row) => row.length).filter((length) => length > 1));
      const fitting = rows.filter((row) => row.length === width).length;
      const named = Math.max(0, ...rows.slice(0, 50).map((row) => (row.length > 1 ? fieldsNamedIn(row, expected) : 0)));
      return { separator, width, named, share: fitting / rows.length || 0, first: rows[0]?.length ?? 0 };
    })
    .filter(({ separator, width, named }) => width > 1 && (named > 1 || candidates.includes(separator)))
    .sort((left, right) => right.named - left.named || right.share - left.share || right.width - left.width);

  const [best] = trials;
  if (!best) return usual;
  if (best.named > 0 || best.first > 1) return best.separator;
  // The first line is one cell: a title, or the name of a lone column whose values hold this character.
  const values = lines.slice(1, linesSampled).filter((line) => line.trim() !== '');
  if (values.every((line) => /^\s*[-+]?\d[\d.,\s']*$/.test(line))) return best.separator === ',' ? ';' : usual;
  const isProse =
    best.separator === ',' && /^[\p{Ll}_]+$/u.test(lines[0] ?? '') && values.every((line) => !/,(?! )|;/.test(line));
  if (isProse && lines[1]?.trim()) return ';';
  return expected?.isField((lines[0] ?? '').replaceAll('"', '')) || best.share < 0.3 ? usual : best.separator;
}

function trySplit(sample: string, separator: string, whole: boolean): string[][] {
  const splitter = new CsvSplitter(separator, true);
  const rows: string[][] = [];
  try {
    // Line by line, so that the rows before a quote that is never closed still count.
    for (const line of sample.split(/(?<=\n)/)) rows.push(...splitter.push(line).rows);
    rows.push(...(whole ? splitter.end() : splitter.push('\n')).rows);
  } catch {
    // The real pass reports the quote, if this is the separator.
  }
  return rows.filter((row) => !isBlank(row));
}
