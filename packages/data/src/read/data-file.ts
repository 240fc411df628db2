import type { JsonType } from '@covenant/contract';
import type { ByteSource } from '../bytes/byte-source.ts';
import type { TextSource } from '../bytes/text.ts';

export const formats = ['csv', 'xlsx', 'json', 'jsonl', 'yaml', 'parquet'] as const;
export type Format = (typeof formats)[number];
export type Decimal = '.' | ',';
export type DateOrder = 'dmy' | 'mdy' | 'ymd';

/** Each option replaces a guess. */
export interface ReadOptions {
  /** Turns the tolerance off: UTF-8, commas, the header first, names and values exactly as the contract has them. */
  readonly exact?: boolean | undefined;
  readonly format?: Format | 'tsv' | undefined;
  readonly encoding?: string | undefined;
  readonly separator?: string | undefined;
  /** A sheet's name, or its number from 1. */
  readonly sheet?: string | number | undefined;
  /** The line that holds the column names; 0 where there is none and the columns are in the contract's order. */
  readonly headerRow?: number | undefined;
  /** The line on which a table's last row starts. What is below it, such as a total, is not read. */
  readonly lastRow?: number | undefined;
  readonly decimal?: Decimal | undefined;
  readonly dateOrder?: DateOrder | undefined;
  /** By column name. `field` names the field that the column fills. */
  readonly columns?: Readonly<Record<string, ColumnOptions>> | undefined;
}

export interface ColumnOptions {
  readonly decimal?: Decimal | undefined;
  readonly dateOrder?: DateOrder | undefined;
  readonly field?: string | undefined;
}

/** How a file was read, whether by guess or by option. */
export interface Reading {
  readonly format: Format;
  readonly encoding?: string;
  readonly separator?: string;
  readonly sheet?: string;
  readonly sheets?: readonly string[];
  readonly headerRow?: number;
}

/** A workbook cell that is not text. Its `text` is canonical, so no guess about spelling applies to it. */
export interface TypedCell {
  readonly kind: 'number' | 'boolean' | 'date';
  readonly text: string;
  /** The date that a plain number would be in this workbook, where it could be one. */
  readonly asDate?: string | undefined;
}
export type Cell = string | TypedCell;

export function textOf(cell: Cell | undefined): string {
  return typeof cell === 'object' ? cell.text : (cell ?? '');
}

/** What keeps a row from being read. The row is counted and rejected, never dropped. */
export interface RowFault {
  readonly type: string;
  readonly msg: string;
}

export interface Batch<Row> {
  readonly rows: Row[];
  /** Where each row starts, as an editor numbers it. Empty for a format without lines. */
  readonly lines: number[];
  /** By index in `rows`. */
  readonly faults: Map<number, RowFault>;
  /** How many were left out of `rows`. */
  readonly blankRows?: number;
}

export function emptyBatch<Row>(): Batch<Row> {
  return { rows: [], lines: [], faults: new Map() };
}

interface Opened {
  /** Both are complete once every row has been read. */
  reading(): Reading;
  notes(): string[];
}

/** One pass over a table in text, which is handed to it piece by piece. */
export interface Cutter {
  push(text: string): Batch<Cell[]>;
  end(): Batch<Cell[]>;
  /** The line on which the next row starts; `undefined` in the middle of a row. */
  nextLine(): number | undefined;
  /** Counts lines that were not handed to it. */
  skipLines(count: number): void;
}

/** Rows of cells, before anything is known of a header. */
export interface Grid extends Opened {
  batches(): AsyncIterable<Batch<Cell[]>>;
  /** Only where the file's bytes are its text in UTF-8, so that any stretch of them can be read on its own. */
  cutter?: (() => Cutter) | undefined;
}

export interface Table extends Grid {
  readonly kind: 'table';
  /** Trimmed; blank for a column without a name. */
  readonly header: readonly string[];
  /** Columns with no name and nothing in their first rows. A later value in one is a fault of its row. */
  readonly unused: ReadonlySet<number>;
}

export interface Records extends Opened {
  readonly kind: 'records';
  batches(): AsyncIterable<Batch<unknown>>;
}

/** Every call of `batches` reads the file again from its start. */
export type DataFile = Table | Records;

/** What a contract knows that helps to find the table in a file. */
export interface Expectation {
  readonly fieldNames: readonly string[];
  /** The contract describes an array, so a JSON array is one value and not a list of rows. */
  readonly isArray: boolean;
  isField(header: string): boolean;
  /** The types of the field that these keys lead to, through any lists. */
  typesAt(keys: readonly string[]): readonly JsonType[];
}

export interface ReadContext {
  readonly source: ByteSource;
  readonly options: ReadOptions;
  readonly expected: Expectation | undefined;
  readonly extension: string;
  onProgress(fraction: number): void;
}

export interface TextContext extends ReadContext {
  readonly text: TextSource;
  /** The start of the text, and whether that is all of it. */
  readonly head: string;
  readonly whole: boolean;
  readonly zipped: boolean;
}
