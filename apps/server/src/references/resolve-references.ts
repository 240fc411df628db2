import { and, desc, eq, like, or } from 'drizzle-orm';
import { findContract, type Grant } from '../access/access.ts';
import { Refusal } from '../api/errors.ts';
import type { Queries } from '../database/database.ts';
import { versions } from '../database/schema.ts';
import { serverLimits } from '../limits.ts';
import { type Target, targetsOf, uriOf } from './stored-references.ts';

export interface Resolution {
  /** By each reference as it was written. */
  readonly direct: ReadonlyMap<string, Target>;
  /** Those, and all that they refer to in turn. */
  readonly all: readonly Target[];
  readonly missing: { uri: string; msg: string }[];
}

const referencePattern = /^contract:([a-z0-9_-]{1,80})(?:@(?:latest|(\d{1,9}(?:\.\d{1,9}){0,2})))?$/;

export function isContractReference(uri: string): boolean {
  return uri.startsWith('contract:');
}

/** Gives the newest version that fits, or why there is none. */
async function findTarget(db: Queries, { caller, workspaceId }: Grant, uri: string): Promise<Target | string> {
  const [, slug, wanted] = referencePattern.exec(uri) ?? [];
  if (!slug) return `"${uri}" is not a reference such as contract:address@1.2.0.`;
  const found = await findContract(db, caller, slug, workspaceId);
  if (!found) return `"${uri}" cannot be found: this workspace has no contract "${slug}".`;
  const { contract } = found;
  const fits = wanted ? or(eq(versions.version, wanted), like(versions.version, `${wanted}.%`)) : undefined;
  const [row] = await db
    .select({ id: versions.id, version: versions.version, text: versions.text })
    .from(versions)
    .where(and(eq(versions.contractId, contract.id), fits))
    .orderBy(desc(versions.sequence))
    .limit(1);
  if (!row)
    return `"${uri}" cannot be found: ${slug} has no version ${wanted}. Its latest is ${contract.latestVersion}.`;
  return { id: row.id, uri: uriOf(contract.slug, row.version), text: row.text };
}

function requireWithinLimits(count: number, targets: Iterable<Target>): void {
  const { references, referencedBytes } = serverLimits;
  if (count <= references && [...targets].reduce((sum, { text }) => sum + text.length, 0) <= referencedBytes) return;
  throw new Refusal(
    'PAYLOAD_TOO_LARGE',
    `A contract can refer to ${references} others, of ${referencedBytes / 2 ** 20} MB in all.`,
  );
}

export async function resolveReferences(db: Queries, grant: Grant, uris: readonly string[]): Promise<Resolution> {
  const wanted = new Set(uris.filter(isContractReference));
  const direct = new Map<string, Target>();
  const missing: Resolution['missing'] = [];
  for (const uri of wanted) {
    requireWithinLimits(wanted.size, direct.values());
    const target = await findTarget(db, grant, uri);
    if (typeof target === 'string') missing.push({ uri, msg: target });
    else direct.set(uri, target);
  }
  const further = await targetsOf(
    db,
    [...direct.values()].map(({ id }) => id),
  );
  const all = [...new Map([...direct.values(), ...further].map((target) => [target.id, target])).values()];
  requireWithinLimits(all.length, all);
  return { direct, all, missing };
}
