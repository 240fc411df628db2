import { type JsonType, type JsonValue, printDocument, stringifyJson } from '@covenant/contract';
import { DataError } from '../data-error.ts';
import { formatCount } from '../wording.ts';

export interface OutputColumn<Item> {
  readonly name: string;
  readonly type?: JsonType | undefined;
  read(item: Item): unknown;
}

/** What is written: as records, or as columns where the format is a table. */
export interface Content<Item> {
  readonly columns: readonly OutputColumn<Item>[];
  /** Marks a CSV as UTF-8, and keeps its cells from running as formulas. */
  readonly forSpreadsheet: boolean;
  recordOf(item: Item): unknown;
}

/** Each call gives the next part of the file. */
export interface Encoder<Item> {
  readonly head: string;
  add(items: readonly Item[]): string;
  finish(): Promise<string | Uint8Array>;
}

const encoders = {
  csv: <Item>(content: Content<Item>) => delimited(content, ','),
  tsv: <Item>(content: Content<Item>) => delimited(content, '\t'),
  json,
  jsonl: jsonLines,
  yaml,
  xlsx: <Item>(content: Content<Item>) =>
    heldWhole(content, 2_000_000, async (rows) =>
      (await import('./workbook-file.ts')).workbookFile(content.columns, rows),
    ),
  parquet: <Item>(content: Content<Item>) =>
    heldWhole(content, 20_000_000, async (rows) =>
      (await import('./parquet-file.ts')).parquetFile(content.columns, rows),
    ),
};

export type OutputFormat = keyof typeof encoders;
export const outputFormats = Object.keys(encoders) as OutputFormat[];

export function outputFormatOf(fileName: string): OutputFormat | undefined {
  const extension = /\.([a-z]+)(?:\.gz)?$/i.exec(fileName)?.[1]?.toLowerCase();
  const name = extension === 'ndjson' ? 'jsonl' : extension === 'yml' ? 'yaml' : extension;
  return outputFormats.find((format) => format === name);
}

export function isTabular(format: OutputFormat): boolean {
  return format !== 'json' && format !== 'jsonl' && format !== 'yaml';
}

export function encoderFor<Item>(format: OutputFormat, content: Content<Item>): Encoder<Item> {
  return encoders[format](content);
}

/** A value as one cell holds it: lists and groups as JSON, which is how they are read back. */
export function cellText(value: unknown): string {
  if (value === null || value === undefined) return '';
  return typeof value === 'object' ? stringifyJson(value) : String(value);
}

/** OWASP's defence against formula injection. A signed number is no formula, and stays a number. */
export function asSpreadsheetText(text: string): string {
  return /^(?:\s*[=+\-@＝＋－＠]|[\t\r])/.test(text) && !/^[+-][\d.,]+(?:e[+-]?\d+)?$/i.test(text) ? `'${text}` : text;
}

function delimited<Item>({ columns, forSpreadsheet }: Content<Item>, separator: string): Encoder<Item> {
  // Semicolons too, since a spreadsheet in another locale would start a new cell there.
  const needsQuotes = /[",;\t\r\n]|^\s|\s$/;
  function cell(value: unknown): string {
    if (typeof value === 'number') return String(value);
    const text = forSpreadsheet ? asSpreadsheetText(cellText(value)) : cellText(value);
    return needsQuotes.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  }
  function line(cells: readonly string[]): string {
    return `${cells.join(separator) || '""'}\n`;
  }
  return {
    head: (forSpreadsheet ? '\ufeff' : '') + line(columns.map(({ name }) => cell(name))),
    add: (items) => items.map((item) => line(columns.map(({ read }) => cell(read(item))))).join(''),
    finish: async () => '',
  };
}

function jsonLines<Item>({ recordOf }: Content<Item>): Encoder<Item> {
  return {
    head: '',
    add: (items) => items.map((item) => `${stringifyJson(recordOf(item))}\n`).join(''),
    finish: async () => '',
  };
}

function json<Item>({ recordOf }: Content<Item>): Encoder<Item> {
  let count = 0;
  return {
    head: '[',
    add: (items) => items.map((item) => `${count++ === 0 ? '' : ','}\n  ${stringifyJson(recordOf(item))}`).join(''),
    finish: async () => (count === 0 ? ']\n' : '\n]\n'),
  };
}

function yaml<Item>({ recordOf }: Content<Item>): Encoder<Item> {
  let isEmpty = true;
  function add(items: readonly Item[]): string {
    isEmpty &&= items.length === 0;
    return items.map((item) => printDocument([recordOf(item) as JsonValue], 'yaml')).join('');
  }
  return { head: '', add, finish: async () => (isEmpty ? '[]\n' : '') };
}

function heldWhole<Item>(
  { columns }: Content<Item>,
  mostCells: number,
  encode: (rows: unknown[][]) => Promise<Uint8Array>,
): Encoder<Item> {
  const rows: unknown[][] = [];
  function add(items: readonly Item[]): string {
    for (const item of items) rows.push(columns.map(({ read }) => read(item)));
    if (rows.length * columns.length <= mostCells) return '';
    throw new DataError(
      `This output format is built in memory, up to ${formatCount(mostCells)} cells. CSV and JSON Lines have no limit.`,
    );
  }
  return { head: '', add, finish: () => encode(rows) };
}
