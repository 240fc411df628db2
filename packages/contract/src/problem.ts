import type { DocumentEdit } from './edit/document-edit.ts';
import type { Path } from './json.ts';

/** A stretch of text. Lines and columns count from 1; the end is exclusive. */
export interface Position {
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

export interface QuickFix {
  readonly title: string;
  readonly edits: readonly DocumentEdit[];
}

/** Something wrong with a contract, at a path of its document. */
export interface Finding {
  readonly severity: 'error' | 'warning';
  readonly code: string;
  readonly msg: string;
  readonly path: Path;
  /** Marks the key that ends the path rather than its value. */
  readonly onKey?: boolean;
  /** Set when the path is in another document than the contract's own. */
  readonly file?: string | undefined;
  readonly fix?: QuickFix;
}

/** A finding with its place in the text. */
export interface Problem extends Omit<Finding, 'onKey'>, Position {}

const problemsShown = 10;

/** The contract cannot be used. `problems` says why and where. */
export class ContractError extends Error {
  override readonly name = 'ContractError';
  readonly problems: readonly Problem[];

  constructor(problems: readonly Problem[]) {
    const lines = problems.slice(0, problemsShown).map(describeProblem);
    if (problems.length > problemsShown) lines.push(`And ${problems.length - problemsShown} more.`);
    super(lines.join('\n'));
    this.problems = problems;
  }
}

export function describeProblem({ file, line, column, msg }: Problem): string {
  return `${file ? `${file}, line` : 'Line'} ${line}, column ${column}: ${msg}`;
}
