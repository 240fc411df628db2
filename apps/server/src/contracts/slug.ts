import { and, eq, like, or } from 'drizzle-orm';
import type { Grant } from '../access/access.ts';
import { idPattern } from '../api/inputs.ts';
import type { Queries } from '../database/database.ts';
import { contracts } from '../database/schema.ts';

/** Empty for a name with no Latin letter or digit. */
export function slugOf(name: string): string {
  const words =
    name
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .toLowerCase()
      .match(/[a-z0-9]+/g) ?? [];
  const slug = words.join('-').slice(0, 60).replace(/-$/, '');
  return idPattern.test(slug) ? `contract-${slug}` : slug;
}

/** `orders`, or else `orders-2` and so on. */
export async function freeSlug(db: Queries, { workspaceId }: Grant, name: string): Promise<string> {
  const stem = slugOf(name) || 'contract';
  const rows = await db
    .select({ slug: contracts.slug })
    .from(contracts)
    .where(
      and(eq(contracts.workspaceId, workspaceId), or(eq(contracts.slug, stem), like(contracts.slug, `${stem}-%`))),
    );
  const taken = new Set(rows.map(({ slug }) => slug));
  let slug = stem;
  for (let count = 2; taken.has(slug); count++) slug = `${stem}-${count}`;
  return slug;
}
