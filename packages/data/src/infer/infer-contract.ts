import { type Contract, isJsonObject, type JsonObject, printDocument } from '@covenant/contract';
import { parseContract } from '@covenant/model';
import { type ByteSource, type DataInput, openSource } from '../bytes/byte-source.ts';
import { KeyMap } from '../check/key-values.ts';
import { DataError, namingFile } from '../data-error.ts';
import type { ReadOptions, Records } from '../read/data-file.ts';
import { openData } from '../read/open-data.ts';
import { counted } from '../wording.ts';
import { isIdentifier } from './column-names.ts';
import { draftSchema } from './draft-schema.ts';
import { reconcile, surveyTable, type TypedTable, typeColumns } from './survey-tables.ts';
import { ValueSurvey } from './value-survey.ts';

export interface InferOptions extends ReadOptions {
  /** The contract's title. The default comes from the first file's name. */
  readonly name?: string | undefined;
  readonly signal?: AbortSignal | undefined;
  readonly onProgress?: ((fraction: number) => void) | undefined;
}

export interface Draft {
  readonly contract: Contract;
  /** Every guess that was made in reading, and why a column stayed text. */
  readonly notes: readonly string[];
}

/** Drafts a contract that all of these records pass. */
export function inferContract(rows: Iterable<unknown>, options: Pick<InferOptions, 'name'> = {}): Contract {
  if (typeof rows !== 'object' || rows === null || !(Symbol.iterator in rows) || ArrayBuffer.isView(rows)) {
    throw new DataError('inferContract takes a list of records. For a file, use inferFromFiles.');
  }
  const root = new ValueSurvey();
  for (const row of rows) addRecord(root, row);
  if (root.present === 0) throw new DataError('There are no rows to draft a contract from.');
  return contractOf(draftSchema(root), options.name ?? 'Record');
}

/** Drafts one contract that all of these files pass. */
export async function inferFromFiles(
  inputs: DataInput | readonly DataInput[],
  options: InferOptions = {},
): Promise<Draft> {
  const sources: ByteSource[] = [];
  try {
    for (const input of Array.isArray(inputs) ? inputs : [inputs]) sources.push(await openSource(input));
    return await inferFromSources(sources, options);
  } finally {
    await Promise.all(sources.map((source) => source.close()));
  }
}

async function inferFromSources(sources: readonly ByteSource[], options: InferOptions): Promise<Draft> {
  const root = new ValueSurvey();
  const notes: string[] = [];
  const tables: TypedTable[] = [];
  const records: [string, Records][] = [];
  // A table is read twice; a file of records counts its one pass as the second.
  let passes = 0;
  let position = 0;
  function afterBatch(): void {
    options.signal?.throwIfAborted();
    options.onProgress?.((passes + position) / (sources.length * 2));
  }
  function addNotes(file: string, added: readonly string[]): void {
    notes.push(...added.map((note) => (sources.length > 1 ? `${file}: ${note}` : note)));
  }
  for (const source of sources) {
    await namingFile(source.name, async () => {
      const file = await openData(source, options, undefined, (fraction) => {
        position = fraction;
      });
      if (file.kind === 'records') records.push([source.name, file]);
      else tables.push(await typeColumns(file, options, afterBatch));
      if (file.kind === 'table') addNotes(source.name, tables.at(-1)?.notes ?? []);
    });
    passes++;
  }
  const { fieldOf, notes: shared } = reconcile(tables, root);
  for (const [name, field] of root.fields) if (isIdentifier(name)) field.keys = new KeyMap();
  for (const table of tables) {
    await surveyTable(table, root, fieldOf, afterBatch);
    passes++;
  }
  for (const [name, file] of records) {
    addNotes(name, await namingFile(name, () => surveyRecords(file, root, afterBatch)));
    passes++;
  }
  if (root.types.size === 0) throw new DataError('There are no rows to draft a contract from.');
  // A contract for an array is given the whole of a JSON file, not each of its rows.
  const isList =
    root.types.size === 1 && root.types.has('array') && records.every(([, file]) => file.reading().format !== 'jsonl');
  const schema = isList ? { type: 'array', items: draftSchema(root) } : draftSchema(root);
  return {
    contract: contractOf(schema, options.name ?? titleOf(sources[0]?.name ?? '')),
    notes: [...notes, ...shared],
  };
}

async function surveyRecords(file: Records, root: ValueSurvey, afterBatch: () => void): Promise<string[]> {
  let broken = 0;
  let firstFault = '';
  for await (const { rows, faults } of file.batches()) {
    for (const [at, row] of rows.entries()) if (!faults.has(at)) addRecord(root, row);
    broken += faults.size;
    firstFault ||= [...faults.values()][0]?.msg ?? '';
    afterBatch();
  }
  if (broken > 0 && root.present === 0) throw new DataError(firstFault);
  return [
    ...file.notes(),
    ...(broken > 0 ? [`${counted(broken, 'row')} could not be read and will fail any contract. ${firstFault}`] : []),
  ];
}

function addRecord(root: ValueSurvey, row: unknown): void {
  // A key is in every row, so it is in the first.
  if (root.present === 0 && isJsonObject(row)) {
    for (const name of Object.keys(row)) {
      const field = root.field(name);
      if (isIdentifier(name)) field.keys = new KeyMap();
    }
  }
  root.add(row);
}

function contractOf(schema: JsonObject, title: string): Contract {
  return parseContract(printDocument({ schema: { title, ...schema }, metadata: { version: '1.0.0' } }, 'yaml'));
}

/** `exports/order_lines-2025-03.csv.gz` gives `Order lines`. */
function titleOf(path: string): string {
  const stem = path.replace(/^.*[\\/]/, '').replace(/\.[a-z]+(?:\.gz)?$/i, '');
  const words = stem
    .replace(/(?:[\s_-]+[\d.()]+)+$/, '')
    .replace(/[\s_-]+/g, ' ')
    .trim();
  return /\p{L}/u.test(words) ? words.charAt(0).toUpperCase() + words.slice(1) : 'Record';
}
