import type { JsonObject, JsonValue } from '@covenant/contract';
import type { Loss } from './losses.ts';

/** One file to import. */
export interface ImportSource {
  /** Empty for pasted text. */
  readonly name: string;
  /** Set for a workbook, whose `text` is empty. */
  readonly workbook: Uint8Array | undefined;
  readonly text: string;
  /** The text as YAML or JSON, where it is an object or a list. */
  readonly data: JsonValue | undefined;
}

export interface Imported {
  /** A contract as data, or as text where that keeps comments. */
  readonly document: JsonObject | string;
  readonly losses: readonly Loss[];
}

export type Sources = readonly [ImportSource, ...ImportSource[]];
export type Importer = (sources: Sources) => Imported | Promise<Imported>;

export interface ImportFormat {
  readonly id: string;
  readonly label: string;
  readonly extensions: readonly string[];
  /** Whether its files are YAML or JSON. */
  readonly structured: boolean;
  /** Whether several files can make one contract. */
  readonly joinsFiles: boolean;
  /** A quick look that loads no parser. `alone` is false for one of several files. */
  recognises(source: ImportSource, alone: boolean): boolean;
  /** For a format that data can look like: whether a source that was recognised can only be a schema. */
  confirms?(source: ImportSource): boolean | Promise<boolean>;
  /** Whether its files are contracts as they stand, so that a fault in one is for its author to mend. */
  readonly isNative?: boolean;
  load(): Promise<Importer>;
}

/** The source cannot be imported. The message names the cause and the place. */
export class ImportError extends Error {
  override readonly name = 'ImportError';
}
