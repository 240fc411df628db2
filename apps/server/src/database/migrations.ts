import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { sql } from 'drizzle-orm';
import { type MigrationConfig, readMigrationFiles } from 'drizzle-orm/migrator';
import { type Queries, rowsOf } from './database.ts';

/** The source and the build lie at different depths below the package's root. */
function findMigrations(): string {
  for (let folder = dirname(fileURLToPath(import.meta.url)); folder !== dirname(folder); folder = dirname(folder)) {
    if (existsSync(join(folder, 'drizzle', 'meta', '_journal.json'))) return join(folder, 'drizzle');
  }
  throw new Error('The drizzle folder is missing from this installation.');
}

export async function applyMigrations<Db extends Queries>(
  db: Db,
  migrate: (db: Db, config: MigrationConfig) => Promise<void>,
): Promise<void> {
  const config = { migrationsFolder: findMigrations() };
  await migrate(db, config);
  const newest = Math.max(...readMigrationFiles(config).map(({ folderMillis }) => folderMillis));
  const unknown = await rowsOf(db, sql`select 1 from drizzle.__drizzle_migrations where created_at > ${newest}`);
  if (unknown.length > 0) throw new Error('A newer release of Covenant has upgraded this database. Use that release.');
}
