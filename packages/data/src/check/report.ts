import type { Issue } from '@covenant/model';
import type { ColumnSpelling } from '../cells/spellings.ts';
import type { Reading } from '../read/data-file.ts';

export interface RowIssue extends Issue {
  /** Counts data rows from 1. It is 0 for a fault of a whole column, which is listed once. */
  readonly row: number;
  /** The line or sheet row, as an editor numbers it. */
  readonly line?: number;
  /** In a workbook: `C12`. */
  readonly cell?: string;
  /** Where several files are checked. */
  readonly file?: string;
}

/** Every fault of one field under one rule. */
export interface FindingGroup {
  readonly severity: 'error' | 'warning';
  /** Field names from the root, without list indexes. */
  readonly field: readonly string[];
  readonly type: string;
  readonly msg: string;
  readonly count: number;
  /** The commonest of the first values that failed. */
  readonly samples: readonly { readonly value: unknown; readonly count: number }[];
  readonly first: RowIssue;
}

export interface FileReport extends Reading {
  readonly name: string;
  readonly rows: number;
  readonly valid: number;
  readonly invalid: number;
  readonly spellings: readonly ColumnSpelling[];
}

/** The lists are capped; the counts never are. */
export interface Report {
  readonly ok: boolean;
  readonly rows: number;
  readonly valid: number;
  readonly invalid: number;
  readonly errors: readonly RowIssue[];
  readonly warnings: readonly RowIssue[];
  /** Every guess that was made in reading. */
  readonly notes: readonly string[];
  readonly errorCount: number;
  readonly warningCount: number;
  readonly findings: readonly FindingGroup[];
  readonly files: readonly FileReport[];
}
