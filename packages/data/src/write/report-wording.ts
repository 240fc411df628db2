import { formatPath, stringifyJson } from '@covenant/contract';
import type { FindingGroup, Report, RowIssue } from '../check/report.ts';
import { counted, formatCount, passRate, shorten } from '../wording.ts';

export function headline({ rows, valid, invalid }: Pick<Report, 'rows' | 'valid' | 'invalid'>): string {
  const rate = rows > 0 ? ` (${passRate(valid, rows)} pass)` : '';
  return `${counted(rows, 'row')}: ${formatCount(valid)} valid, ${formatCount(invalid)} invalid${rate}`;
}

/** As the user's editor numbers it. */
export function placeOf({ file, row, line, cell }: RowIssue): string {
  const place = cell ? `cell ${cell}` : line ? `line ${line}` : row ? `row ${row}` : 'header';
  return file === undefined ? place : `${file}, ${place}`;
}

export function fieldLabel(loc: RowIssue['loc']): string {
  return loc.length === 0 ? '(row)' : formatPath(loc) || '""';
}

export function valueLabel(value: unknown): string {
  return shorten(stringifyJson(value), 40);
}

/** The value that an issue is about, unless that is a whole record or nothing. */
export function inputLabel({ input, type, row, loc }: RowIssue): string {
  const isShown = input !== undefined && type !== 'missing' && row > 0 && loc.length > 0;
  return isShown ? valueLabel(input) : '';
}

export function samplesLabel({ samples, first }: FindingGroup): string {
  return inputLabel(first) === '' ? '' : samples.map(({ value }) => valueLabel(value)).join(', ');
}
