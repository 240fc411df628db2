import { and, desc, eq, getTableColumns, lt } from 'drizzle-orm';
import type { ContractGrant, LinkGrant } from '../access/access.ts';
import type { Context } from '../api/context.ts';
import { Refusal } from '../api/errors.ts';
import { type Page, pageOf } from '../api/paging.ts';
import type { Queries } from '../database/database.ts';
import { users, versions } from '../database/schema.ts';
import { schemasOf, targetsOf } from '../references/stored-references.ts';
import type { Source } from '../threads/protocol.ts';
import type { DiffOutput, VersionOutput, VersionSummary } from './version-output.ts';

export type VersionRow = typeof versions.$inferSelect & { readonly author: string };
type Readable = ContractGrant | LinkGrant;
type Reader = Pick<Context, 'db' | 'readJson'>;

const { text, ...summaryColumns } = { ...getTableColumns(versions), author: users.name };

export function numberOf({ contract }: Readable, version: string): string {
  return version === 'latest' ? contract.latestVersion : version;
}

export async function findVersion(db: Queries, grant: Readable, version: string): Promise<VersionRow | undefined> {
  const [row] = await db
    .select({ ...summaryColumns, text })
    .from(versions)
    .innerJoin(users, eq(users.id, versions.authorId))
    .where(and(eq(versions.contractId, grant.contract.id), eq(versions.version, numberOf(grant, version))));
  return row;
}

export async function requireVersion(db: Queries, grant: Readable, version: string): Promise<VersionRow> {
  const row = await findVersion(db, grant, version);
  if (row) return row;
  const { slug, latestVersion } = grant.contract;
  throw new Refusal('NOT_FOUND', `${slug} has no version ${version}. Its latest is ${latestVersion}.`);
}

export async function sourceOf(db: Queries, { id, text }: VersionRow): Promise<Source> {
  return { text, schemas: schemasOf(await targetsOf(db, [id])) };
}

export function summaryOf({ readJson }: Reader, row: Omit<VersionRow, 'text'>): VersionSummary {
  const { version, note, reason, author, createdAt, deprecatedAt, diff } = row;
  const deprecated = deprecatedAt && { at: deprecatedAt, note: row.deprecationNote };
  return {
    version,
    note,
    reason,
    author,
    createdAt,
    deprecated,
    diff: diff === null ? null : (readJson(diff) as DiffOutput),
  };
}

export async function presentVersion(reader: Reader, row: VersionRow): Promise<VersionOutput> {
  return { ...summaryOf(reader, row), ...(await sourceOf(reader.db, row)), syntax: row.syntax };
}

/** Newest first, from the one below `belowSequence`. */
export async function listVersions(
  reader: Reader,
  { contract }: Readable,
  belowSequence: number,
  limit: number,
): Promise<Page<VersionSummary>> {
  const rows = await reader.db
    .select(summaryColumns)
    .from(versions)
    .innerJoin(users, eq(users.id, versions.authorId))
    .where(
      and(
        eq(versions.contractId, contract.id),
        lt(versions.sequence, Math.min(belowSequence, contract.versionCount + 1)),
      ),
    )
    .orderBy(desc(versions.sequence))
    .limit(limit + 1);
  return pageOf(
    rows,
    limit,
    (row) => row.sequence,
    (row) => summaryOf(reader, row),
  );
}
