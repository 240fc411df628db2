import { and, desc, eq, isNotNull, isNull, like, type SQL, sql } from 'drizzle-orm';
import { z } from 'zod';
import type { Grant } from '../access/access.ts';
import { flag, pageSize, shortText, storable } from '../api/inputs.ts';
import { type Page, pageOf } from '../api/paging.ts';
import type { Queries } from '../database/database.ts';
import { contracts } from '../database/schema.ts';
import type { Facts } from '../threads/prepare-version.ts';
import { type ContractOutput, contractColumns, presentContract } from './contract-output.ts';

// All that can be searched is one lower-case text under one trigram index. These marks part it, so that a
// pattern can also match within the owner, the tags or the fields alone.
const ownerMark = '\u0001';
const tagsMark = '\u0002';
const fieldsMark = '\u0003';

const matchesShown = 5;

export const searchInput = z.object({
  query: shortText(200).optional().describe('Words to find in the name, slug, description, owner, tags or field names'),
  owner: shortText(200).optional().describe('Part of the owner'),
  tag: shortText(200).optional().describe('A whole tag'),
  field: shortText(200).optional().describe("Part of a field's name"),
  archived: flag.default(false).describe('List the archived contracts instead'),
  cursor: z
    .string()
    .regex(/^\d{1,14}_[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/, 'is not a cursor that this server gave')
    .nullish()
    .describe('`nextCursor` of the page before'),
  limit: pageSize.default(50),
});

/** Here rather than in SQL, where case depends on the database's locale. */
function fold(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .replace(/\p{Cc}/gu, ' ')
    .toLowerCase();
}

function escaped(term: string): string {
  return fold(term).replace(/[\\%_]/g, '\\$&');
}

function clipped(text: string, length: number): string {
  return storable(text.slice(0, length));
}

type LibraryColumns = Pick<
  typeof contracts.$inferSelect,
  'name' | 'description' | 'owner' | 'tags' | 'fields' | 'fieldCount' | 'searchText'
>;

export function libraryColumns(slug: string, facts: Facts): LibraryColumns {
  const name = clipped(facts.name, 200);
  const description = facts.description === undefined ? null : clipped(facts.description, 1000);
  const owner = facts.owner === undefined ? null : clipped(facts.owner, 200);
  const tags = facts.tags.slice(0, 50).map((tag) => clipped(tag, 100));
  const fields = facts.fields.map((field) => clipped(field, 200));
  const searchText = [
    ...[name, slug, description ?? ''].map(fold),
    ...[ownerMark, fold(owner ?? ''), tagsMark, ...tags.map(fold), fieldsMark, ...fields.map(fold)],
  ].join('\n');
  return { name, description, owner, tags, fields, fieldCount: facts.fieldCount, searchText };
}

function before(cursor: string): SQL {
  const [time, id] = cursor.split('_');
  return sql`(${contracts.updatedAt}, ${contracts.id}) < (to_timestamp(0) + ${`${time} milliseconds`}::interval, ${id}::uuid)`;
}

export async function searchLibrary(
  db: Queries,
  { workspaceId }: Grant,
  { query = '', owner, tag, field, archived, cursor, limit }: z.output<typeof searchInput>,
): Promise<Page<ContractOutput & { matchedFields: string[] }>> {
  const words = query.split(/\s+/).filter(Boolean);
  const patterns = [
    ...words.map((word) => `%${escaped(word)}%`),
    owner && `%${ownerMark}%${escaped(owner)}%${tagsMark}%`,
    tag && `%${tagsMark}%\n${escaped(tag)}\n%${fieldsMark}%`,
    field && `%${fieldsMark}%${escaped(field)}%`,
  ];
  const fieldTerms = (field ? [field] : words).map(fold);
  const rows = await db
    .select({ ...contractColumns, fields: fieldTerms.length > 0 ? contracts.fields : sql<null>`null` })
    .from(contracts)
    .where(
      and(
        eq(contracts.workspaceId, workspaceId),
        archived ? isNotNull(contracts.archivedAt) : isNull(contracts.archivedAt),
        cursor ? before(cursor) : undefined,
        ...patterns.map((pattern) => (pattern ? like(contracts.searchText, pattern) : undefined)),
      ),
    )
    .orderBy(desc(contracts.updatedAt), desc(contracts.id))
    .limit(limit + 1);
  return pageOf(
    rows,
    limit,
    ({ updatedAt, id }) => `${updatedAt.getTime()}_${id}`,
    ({ fields, ...contract }) => ({
      ...presentContract(contract),
      matchedFields: (fields ?? [])
        .filter((name) => fieldTerms.some((term) => fold(name).includes(term)))
        .slice(0, matchesShown),
    }),
  );
}
