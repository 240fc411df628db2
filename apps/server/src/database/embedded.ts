import { existsSync, mkdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { PGlite } from '@electric-sql/pglite';
import { pg_trgm } from '@electric-sql/pglite/contrib/pg_trgm';
import { drizzle } from 'drizzle-orm/pglite';
import { migrate } from 'drizzle-orm/pglite/migrator';
import { type Database, driverError, drizzleOptions } from './database.ts';
import { DurableFiles, durableStartParams, syncPath, syncTree } from './durable-files.ts';
import { type FolderLock, lockFolder } from './folder-lock.ts';
import { applyMigrations } from './migrations.ts';

/** The PostgreSQL inside the pinned PGlite. A test fails when an upgrade changes it. */
export const postgresMajor = '19';

// Autovacuum's rule of a tenth of the rows. A crash loses those counts, so a size that has doubled counts too.
const tablesToClean = `
  select relid::regclass::text as name from pg_stat_user_tables join pg_class on pg_class.oid = relid
  where n_mod_since_analyze > 50 + 0.1 * greatest(reltuples, 0) or pg_relation_size(relid) > 16384 * (relpages + 4)`;

/** Made aside and then renamed, so that a crash during the first start leaves no half database. */
async function createCluster(cluster: string): Promise<void> {
  const unfinished = `${cluster}.new`;
  rmSync(unfinished, { recursive: true, force: true });
  await (await PGlite.create(unfinished)).close();
  syncTree(unfinished);
  renameSync(unfinished, cluster);
  syncPath(dirname(cluster));
}

function checkMajor(cluster: string): void {
  // Without this file PGlite would make a new database on top of the old one.
  const major = readFileSync(join(cluster, 'PG_VERSION'), 'utf8').trim();
  if (major === postgresMajor) return;
  throw new Error(
    `its files are of PostgreSQL ${major}, and this release has ${postgresMajor}. Run "covenant backup" with the ` +
      'release that wrote them, then "covenant restore" with this one into a new folder.',
  );
}

async function start(cluster: string): Promise<{ client: PGlite; files: DurableFiles }> {
  if (!existsSync(cluster)) await createCluster(cluster);
  checkMajor(cluster);
  const files = new DurableFiles(cluster);
  const client = await PGlite.create({
    fs: files,
    startParams: [...durableStartParams, '-c', 'max_wal_size=128MB', '-c', 'min_wal_size=32MB'],
    extensions: { pg_trgm },
  });
  try {
    await applyMigrations(drizzle(client, drizzleOptions), migrate);
  } catch (error) {
    await client.close();
    throw error;
  }
  return { client, files };
}

async function maintain(client: PGlite): Promise<void> {
  // PostgreSQL reports its counts of written rows only now and then.
  await client.exec('select pg_stat_force_next_flush()');
  const { rows } = await client.query<{ name: string }>(tablesToClean);
  for (const { name } of rows) await client.exec(`vacuum (analyze) ${name}`);
  await client.exec('checkpoint');
}

export async function openEmbedded(folder: string, purpose: string): Promise<Database> {
  let lock: FolderLock;
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    lock = lockFolder(folder, purpose);
  } catch (error) {
    const { code, message } = driverError(error);
    throw code ? new Error(`Cannot use ${folder} as the data folder: ${message}`) : error;
  }
  const { client, files } = await start(join(folder, 'postgres')).catch((error) => {
    lock.release();
    throw new Error(`Cannot open the database in ${folder}: ${driverError(error).message}`);
  });
  const db = drizzle(client, drizzleOptions);
  return {
    embedded: { commitMark: () => files.syncs, announceDoor: lock.announceDoor },
    db,
    transaction: (work, config) => db.transaction(work, config),
    maintain: () => maintain(client),
    close: () => client.close().finally(lock.release),
  };
}
