import { getOwn, type JsonValue, jsonEqual } from '@covenant/contract';
import { nameOfColumn } from '../cells/columns.ts';
import { surroundingsOf } from '../cells/decide.ts';
import type { ReadOptions, Table } from '../read/data-file.ts';
import { counted, quoted } from '../wording.ts';
import { CleanedColumn, nullStep } from './cleaned-column.ts';
import { pathOfColumn } from './column-names.ts';
import { type ColumnKind, type ColumnType, textColumn } from './column-survey.ts';
import type { ValueSurvey } from './value-survey.ts';

export interface TypedTable {
  readonly table: Table;
  /** By name. Columns with neither a name nor a value are left out. */
  readonly columns: Map<string, { readonly index: number; type: ColumnType }>;
  readonly notes: string[];
}

const coercions: Partial<Record<ColumnKind, string>> = {
  integer: 'coerce_to_integer',
  number: 'coerce_to_float',
  boolean: 'coerce_to_boolean',
  date: 'coerce_to_date',
  'date-time': 'coerce_to_datetime',
};

/** The first pass over a table: what type all the cells of each column share. */
export async function typeColumns(table: Table, options: ReadOptions, afterBatch: () => void): Promise<TypedTable> {
  const names = table.header.map((_, index) => nameOfColumn(table.header, index));
  const surveys = names.map((name) => new CleanedColumn(name));
  let broken = 0;
  let firstFault = '';
  for await (const { rows, lines, faults } of table.batches()) {
    for (const [at, row] of rows.entries()) {
      if (faults.has(at)) continue;
      for (const [index, survey] of surveys.entries()) {
        const cell = row[index];
        if (cell) survey.add(cell, lines[at] ?? 0);
      }
    }
    broken += faults.size;
    firstFault ||= [...faults.values()][0]?.msg ?? '';
    afterBatch();
  }
  const surroundings = surroundingsOf(
    surveys.flatMap((survey) => survey.numberBallots),
    table.reading().separator,
  );
  const columns: TypedTable['columns'] = new Map();
  for (const [index, survey] of surveys.entries()) {
    const name = names[index] ?? '';
    const { decimal = options.decimal, dateOrder = options.dateOrder } = getOwn(options.columns ?? {}, name) ?? {};
    const type = survey.conclude({ decimal, dateOrder }, surroundings);
    if (type.kind !== undefined || table.header[index]) columns.set(name, { index, type });
  }
  const notes = [
    ...table.notes(),
    ...(broken > 0 ? [`${counted(broken, 'row')} could not be read and will fail any contract. ${firstFault}`] : []),
    ...[...columns.values()].flatMap(({ type }) => type.note ?? []),
  ];
  return { table, columns, notes };
}

/** Gives each column one type across the files, and its place in the survey. */
export function reconcile(
  tables: readonly TypedTable[],
  root: ValueSurvey,
): { fieldOf(name: string): ValueSurvey[]; notes: string[] } {
  const names = [...new Set(tables.flatMap(({ columns }) => [...columns.keys()]))];
  const routes = new Map<string, ValueSurvey[]>();
  const notes: string[] = [];
  for (const name of names) {
    const route: ValueSurvey[] = [];
    for (const step of pathOfColumn(name, names)) route.push((route.at(-1) ?? root).field(step));
    routes.set(name, route);
    const field = route.at(-1) ?? root;
    const filled = tables
      .flatMap(({ columns }) => columns.get(name) ?? [])
      .filter(({ type }) => type.kind !== undefined);
    const kinds = new Set(filled.map(({ type }) => type.kind));
    if (kinds.has('number')) kinds.delete('integer');
    const [kind = 'text'] = kinds;
    const [model] = filled;
    // After a sign is stripped, only a coercion's own options say how the number is spelt.
    const isAlike = filled.every(
      ({ type }) =>
        jsonEqual(type.strip, model?.type.strip) && (!type.strip || jsonEqual(type.coercion, model?.type.coercion)),
    );
    field.dateTexts = undefined;
    if (kinds.size > 1 || !isAlike) {
      for (const column of filled) column.type = textColumn;
      notes.push(`Column ${quoted(name)} differs in type between the files. It was drafted as text.`);
    } else if (kinds.size === 0) {
      field.types.add('string').add('null');
      notes.push(`Column ${quoted(name)} is empty. It was drafted as optional text.`);
    } else {
      if (kind === 'number') field.types.add('number');
      const types = filled.map(({ type }) => type);
      const steps = [
        types.some(({ hasNullWords }) => hasNullWords) ? nullStep : undefined,
        model?.type.strip,
        coercionOf(kind, types),
      ].filter((step) => step !== undefined);
      field.coercion = steps.length > 1 ? steps : steps[0];
    }
  }
  return { fieldOf: (name) => routes.get(name) ?? [], notes };
}

/** Where the files are spelt differently the options are left out, and each file is read by its own evidence. */
function coercionOf(kind: ColumnKind, types: readonly ColumnType[]): JsonValue | undefined {
  const name = coercions[kind];
  const options = types.find(({ coercion }) => coercion)?.coercion ?? (types[0]?.strip ? {} : undefined);
  if (!name || !options) return undefined;
  const isShared = Object.keys(options).length > 0 && types.every(({ coercion }) => jsonEqual(coercion, options));
  return isShared ? { name, ...options } : name;
}

/** The second pass: the typed values, for formats, choices and keys. */
export async function surveyTable(
  { table, columns }: TypedTable,
  root: ValueSurvey,
  fieldOf: (name: string) => ValueSurvey[],
  afterBatch: () => void,
): Promise<void> {
  const readers = [...columns].map(([name, { index, type }]) => ({ index, type, field: fieldOf(name).at(-1) }));
  const groups = new Set([root, ...[...columns.keys()].flatMap((name) => fieldOf(name).slice(0, -1))]);
  for (const group of groups) group.types.add('object');
  for await (const { rows, faults } of table.batches()) {
    for (const [at, row] of rows.entries()) {
      if (faults.has(at)) continue;
      for (const group of groups) {
        group.present++;
        group.addObject();
      }
      for (const { index, type, field } of readers) {
        const cell = row[index];
        if (cell) field?.add(type.read(cell), 1);
        else field?.types.add('null');
      }
    }
    afterBatch();
  }
}
