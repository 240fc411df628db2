import { type PgTimestampBuilderInitial, timestamp } from 'drizzle-orm/pg-core';

/** Milliseconds, so that an instant read into a `Date` still equals the stored one. */
export function instant(): PgTimestampBuilderInitial<''> {
  return timestamp({ withTimezone: true, precision: 3 });
}
