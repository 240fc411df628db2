import { lt, sql } from 'drizzle-orm';
import type { FastifyBaseLogger } from 'fastify';
import { type Database, driverError } from './database.ts';
import { rateLimits, sessions, verifications } from './schema.ts';

export const upkeepIntervalMs = 60_000;

async function keepUp({ db, maintain }: Database): Promise<void> {
  await db.delete(rateLimits).where(lt(rateLimits.resetsAt, sql`now()`));
  await db.delete(sessions).where(lt(sessions.expiresAt, sql`now()`));
  await db.delete(verifications).where(lt(verifications.expiresAt, sql`now()`));
  await maintain();
}

/** Drops what has expired, and checkpoints and vacuums the embedded database. Gives the function that stops it. */
export function scheduleUpkeep(database: Database, log: Pick<FastifyBaseLogger, 'warn'>): () => Promise<void> {
  let running = Promise.resolve();
  const timer = setInterval(() => {
    running = running
      .then(() => keepUp(database))
      .catch((error) => log.warn({ cause: driverError(error).message }, 'database upkeep failed'));
  }, upkeepIntervalMs).unref();
  return () => {
    clearInterval(timer);
    return running;
  };
}
