import type { SQL } from 'drizzle-orm';
import type { PgDatabase, PgQueryResultHKT, PgTransactionConfig } from 'drizzle-orm/pg-core';

/** A connection or a transaction, on either database. */
export type Queries = PgDatabase<PgQueryResultHKT>;

/** What follows from one process having the database to itself. */
export interface Embedded {
  /** A number that changes with each commit that is synced to disk: all but those of the rate limits. */
  commitMark(): number;
  /** Tells a process that finds the folder locked where this one takes an operator's commands. */
  announceDoor(address: string): void;
}

export interface Database {
  /** Unset on PostgreSQL. */
  readonly embedded?: Embedded;
  readonly db: Queries;
  /** `work` must use only `tx`: the embedded database has one connection, so `db` would wait for ever. */
  transaction<T>(work: (tx: Queries) => Promise<T>, config?: PgTransactionConfig): Promise<T>;
  /** Does what PostgreSQL's background processes do. */
  maintain(): Promise<void>;
  close(): Promise<void>;
}

export const drizzleOptions = { casing: 'snake_case' } as const;

export async function rowsOf<Row>(db: Queries, query: SQL): Promise<Row[]> {
  return ((await db.execute(query)) as { rows: Row[] }).rows;
}

/** The row of a statement that cannot fail to give one. */
export function onlyRow<Row>(rows: readonly Row[]): Row {
  const [row] = rows;
  if (row === undefined) throw new Error('The database returned no row.');
  return row;
}

/** Drizzle's own errors quote the query with its parameters, which may be secrets. This is the driver's. */
export function driverError(error: unknown): Error & { code?: string } {
  if (!(error instanceof Error)) return new Error(String(error));
  if (error instanceof AggregateError && error.errors.length > 0) return driverError(error.errors[0]);
  return error.cause instanceof Error ? driverError(error.cause) : error;
}
