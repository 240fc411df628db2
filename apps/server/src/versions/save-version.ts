import type { Policy } from '@covenant/compat/policy';
import { and, eq, isNull, sql } from 'drizzle-orm';
import { type ContractGrant, type Grant, grantContract } from '../access/access.ts';
import { recordActivity } from '../activity/record-activity.ts';
import type { Context } from '../api/context.ts';
import { Refusal } from '../api/errors.ts';
import { type ContractOutput, contractColumns, presentContract } from '../contracts/contract-output.ts';
import { libraryColumns } from '../contracts/library-search.ts';
import { freeSlug } from '../contracts/slug.ts';
import { onlyRow, type Queries } from '../database/database.ts';
import { contracts, versionReferences, versions } from '../database/schema.ts';
import { firstVersionOf, planVersion, type SaveRequest } from './plan-version.ts';
import type { PreparedText } from './prepare-text.ts';
import { presentVersion, summaryOf } from './read-versions.ts';
import type { VersionOutput } from './version-output.ts';

export interface Saved {
  contract: ContractOutput;
  version: VersionOutput;
  /** False when the latest version already had this text and number. */
  created: boolean;
}

/** Adds the version that the contract's row, just written in this transaction, names as its latest. */
async function insertVersion(
  tx: Queries,
  context: Context,
  grant: ContractGrant,
  prepared: PreparedText,
  request: SaveRequest,
  diff: string | null,
): Promise<Saved> {
  const { contract, caller } = grant;
  const { text, syntax, schemas, references } = prepared;
  const values = {
    contractId: contract.id,
    sequence: contract.versionCount,
    version: contract.latestVersion,
    name: contract.name,
    syntax,
    diff,
    note: request.note || null,
    reason: request.reason || null,
    authorId: caller.user.id,
    createdAt: contract.updatedAt,
    deprecatedAt: null,
    deprecationNote: null,
  };
  const { id } = onlyRow(
    await tx
      .insert(versions)
      .values({ ...values, text })
      .returning({ id: versions.id }),
  );
  const directIds = new Set([...references.direct.values()].map((target) => target.id));
  const links = references.all.map((target) => ({
    versionId: id,
    targetId: target.id,
    direct: directIds.has(target.id),
  }));
  if (links.length > 0) await tx.insert(versionReferences).values(links);
  await recordActivity(tx, grant, 'version.saved', `saved version ${values.version}`);
  const summary = summaryOf(context, { ...values, id, author: caller.user.name });
  return { contract: presentContract(contract), version: { ...summary, text, syntax, schemas }, created: true };
}

export async function createContract(
  context: Context,
  grant: Grant,
  prepared: PreparedText,
  request: SaveRequest & { readonly slug?: string | undefined; readonly policy?: Policy | undefined },
): Promise<Saved> {
  const latestVersion = firstVersionOf(prepared, request);
  const slug = request.slug ?? (await freeSlug(context.db, grant, prepared.facts.name));
  const { workspaceId } = grant;
  const policy = request.policy ?? 'backward';
  const saved = await context.transaction(async (tx) => {
    const [contract] = await tx
      .insert(contracts)
      .values({ workspaceId, slug, policy, latestVersion, versionCount: 1, ...libraryColumns(slug, prepared.facts) })
      .onConflictDoNothing()
      .returning(contractColumns);
    return contract && insertVersion(tx, context, { ...grant, contract }, prepared, request, null);
  });
  if (saved) return saved;
  // Someone took the slug in between. One that we chose, we can choose again.
  if (request.slug === undefined) return createContract(context, grant, prepared, request);
  throw new Refusal('CONFLICT', `This workspace already has a contract "${slug}".`, { kind: 'slug-taken' });
}

export async function saveVersion(
  context: Context,
  grant: ContractGrant,
  prepared: PreparedText,
  request: SaveRequest,
): Promise<Saved> {
  const plan = await planVersion(context, grant, prepared, request);
  if ('unchanged' in plan) {
    return {
      contract: presentContract(grant.contract),
      version: await presentVersion(context, plan.unchanged),
      created: false,
    };
  }
  const { id, slug, policy, versionCount, latestVersion } = grant.contract;
  const saved = await context.transaction(async (tx) => {
    // The comparison ran outside the transaction, so this holds only if what it assumed is still true.
    const [contract] = await tx
      .update(contracts)
      .set({
        latestVersion: plan.version,
        versionCount: versionCount + 1,
        updatedAt: sql`now()`,
        ...libraryColumns(slug, prepared.facts),
      })
      .where(
        and(
          eq(contracts.id, id),
          eq(contracts.versionCount, versionCount),
          eq(contracts.policy, policy),
          isNull(contracts.archivedAt),
        ),
      )
      .returning(contractColumns);
    return contract && insertVersion(tx, context, { ...grant, contract }, prepared, request, plan.diff);
  });
  if (saved) return saved;
  const current = await grantContract(context.db, grant.caller, id, 'write');
  return saveVersion(context, current, prepared, { ...request, base: latestVersion });
}
