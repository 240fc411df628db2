import { getTableName, sql } from 'drizzle-orm';
import { hasAccounts } from '../accounts/admission.ts';
import { type Database, driverError, type Queries } from '../database/database.ts';
import { activity, settings, users } from '../database/schema.ts';
import { backedUpTables, type RowCounts } from './backup-format.ts';
import { type BackupRow, readBackup } from './read-backup.ts';

const charactersAtOnce = 1_000_000;

async function insertRows(tx: Queries, rows: readonly BackupRow[]): Promise<void> {
  const [first] = rows;
  if (!first) return;
  const table = backedUpTables.find((candidate) => getTableName(candidate) === first.table);
  if (!table) throw new Error(`it has a table "${first.table}" that this release does not know`);
  const names = Object.keys(first.row);
  if (!names.every((name) => /^[a-z_]+$/.test(name)))
    throw new Error(`its table "${first.table}" has a damaged column name`);
  const columns = sql.join(
    names.map((name) => sql.identifier(name)),
    sql`, `,
  );
  const json = JSON.stringify(rows.map(({ row }) => row));
  await tx.execute(
    sql`insert into ${table} (${columns}) select ${columns} from json_populate_recordset(null::${table}, ${json}::text::json)`,
  );
}

async function load(tx: Queries, source: AsyncIterable<Uint8Array>): Promise<RowCounts> {
  await tx.execute(sql`lock table ${users} in exclusive mode`);
  if (await hasAccounts(tx)) throw new Error('the database already has accounts; restore into an empty one');
  await tx.delete(settings);

  const counts: RowCounts = {};
  let batch: BackupRow[] = [];
  let size = 0;
  for await (const entry of readBackup(source)) {
    if (entry.table !== batch[0]?.table || size > charactersAtOnce) {
      await insertRows(tx, batch);
      batch = [];
      size = 0;
    }
    batch.push(entry);
    size += entry.size;
    counts[entry.table] = (counts[entry.table] ?? 0) + 1;
  }
  await insertRows(tx, batch);
  await tx.execute(sql`select setval(pg_get_serial_sequence('activity', 'id'), max(id)) from ${activity}`);
  return counts;
}

/** Loads a backup into an empty database, whole or not at all. `name` is for messages. */
export async function restoreBackup(
  { transaction, maintain }: Database,
  source: AsyncIterable<Uint8Array>,
  name: string,
): Promise<RowCounts> {
  const counts = await transaction((tx) => load(tx, source)).catch((error) => {
    const { code, message } = driverError(error);
    throw new Error(
      `Cannot restore ${name}: ${code?.startsWith('Z_') ? 'it is damaged or cut short' : message}. Nothing was changed.`,
    );
  });
  await maintain();
  return counts;
}
