import { toPointer } from '@covenant/contract';
import type { Question, ReadOptions } from '@covenant/data';
import { create } from 'zustand';
import { useDocument } from '../document/document-store.ts';
import { useView } from '../document/view-store.ts';
import type { ContractSource } from '../worker/task.ts';
import type { GridRow, Snapshot, TestInput } from './worker/messages.ts';

export const dataFileTypes = '.csv,.tsv,.txt,.xlsx,.xlsm,.json,.jsonl,.ndjson,.yaml,.yml,.parquet,.gz';

export interface Outcome extends Omit<Snapshot, 'newRows' | 'restarted'> {
  readonly rows: readonly GridRow[];
  /** What it was checked against. */
  readonly source: ContractSource;
}

export interface Failure {
  readonly message: string;
  readonly question?: Question | undefined;
}

export interface TestDataState {
  readonly input: TestInput | undefined;
  readonly options: ReadOptions;
  /** Files of the tables that the contract refers to. */
  readonly references: Readonly<Record<string, File>>;
  readonly status: 'idle' | 'running' | 'done' | 'stopped' | 'failed';
  readonly progress: { readonly phase: 'surveying' | 'checking'; readonly fraction: number } | undefined;
  /** While a contract edit is being checked, still the outcome from before it. */
  readonly outcome: Outcome | undefined;
  readonly failure: Failure | undefined;
  /** By the JSON pointer of the field names from the root, without list indexes. */
  readonly failingByField: ReadonlyMap<string, number>;
}

export const nothingChecked = {
  status: 'idle',
  progress: undefined,
  outcome: undefined,
  failure: undefined,
  failingByField: new Map<string, number>(),
} as const;

function stateFor(input: TestInput | undefined): TestDataState {
  return { ...nothingChecked, input, options: {}, references: {} };
}

function inputOf(file: File | undefined): TestInput | undefined {
  return file && { kind: 'file', file };
}

export const useTestData = create<TestDataState>(() => stateFor(inputOf(useView.getState().dataFile)));

useDocument.subscribe(({ id }, before) => {
  if (id !== before.id) useTestData.setState(stateFor(undefined));
});
useView.subscribe(({ dataFile }, before) => {
  if (dataFile && dataFile !== before.dataFile) useTestData.setState(stateFor(inputOf(dataFile)));
});

export function setInput(input: TestInput | undefined): void {
  useView.setState({ dataFile: input?.kind === 'file' ? input.file : undefined });
  useTestData.setState(stateFor(input));
}

export function setReadOptions(changes: ReadOptions): void {
  useTestData.setState(({ options }) => ({ options: { ...options, ...changes } }));
}

export function setColumnOption(column: string, changes: NonNullable<ReadOptions['columns']>[string]): void {
  const columns = new Map(Object.entries(useTestData.getState().options.columns ?? {}));
  setReadOptions({ columns: Object.fromEntries(columns.set(column, { ...columns.get(column), ...changes })) });
}

/** How many values of a field fail in the loaded data. */
export function useFailingCount(fieldNames: readonly string[]): number {
  return useTestData(({ failingByField }) => failingByField.get(toPointer(fieldNames)) ?? 0);
}
