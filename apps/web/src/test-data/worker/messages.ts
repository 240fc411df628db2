import type { DocumentEdit, JsonValue, Sample } from '@covenant/contract';
import type { ColumnProfile, FindingGroup, Question, ReadOptions, Report } from '@covenant/data';
import type { ContractSource } from '../../worker/task.ts';

export type TestInput =
  | { readonly kind: 'file'; readonly file: File }
  | { readonly kind: 'text'; readonly text: string }
  /** The contract's own, as they are at the time. */
  | { readonly kind: 'samples' }
  | { readonly kind: 'generated'; readonly samples: readonly Sample[] };

export interface CheckRequest {
  readonly source: ContractSource;
  readonly input: TestInput;
  readonly options: ReadOptions;
  readonly references: Readonly<Record<string, File>>;
}

/** One error or warning of a row. */
export interface Mark {
  /** The finding that it belongs to. */
  readonly key: string;
  readonly columns: readonly number[];
  readonly field: string;
  readonly msg: string;
  readonly severity: 'error' | 'warning';
}

export interface GridRow {
  readonly row: number;
  readonly line: number | undefined;
  readonly ok: boolean;
  /** Secrets are masked here and in `record`. */
  readonly cells: readonly string[];
  readonly marks: readonly Mark[];
  readonly record: JsonValue | undefined;
  readonly sample: Pick<Sample, 'name' | 'valid'> | undefined;
}

export interface GridColumn {
  readonly name: string;
  /** The dotted path that it fills. */
  readonly field: string;
  readonly declared: boolean;
  readonly secret: boolean;
  readonly profile: ColumnProfile;
}

/** A change to the contract that lets the failing values pass. */
export interface Loosening {
  /** On the button. */
  readonly label: string;
  /** In full: `Allow "lost" in status`. */
  readonly title: string;
  readonly edits: readonly DocumentEdit[];
}

export interface Finding extends FindingGroup {
  readonly key: string;
  readonly loosenings: readonly Loosening[];
}

export interface Snapshot {
  readonly report: Omit<Report, 'errors' | 'warnings' | 'findings'>;
  readonly findings: readonly Finding[];
  readonly columns: readonly GridColumn[];
  /** The dotted paths that a column can be told to fill. */
  readonly fields: readonly string[];
  /** The other tables that the contract refers to. */
  readonly tables: readonly string[];
  readonly newRows: readonly GridRow[];
  /** The rows sent so far are void. */
  readonly restarted: boolean;
}

export interface Update {
  readonly phase: 'surveying' | 'checking';
  readonly fraction: number;
  readonly snapshot?: Snapshot;
}

export type Download =
  { readonly what: 'report' } | { readonly what: 'cleaned' | 'rejected'; readonly format: 'csv' | 'xlsx' | 'jsonl' };

export interface Comparison {
  readonly rows: number;
  readonly newlyFailing: number;
  readonly newlyPassing: number;
}

/** Errors cross as data, since a clone of one would lose its question. */
export type Reply<T> = { readonly value: T } | { readonly problem: string; readonly question?: Question | undefined };

export const gridLimits = { firstRows: 10_000, perFinding: 2000, failing: 20_000 } as const;
