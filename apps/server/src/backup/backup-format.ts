// A backup is JSON Lines: a header, then each row as `[table, row]`, then a trailer with the SHA-256 of the
// lines before it. Rows have the database's column names, so a column that is added later takes its default.
import * as schema from '../database/schema.ts';

export const header = { format: 'covenant-backup', version: 1 } as const;

/** Every table but the rate limits, each after those that it refers to. */
export const backedUpTables = [
  schema.settings,
  schema.users,
  schema.accounts,
  schema.sessions,
  schema.verifications,
  schema.workspaces,
  schema.members,
  schema.invitations,
  schema.tokens,
  schema.contracts,
  schema.versions,
  schema.versionReferences,
  schema.drafts,
  schema.shares,
  schema.comments,
  schema.activity,
];

/** Rows by table name. */
export type RowCounts = Record<string, number>;
