import { DataError } from '../data-error.ts';
import { formats, type ReadOptions } from './data-file.ts';

/** A mistyped option must not fall back to a guess. */
export function checkReadOptions(options: ReadOptions): void {
  checkOneOf('format', options.format, [...formats, 'tsv']);
  for (const { decimal, dateOrder } of [options, ...Object.values(options.columns ?? {})]) {
    checkOneOf('decimal mark', decimal, ['.', ',']);
    checkOneOf('date order', dateOrder, ['dmy', 'mdy', 'ymd']);
  }
  if (options.separator !== undefined && !/^[^"\r\n]$/.test(options.separator)) {
    throw new DataError('The separator must be one character, and not a quote or a line end.');
  }
  if (options.headerRow !== undefined && !(Number.isInteger(options.headerRow) && options.headerRow >= 0)) {
    throw new DataError('The header row must be a line number, or 0 where the file has no header.');
  }
  if (
    options.lastRow !== undefined &&
    !(Number.isInteger(options.lastRow) && options.lastRow > (options.headerRow ?? 0))
  ) {
    throw new DataError('The last row must be the number of a line below the header.');
  }
}

function checkOneOf(what: string, value: string | undefined, allowed: readonly string[]): void {
  if (value === undefined || allowed.includes(value)) return;
  throw new DataError(`The ${what} cannot be "${value}". Use ${allowed.map((each) => `"${each}"`).join(' or ')}.`);
}
