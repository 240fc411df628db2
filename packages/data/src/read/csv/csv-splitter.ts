import { DataError } from '../../data-error.ts';
import { sizeLimits, tooLarge } from '../../limits.ts';
import { type Batch, emptyBatch } from '../data-file.ts';

const quote = 0x22;
const lineFeed = 0x0a;
const carriageReturn = 0x0d;
const space = 0x20;
const noBreakSpace = 0xa0;

/**
 * Splits RFC 4180 text as it arrives. It is our own because the libraries take one kind of line end per file,
 * do not say on which line a row starts, and recover from a stray quote by merging rows.
 * An empty line is a row of no cells.
 */
export class CsvSplitter {
  /** Whether any unquoted cell had spaces around it. */
  trimmed = false;
  /** The first line on which a quoted cell opens that holds what looks like whole rows. */
  swallowsAt: number | undefined;
  private readonly lastLine: number;
  private readonly separator: string;
  private readonly trims: boolean;
  private rest = '';
  private retryAt = 0;
  private line = 1;
  private width = 0;

  constructor(separator: string, trims: boolean, lastLine = Number.POSITIVE_INFINITY) {
    this.lastLine = lastLine;
    this.separator = separator;
    this.trims = trims;
  }

  push(chunk: string): Batch<string[]> {
    this.rest += chunk;
    // Waiting for twice the text keeps one huge row from being scanned again for every chunk.
    if (this.rest.length < this.retryAt) return emptyBatch();
    const batch = this.split(false);
    this.retryAt = this.rest.length * 2;
    if (this.rest.length > sizeLimits.record) {
      throw tooLarge(`The row on line ${this.line}`, sizeLimits.record, 'Is a quote in it never closed?');
    }
    return batch;
  }

  end(): Batch<string[]> {
    this.rest += '\n';
    return this.split(true);
  }

  nextLine(): number | undefined {
    return this.rest === '' ? this.line : undefined;
  }

  skipLines(count: number): void {
    this.line += count;
  }

  // One flat loop over `indexOf`: this is the hottest code of a run.
  private split(last: boolean): Batch<string[]> {
    const batch = emptyBatch<string[]>();
    const { rest: text, separator, trims } = this;
    const separatorCode = separator.charCodeAt(0);
    const { length } = text;
    let rowStart = 0;
    let nextSeparator = -1;
    let nextFeed = -1;
    let nextReturn = -1;

    rows: while (rowStart < length) {
      if (this.line > this.lastLine) {
        // One empty row stands for all that is below, which need not be CSV.
        batch.rows.push([]);
        batch.lines.push(this.line);
        rowStart = length;
        break;
      }
      // Made as wide as the row before, since an array that grows is copied.
      const cells = new Array<string>(this.width);
      let count = 0;
      let at = rowStart;
      let breaks = 0;
      let strayQuote = false;
      if (nextFeed < at) nextFeed = find(text, '\n', at);
      if (nextReturn < at) nextReturn = find(text, '\r', at);
      let lineEnd = Math.min(nextFeed, nextReturn);
      for (;;) {
        if (at === length) break rows;
        let start = at;
        let code = text.charCodeAt(at);
        if (nextSeparator < at) nextSeparator = find(text, separator, at);
        // Most cells: not quoted, not padded, and not the last of their line.
        if (code > quote && code !== noBreakSpace && nextSeparator < lineEnd) {
          if (nextSeparator === at || !isPadding(text.charCodeAt(nextSeparator - 1))) {
            cells[count++] = text.slice(at, nextSeparator);
            at = nextSeparator + 1;
            continue;
          }
        }
        if (trims) while (isPadding(code) && code !== separatorCode) code = text.charCodeAt(++at);
        let quotedText: string | undefined;
        let spansLines = false;
        if (code === quote) {
          const close = closingQuote(text, at + 1);
          if (close < 0 && last) throw unclosed(this.line + breaks);
          if (close < 0) break rows;
          quotedText = text.slice(at + 1, close);
          if (quotedText.includes('"')) quotedText = quotedText.replaceAll('""', '"');
          spansLines = lineEnd < close;
          at = close + 1;
        }
        if (nextSeparator < at) nextSeparator = find(text, separator, at);
        if (nextFeed < at) nextFeed = find(text, '\n', at);
        if (nextReturn < at) nextReturn = find(text, '\r', at);
        lineEnd = Math.min(nextFeed, nextReturn);
        const end = Math.min(nextSeparator, lineEnd);
        if (end === length) break rows;

        if (quotedText === undefined) {
          let stop = end;
          if (trims) {
            while (stop > at && isPadding(text.charCodeAt(stop - 1))) stop--;
            if (stop > at && (stop < end || start < at)) this.trimmed = true;
            start = at;
          }
          if (stop > start || end !== lineEnd || count > 0) cells[count++] = text.slice(start, stop);
        } else {
          if (end > at && !(trims && text.slice(at, end).trim() === '')) {
            if (spansLines) throw unclosed(this.line + breaks);
            // Spreadsheets copy cells between tabs as they are, quotes and all.
            strayQuote ||= separator !== '\t' || quotedText.includes('\t');
            quotedText = text.slice(start, end);
          }
          if (spansLines) breaks += this.breaksIn(quotedText, this.line + breaks);
          cells[count++] = quotedText;
        }
        at = end + 1;
        if (end === lineEnd) break;
      }
      if (text.charCodeAt(at - 1) === carriageReturn) {
        if (at === length) break;
        if (text.charCodeAt(at) === lineFeed) at++;
      }
      // The line end that `end` added is not an empty line of the file.
      if (last && at === length && count === 0) break;
      if (count < this.width) cells.length = count;
      this.width = count;
      if (strayQuote) {
        const msg = `Line ${this.line} has text after a closing quote. Write a quote inside a cell twice.`;
        batch.faults.set(batch.rows.length, { type: 'stray_quote', msg });
      }
      batch.rows.push(cells);
      batch.lines.push(this.line);
      this.line += breaks + 1;
      rowStart = at;
    }
    this.rest = text.slice(rowStart);
    return batch;
  }

  private breaksIn(cell: string, line: number): number {
    const breaks = cell.match(/\r\n?|\n/g)?.length ?? 0;
    // Two stray quotes in one column are legal CSV, and make one cell of the rows between them.
    if (this.width > 1 && cell.split(this.separator).length - 1 === breaks * (this.width - 1)) this.swallowsAt ??= line;
    return breaks;
  }
}

function isPadding(code: number): boolean {
  return code === space || code === noBreakSpace;
}

function find(text: string, character: string, from: number): number {
  const index = text.indexOf(character, from);
  return index < 0 ? text.length : index;
}

function closingQuote(text: string, from: number): number {
  let index = text.indexOf('"', from);
  while (index >= 0 && text.charCodeAt(index + 1) === quote) index = text.indexOf('"', index + 2);
  return index;
}

function unclosed(line: number): DataError {
  return new DataError(
    `The quote that opens on line ${line} is never closed, so the rows after it cannot be told apart.`,
  );
}
