import { bigint, boolean, index, integer, pgTable, primaryKey, text, uniqueIndex, uuid } from 'drizzle-orm/pg-core';
import { users } from './accounts.ts';
import { instant } from './columns.ts';
import { workspaces } from './workspaces.ts';

/** The name, description, owner, tags and fields are copied from the latest version, for the library. */
export const contracts = pgTable(
  'contracts',
  {
    id: uuid().primaryKey().defaultRandom(),
    workspaceId: uuid()
      .notNull()
      .references(() => workspaces.id),
    slug: text().notNull(),
    name: text().notNull(),
    description: text(),
    owner: text(),
    tags: text().array().notNull(),
    fields: text().array().notNull(),
    fieldCount: integer().notNull(),
    searchText: text().notNull(),
    policy: text({ enum: ['none', 'backward', 'forward', 'full'] }).notNull(),
    latestVersion: text().notNull(),
    versionCount: integer().notNull(),
    createdAt: instant().notNull().defaultNow(),
    updatedAt: instant().notNull().defaultNow(),
    archivedAt: instant(),
  },
  (table) => [
    uniqueIndex('contracts_by_slug').on(table.workspaceId, table.slug),
    index('contracts_by_update').on(table.workspaceId, table.updatedAt, table.id),
    // Without the list of pending entries, which every search would have to read through.
    index('contracts_by_text').using('gin', table.searchText.op('gin_trgm_ops')).with({ fastupdate: 'off' }),
  ],
);

/** Only the two deprecation columns ever change. */
export const versions = pgTable(
  'versions',
  {
    id: uuid().primaryKey().defaultRandom(),
    contractId: uuid()
      .notNull()
      .references(() => contracts.id),
    /** 1 for a contract's first version, 2 for its second. */
    sequence: integer().notNull(),
    version: text().notNull(),
    name: text().notNull(),
    text: text().notNull(),
    syntax: text({ enum: ['yaml', 'json'] }).notNull(),
    note: text(),
    reason: text(),
    /** The comparison with the version before, as JSON. `jsonb` would reorder the keys of its examples. */
    diff: text(),
    authorId: text()
      .notNull()
      .references(() => users.id),
    createdAt: instant().notNull().defaultNow(),
    deprecatedAt: instant(),
    deprecationNote: text(),
  },
  (table) => [
    uniqueIndex('versions_by_sequence').on(table.contractId, table.sequence),
    uniqueIndex('versions_by_number').on(table.contractId, table.version),
  ],
);

/** Every version that a version reaches through `contract:` references, at any remove. */
export const versionReferences = pgTable(
  'version_references',
  {
    versionId: uuid()
      .notNull()
      .references(() => versions.id),
    targetId: uuid()
      .notNull()
      .references(() => versions.id),
    direct: boolean().notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.versionId, table.targetId] }),
    index('version_references_by_target').on(table.targetId),
  ],
);

export const drafts = pgTable(
  'drafts',
  {
    userId: text()
      .notNull()
      .references(() => users.id),
    id: text().notNull(),
    contractId: uuid().references(() => contracts.id),
    base: text(),
    name: text().notNull(),
    text: text().notNull(),
    revision: integer().notNull(),
    updatedAt: instant().notNull().defaultNow(),
  },
  (table) => [primaryKey({ columns: [table.userId, table.id] })],
);

export const shares = pgTable(
  'shares',
  {
    id: uuid().primaryKey().defaultRandom(),
    contractId: uuid()
      .notNull()
      .references(() => contracts.id),
    /** Kept as it is, so that a link can be copied again. It opens nothing that the database does not hold. */
    token: text().notNull().unique(),
    label: text(),
    /** Null follows the latest. */
    version: text(),
    createdBy: text()
      .notNull()
      .references(() => users.id),
    createdAt: instant().notNull().defaultNow(),
    expiresAt: instant(),
    revokedAt: instant(),
  },
  (table) => [index('shares_by_contract').on(table.contractId)],
);

export const comments = pgTable(
  'comments',
  {
    id: uuid().primaryKey().defaultRandom(),
    contractId: uuid()
      .notNull()
      .references(() => contracts.id),
    version: text().notNull(),
    field: text().notNull(),
    body: text().notNull(),
    authorId: text()
      .notNull()
      .references(() => users.id),
    createdAt: instant().notNull().defaultNow(),
    resolvedBy: text().references(() => users.id),
    resolvedAt: instant(),
  },
  (table) => [index('comments_by_contract').on(table.contractId, table.createdAt)],
);

export const activity = pgTable(
  'activity',
  {
    id: bigint({ mode: 'number' }).primaryKey().generatedByDefaultAsIdentity(),
    workspaceId: uuid()
      .notNull()
      .references(() => workspaces.id),
    contractId: uuid().references(() => contracts.id),
    actorId: text()
      .notNull()
      .references(() => users.id),
    action: text().notNull(),
    summary: text().notNull(),
    createdAt: instant().notNull().defaultNow(),
  },
  (table) => [
    index('activity_by_workspace').on(table.workspaceId, table.id),
    index('activity_by_contract').on(table.contractId, table.id),
  ],
);
