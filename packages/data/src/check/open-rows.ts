import { isJsonObject, type JsonType, type Path, type Shape } from '@covenant/contract';
import type { Issue, Model, ValidationResult } from '@covenant/model';
import type { ByteSource } from '../bytes/byte-source.ts';
import { FieldLookup, variantsOf } from '../cells/field-lookup.ts';
import type { DataFile, ReadOptions } from '../read/data-file.ts';
import { openData } from '../read/open-data.ts';
import { nullsAsEmpty } from './parquet-nulls.ts';
import { type RowSubject, rootShapeOf, rowSubjectOf, startsWith } from './row-subject.ts';
import { bindTable, type TableBinding } from './table-binding.ts';

/** A file's columns, for whoever shows or writes its rows. */
export interface Layout {
  readonly name: string;
  readonly model: Model;
  readonly subject: RowSubject;
  /** `undefined` for a file of records. */
  readonly columns: TableBinding['columns'] | undefined;
  /** The top-level keys of a file of records, where it was read through before the check. */
  readonly keys: readonly string[];
}

/** A file, ready to be checked. */
export interface OpenRows extends Layout {
  readonly source: ByteSource;
  readonly file: DataFile;
  readonly binding: TableBinding | undefined;
  /** The row as the model takes it. `issues` gets the faults of cells that cannot be read. */
  recordOf(row: unknown, issues: Issue[]): unknown;
}

export interface Opening {
  /** Read the whole file first, so that no guess can change and no fault of the file can stop the run half way. */
  readonly settled: boolean;
  readonly collectsKeys: boolean;
  onPosition(fraction: number): void;
  afterBatch(): void;
}

const mostKeys = 16_384;

export async function openRows(
  model: Model,
  source: ByteSource,
  options: ReadOptions & { readonly context?: unknown },
  { settled, collectsKeys, onPosition, afterBatch }: Opening,
): Promise<OpenRows> {
  const { shape } = rowSubjectOf(model, true, undefined);
  const lookup = new FieldLookup([shape]);
  const expected = {
    fieldNames: shape.fields.filter((field) => field.shape.computed === undefined).map(({ name }) => name),
    isArray: rootShapeOf(model).kind === 'array',
    isField: (header: string) => lookup.find(header.trim(), true)?.declared === true,
    typesAt: (keys: readonly string[]) => typesAt([shape], keys),
  };
  const file = await openData(source, options, expected, onPosition);
  const subject = rowSubjectOf(model, await holdsRowsOnly(file), options.context);
  const common = { name: source.name, model, subject, source, file };
  if (file.kind === 'table') {
    const binding = bindTable(file, subject.shape, model, options);
    await binding.spellings.survey(file, settled, afterBatch);
    const recordOf = binding.build as OpenRows['recordOf'];
    return { ...common, binding, columns: binding.columns, keys: [], recordOf };
  }
  const keys = new Set<string>();
  for await (const { rows } of settled || collectsKeys ? file.batches() : []) {
    for (const row of rows) if (isJsonObject(row) && keys.size <= mostKeys) for (const key in row) keys.add(key);
    afterBatch();
  }
  const recordOf = file.reading().format === 'parquet' ? nullsAsEmpty(subject.shape, model) : (row: unknown) => row;
  return { ...common, binding: undefined, columns: undefined, keys: [...keys], recordOf };
}

/** Whether the file cannot hold a list as one value, so that a contract for a list describes the file. */
async function holdsRowsOnly(file: DataFile): Promise<boolean> {
  const { format } = file.reading();
  if (format !== 'jsonl') return file.kind === 'table' || format === 'parquet';
  for await (const { rows } of file.batches()) if (rows.length > 0) return isJsonObject(rows[0]);
  return false;
}

function typesAt(shapes: readonly Shape[], [key, ...rest]: readonly string[]): JsonType[] {
  const reached = new Set(variantsOf(shapes));
  for (const { items } of reached) for (const item of items ? variantsOf([items]) : []) reached.add(item);
  if (key === undefined) return [...reached].flatMap(({ types }) => types ?? []);
  const fields = [...reached].flatMap((shape) => shape.fields.filter(({ name }) => name === key));
  return typesAt(
    fields.map(({ shape }) => shape),
    rest,
  );
}

/** The guesses that were made in reading the file so far. */
export function notesOf({ file, binding, subject }: OpenRows): string[] {
  const ofList = subject.isItem
    ? ['The contract describes a list. Each row was checked as an item; rules for the whole list were not.']
    : [];
  return [...file.notes(), ...(binding?.notes() ?? []), ...ofList];
}

/** A cell that could not be read has one error: the reader's. */
export function withCellIssues(result: ValidationResult, cellIssues: readonly Issue[]): Issue[] {
  function isNew(loc: Path): boolean {
    return !cellIssues.some((issue) => startsWith(loc, issue.loc));
  }
  return [...cellIssues, ...(result.ok ? [] : result.errors.filter(({ loc }) => isNew(loc)))];
}
