import { type JsonValue, stringifyJson } from '@covenant/contract';
import { DuckDBInstance } from '@duckdb/node-api';
import { PGlite } from '@electric-sql/pglite';

export type Row = Record<string, unknown>;

/** A real database, in memory. */
export interface Warehouse {
  /** Runs one or more statements and gives the rows of the last. */
  run(sql: string): Promise<Row[]>;
  /** Drops every table. */
  clear(): Promise<void>;
  close(): Promise<void>;
}

export const warehouseNames = ['postgresql', 'duckdb'] as const;

export async function openWarehouse(name: (typeof warehouseNames)[number]): Promise<Warehouse> {
  if (name === 'postgresql') {
    const database = await PGlite.create();
    const run = async (sql: string) => ((await database.exec(sql)).at(-1)?.rows ?? []) as Row[];
    return {
      run,
      clear: async () => void (await run('DROP SCHEMA public CASCADE; CREATE SCHEMA public')),
      close: () => database.close(),
    };
  }
  const instance = await DuckDBInstance.create(':memory:', { threads: '1', autoinstall_known_extensions: 'false' });
  const connection = await instance.connect();
  const run = async (sql: string) => (await connection.runAndReadAll(sql)).getRowObjectsJS();
  const clear = async () =>
    void (await run("USE memory; DETACH DATABASE IF EXISTS scratch; ATTACH ':memory:' AS scratch; USE scratch"));
  await clear();
  async function close() {
    connection.closeSync();
    instance.closeSync();
  }
  return { run, clear, close };
}

export function quoted(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

/** A value as untyped text, which both databases cast to the column's type. */
export function asText(value: JsonValue | undefined): string {
  if (value === null || value === undefined) return 'NULL';
  return `'${(typeof value === 'string' ? value : stringifyJson(value)).replaceAll("'", "''")}'`;
}

/** A landing table, in which every column is text. */
export async function loadAsText(
  warehouse: Warehouse,
  table: string,
  [names = [], ...rows]: readonly (readonly JsonValue[])[],
): Promise<void> {
  await warehouse.run(
    `CREATE TABLE ${quoted(table)} (${names.map((name) => `${quoted(String(name))} text`).join(', ')})`,
  );
  await warehouse.run(
    `INSERT INTO ${quoted(table)} VALUES ${rows.map((row) => `(${row.map(asText).join(', ')})`).join(', ')}`,
  );
}

/** Whether the table takes the record. */
export function takes(
  warehouse: Warehouse,
  table: string,
  record: Record<string, JsonValue | undefined>,
): Promise<boolean> {
  const entries = Object.entries(record).filter(([, value]) => value !== undefined);
  const values =
    entries.length === 0
      ? 'DEFAULT VALUES'
      : `(${entries.map(([name]) => quoted(name))}) VALUES (${entries.map(([, value]) => asText(value))})`;
  return warehouse.run(`INSERT INTO ${quoted(table)} ${values}`).then(
    () => true,
    (error: Error) =>
      /^(?:syntax error|(?:column|relation) .* does not exist|(?:Parser|Binder|Catalog) Error)/.test(error.message)
        ? Promise.reject(error)
        : false,
  );
}

/** The counts of one `sql-checks` query that are not zero, by field and rule. */
export async function failingRows(warehouse: Warehouse, query: string): Promise<Record<string, number>> {
  const rows = (await warehouse.run(query)).filter((row) => Number(row.failing_rows) > 0);
  return Object.fromEntries(rows.map((row) => [`${row.field_name} ${row.rule_name}`.trim(), Number(row.failing_rows)]));
}
