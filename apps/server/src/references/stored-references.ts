import { and, eq, inArray, isNull, ne } from 'drizzle-orm';
import { alias } from 'drizzle-orm/pg-core';
import type { ContractGrant } from '../access/access.ts';
import type { Queries } from '../database/database.ts';
import { contracts, versionReferences, versions } from '../database/schema.ts';

export interface Target {
  readonly id: string;
  readonly uri: string;
  readonly text: string;
}

export function uriOf(slug: string, version: string): string {
  return `contract:${slug}@${version}`;
}

/** All that the versions refer to, at any remove. Whoever may read a version may read these. */
export async function targetsOf(db: Queries, versionIds: string[]): Promise<Target[]> {
  if (versionIds.length === 0) return [];
  const reached = db
    .select({ id: versionReferences.targetId })
    .from(versionReferences)
    .where(inArray(versionReferences.versionId, versionIds));
  const rows = await db
    .select({ id: versions.id, slug: contracts.slug, version: versions.version, text: versions.text })
    .from(versions)
    .innerJoin(contracts, eq(contracts.id, versions.contractId))
    .where(inArray(versions.id, reached));
  return rows.map(({ id, slug, version, text }) => ({ id, uri: uriOf(slug, version), text }));
}

/** What `parseContract` takes as `schemas`. */
export function schemasOf(targets: Iterable<Target>): Record<string, string> {
  return Object.fromEntries([...targets].map(({ uri, text }) => [uri, text]));
}

const used = alias(versions, 'used');

export async function usersOf(
  db: Queries,
  { contract }: ContractGrant,
): Promise<{ id: string; slug: string; name: string; version: string; uses: string }[]> {
  return db
    .select({
      id: contracts.id,
      slug: contracts.slug,
      name: contracts.name,
      version: versions.version,
      uses: used.version,
    })
    .from(used)
    .innerJoin(versionReferences, eq(versionReferences.targetId, used.id))
    .innerJoin(versions, eq(versions.id, versionReferences.versionId))
    .innerJoin(contracts, and(eq(contracts.id, versions.contractId), eq(contracts.versionCount, versions.sequence)))
    .where(
      and(
        eq(used.contractId, contract.id),
        eq(versionReferences.direct, true),
        ne(contracts.id, contract.id),
        isNull(contracts.archivedAt),
      ),
    )
    .orderBy(contracts.slug, used.sequence);
}
