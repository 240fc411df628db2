import type { Path, Problem, Syntax } from '@covenant/contract';
import { create } from 'zustand';
import type { ContractSource } from './task.ts';

export interface ContractSummary {
  readonly name: string;
  readonly version: string | undefined;
  readonly syntax: Syntax;
  readonly schemaPath: Path;
  /** The `$defs` entries. */
  readonly models: readonly string[];
}

/** What the worker last made of the document. */
export interface Analysis {
  /** `pending` only until the first answer about a document. */
  readonly status: 'pending' | 'ok' | 'broken';
  /** The text that `status` is about. */
  readonly text: string;
  /** Errors while the text is broken, else lint. */
  readonly problems: readonly Problem[];
  /** The last source that made a contract. */
  readonly good: ContractSource | undefined;
  readonly summary: ContractSummary | undefined;
}

export const noAnalysis: Analysis = { status: 'pending', text: '', problems: [], good: undefined, summary: undefined };

export const useAnalysis = create<Analysis>(() => noAnalysis);
