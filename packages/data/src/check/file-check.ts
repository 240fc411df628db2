import type { Issue } from '@covenant/model';
import type { Batch, Cell } from '../read/data-file.ts';
import { columnLetters } from '../wording.ts';
import type { BlockResult } from './blocks.ts';
import type { CheckedRow } from './check-options.ts';
import { notesOf, type OpenRows, withCellIssues } from './open-rows.ts';
import type { FileReport, RowIssue } from './report.ts';
import { RowCounter } from './row-counter.ts';
import { startsWith } from './row-subject.ts';
import { Tally } from './tally.ts';
import type { CrossRowCheck } from './unique-keys.ts';

/** What the files of one run share. */
export interface Ledger {
  readonly errors: Tally;
  readonly warnings: Tally;
  readonly counter: RowCounter;
  /** Whether issues name their file. */
  readonly namesFiles: boolean;
}

export function newLedger(mostListed: number, namesFiles: boolean): Ledger {
  return {
    errors: new Tally('error', mostListed),
    warnings: new Tally('warning', mostListed),
    counter: new RowCounter(),
    namesFiles,
  };
}

const none: readonly Issue[] = [];

/** Checks the rows of one file, and counts them. */
export class FileCheck {
  readonly opened: OpenRows;
  private readonly ledger: Ledger;
  private readonly crossRow: readonly CrossRowCheck[];
  private readonly fileName: string | undefined;
  private readonly cellIssues: Issue[] = [];
  private rows = 0;
  private invalid = 0;
  private line: number | undefined;

  constructor(opened: OpenRows, ledger: Ledger, crossRow: readonly CrossRowCheck[]) {
    this.opened = opened;
    this.ledger = ledger;
    this.crossRow = crossRow;
    this.fileName = ledger.namesFiles ? opened.name : undefined;
  }

  /** Adds the checked rows to `checked`, where someone wants them. */
  checkBatch({ rows, lines, faults }: Batch<unknown>, checked: CheckedRow[] | undefined, onlyFlagged = false): void {
    const { opened, crossRow, cellIssues } = this;
    const { recordOf, subject } = opened;
    for (let at = 0; at < rows.length; at++) {
      const row = ++this.rows;
      const line = lines[at];
      const fault = faults.size > 0 ? faults.get(at) : undefined;
      let errors = none;
      let warnings = none;
      let record: unknown;
      let value: unknown;
      this.line = line;
      if (crossRow.length > 0) this.ledger.counter.advance(row, line, this.fileName);
      if (fault) {
        errors = [{ ...fault, loc: [], input: null }];
        if (!opened.binding) record = rows[at];
      } else {
        record = recordOf(rows[at], cellIssues);
        const result = subject.validate(record);
        warnings = result.warnings;
        if (cellIssues.length > 0) errors = withCellIssues(result, cellIssues.splice(0));
        else if (result.ok) value = result.value;
        else errors = result.errors;
        if (crossRow.length > 0) {
          const all = [...errors];
          for (const check of crossRow) check(record, value, all);
          errors = all;
        }
      }
      if (errors.length > 0) errors = this.countErrors(errors);
      if (warnings.length > 0) for (const warning of warnings) this.ledger.warnings.add(warning, this.locate);
      if (!checked || (onlyFlagged && errors.length + warnings.length === 0)) continue;
      const cells = opened.binding ? (rows[at] as Cell[]) : undefined;
      checked.push({ ok: errors.length === 0, row, line, record, cells, value, errors, warnings });
    }
  }

  /** Counts rows that were checked in another thread. */
  addBlock({ rows, flagged }: BlockResult, firstLine: number): void {
    const before = this.rows;
    for (const { row, line, errors, warnings } of flagged) {
      this.rows = before + row;
      this.line = firstLine + line;
      if (errors.length > 0) this.countErrors(errors);
      for (const warning of warnings) this.ledger.warnings.add(warning, this.locate);
    }
    this.rows = before + rows;
  }

  /** A file that lacks a required column is at fault even when no row shows it. */
  finish(): void {
    if (this.rows > 0) return;
    for (const issue of this.opened.binding?.headerIssues ?? [])
      this.ledger.errors.add(issue, this.locateColumn, true, 0);
  }

  report(): FileReport {
    const { rows, invalid, opened } = this;
    const spellings = opened.binding?.spellings.decisions() ?? [];
    return { name: opened.name, rows, valid: rows - invalid, invalid, ...opened.file.reading(), spellings };
  }

  notes(): string[] {
    const notes = [...notesOf(this.opened), ...(this.rows === 0 ? ['The file has no data rows.'] : [])];
    return notes.map((note) => (this.fileName === undefined ? note : `${this.fileName}: ${note}`));
  }

  private countErrors(errors: readonly Issue[]): Issue[] {
    this.invalid++;
    return errors.map((error) => {
      const ofColumn = this.opened.binding?.ofColumn(error);
      this.ledger.errors.add(ofColumn ?? error, ofColumn ? this.locateColumn : this.locate, ofColumn !== undefined);
      return ofColumn ?? error;
    });
  }

  private readonly locate = (issue: Issue): RowIssue => this.placed(issue, this.rows, this.line);

  private readonly locateColumn = (issue: Issue): RowIssue =>
    this.placed(issue, 0, this.opened.file.reading().headerRow);

  private placed(issue: Issue, row: number, line: number | undefined): RowIssue {
    const { columns, file } = this.opened;
    const column =
      file.reading().format === 'xlsx' ? columns?.find(({ field }) => startsWith(issue.loc, field)) : undefined;
    return {
      ...(this.fileName === undefined ? {} : { file: this.fileName }),
      row,
      ...(line ? { line } : {}),
      ...(column && line ? { cell: `${columnLetters(column.index)}${line}` } : {}),
      ...issue,
    };
  }
}
