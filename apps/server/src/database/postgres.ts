import { drizzle } from 'drizzle-orm/node-postgres';
import { migrate } from 'drizzle-orm/node-postgres/migrator';
import pg from 'pg';
import { type Database, driverError, drizzleOptions } from './database.ts';
import { applyMigrations } from './migrations.ts';

const connectionTimeoutMillis = 5000;
const queryTimeoutMs = 30_000;
/** Any number that other programs on the same database are unlikely to pick. */
const migrationLock = 0x636f76656e61;

/** A lost connection fails the query that uses it. Without a listener it would also end the process. */
function survive(connection: NodeJS.EventEmitter): void {
  connection.on('error', () => {});
}

async function migrateOnce(connectionString: string): Promise<void> {
  const client = new pg.Client({ connectionString, connectionTimeoutMillis });
  survive(client);
  try {
    await client.connect();
    await client.query('select pg_advisory_lock($1)', [migrationLock]);
    await applyMigrations(drizzle(client, drizzleOptions), migrate);
  } catch (error) {
    const place = `${client.host}:${client.port}/${client.database}`;
    throw new Error(`Cannot use the PostgreSQL database at ${place} (DATABASE_URL): ${driverError(error).message}`);
  } finally {
    // Ending the connection releases the lock.
    await client.end();
  }
}

export async function openPostgres(connectionString: string): Promise<Database> {
  await migrateOnce(connectionString);
  const pool = new pg.Pool({
    connectionString,
    connectionTimeoutMillis,
    query_timeout: queryTimeoutMs,
    keepAlive: true,
    application_name: 'covenant',
  });
  survive(pool);
  pool.on('connect', survive);
  return {
    db: drizzle(pool, drizzleOptions),
    // Drizzle's own never returns a connection on which BEGIN fails, so an outage would drain the pool.
    async transaction(work, config) {
      const client = await pool.connect();
      let failed = true;
      try {
        const result = await drizzle(client, drizzleOptions).transaction(work, config);
        failed = false;
        return result;
      } finally {
        client.release(failed);
      }
    },
    maintain: () => Promise.resolve(),
    close: () => pool.end(),
  };
}
