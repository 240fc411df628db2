import type { Issue } from '@covenant/model';
import type { DataInput } from '../bytes/byte-source.ts';
import type { Cell, ReadOptions } from '../read/data-file.ts';
import type { Layout } from './open-rows.ts';
import type { Report } from './report.ts';

export type CheckedRow = {
  readonly row: number;
  readonly line: number | undefined;
  /** The row as the model was given it. */
  readonly record: unknown;
  /** The row as it stands in a table. */
  readonly cells: readonly Cell[] | undefined;
  readonly errors: readonly Issue[];
  readonly warnings: readonly Issue[];
} & ({ readonly ok: true; readonly value: unknown } | { readonly ok: false });

export interface Progress {
  /** `surveying` is a pass that settles how the file is written, or collects keys. */
  readonly phase: 'surveying' | 'checking';
  readonly file: string;
  /** Of this pass over this file. */
  readonly fraction: number;
  /** The report as far as it goes. */
  report(): Report;
}

export interface CheckOptions extends ReadOptions {
  /** The file's name, where the source has none. Its extension hints at the format. */
  readonly name?: string | undefined;
  /** How many errors, and how many warnings, the report lists. The default is 1,000. */
  readonly maxErrors?: number | undefined;
  /** Files of the tables that `x-references` names, by table. Only their keys are read. */
  readonly references?: Readonly<Record<string, DataInput>> | undefined;
  /** `false` checks each row on its own, without keys and references. */
  readonly acrossRows?: boolean | undefined;
  /** Handed to registered validations. */
  readonly context?: unknown;
  readonly signal?: AbortSignal | undefined;
  readonly onProgress?: ((progress: Progress) => void) | undefined;
  /** Gets every row once, in order and in batches. Reading waits for the promise. */
  readonly onRows?: ((rows: readonly CheckedRow[]) => void | Promise<void>) | undefined;
}

/** Gets the rows of a run. */
export interface RowListener {
  /** Whether it can forget its rows and `start` again. If not, every file is read through before the first row. */
  readonly restartable: boolean;
  /** Whether `Layout.keys` must be known. */
  readonly needsKeys?: boolean;
  start(layouts: readonly Layout[]): void | Promise<void>;
  rows(rows: readonly CheckedRow[], layout: Layout): void | Promise<void>;
}
