import { and, desc, eq, isNull } from 'drizzle-orm';
import { z } from 'zod';
import { type ContractGrant, findContract, grantLink } from '../access/access.ts';
import { newToken } from '../access/secret-token.ts';
import { recordActivity } from '../activity/record-activity.ts';
import { Refusal } from '../api/errors.ts';
import { futureInstant, id, secretToken, shortText, versionName } from '../api/inputs.ts';
import { createRouter, onContract, publicProcedure } from '../api/procedures.ts';
import { onlyRow, type Queries } from '../database/database.ts';
import { shares, users } from '../database/schema.ts';
import { requireCurrent } from '../versions/plan-version.ts';
import { listVersions, presentVersion, requireVersion } from '../versions/read-versions.ts';
import { filesOf } from './shared-files-route.ts';

export interface Share extends Omit<typeof shares.$inferSelect, 'contractId'> {
  path: string;
  active: boolean;
}

const changelogLength = 100;

async function listShares(db: Queries, { contract }: ContractGrant, only?: string): Promise<Share[]> {
  const { id, token, label, version, createdAt, expiresAt, revokedAt } = shares;
  const rows = await db
    .select({ id, token, label, version, createdAt, expiresAt, revokedAt, createdBy: users.name })
    .from(shares)
    .innerJoin(users, eq(users.id, shares.createdBy))
    .where(and(eq(shares.contractId, contract.id), only ? eq(id, only) : undefined))
    .orderBy(desc(createdAt));
  return rows.map((share) => ({
    ...share,
    path: `/s/${share.token}`,
    active: !share.revokedAt && !contract.archivedAt && (!share.expiresAt || share.expiresAt > new Date()),
  }));
}

function describeShare({ version, label }: Pick<Share, 'version' | 'label'>): string {
  return `${label ? `the link "${label}"` : 'a link'} to ${version ? `version ${version}` : 'the latest version'}`;
}

export const sharesRouter = createRouter({
  // Listing shows the tokens, so it needs the right to share.
  list: onContract.write.query(({ ctx }) => listShares(ctx.db, ctx.grant)),

  create: onContract.write
    .input(
      z.object({ version: versionName.nullish(), expiresAt: futureInstant.nullish(), label: shortText(100).nullish() }),
    )
    .mutation(async ({ ctx: { db, transaction, grant }, input }) => {
      await requireCurrent(db, grant, undefined);
      const version =
        input.version && input.version !== 'latest' ? (await requireVersion(db, grant, input.version)).version : null;
      const share = { version, label: input.label || null, expiresAt: input.expiresAt, token: newToken() };
      return transaction(async (tx) => {
        const { id } = onlyRow(
          await tx
            .insert(shares)
            .values({ ...share, contractId: grant.contract.id, createdBy: grant.caller.user.id })
            .returning(),
        );
        await recordActivity(tx, grant, 'share.created', `shared ${describeShare(share)}`);
        return onlyRow(await listShares(tx, grant, id));
      });
    }),

  revoke: onContract.write.input(z.object({ id })).mutation(({ ctx: { transaction, grant }, input }) =>
    transaction(async (tx) => {
      const [revoked] = await tx
        .update(shares)
        .set({ revokedAt: new Date() })
        .where(and(eq(shares.contractId, grant.contract.id), eq(shares.id, input.id), isNull(shares.revokedAt)))
        .returning();
      if (revoked) await recordActivity(tx, grant, 'share.revoked', `revoked ${describeShare(revoked)}`);
      const [share] = await listShares(tx, grant, input.id);
      if (!share) throw new Refusal('NOT_FOUND', 'This contract has no such link.');
      return share;
    }),
  ),

  open: publicProcedure.input(z.object({ token: secretToken })).query(async ({ ctx, input: { token } }) => {
    const link = await grantLink(ctx.db, token);
    const row = await requireVersion(ctx.db, link, link.version);
    const { version, text, syntax, schemas, createdAt, deprecated } = await presentVersion(ctx, row);
    const { items } = await listVersions(ctx, link, row.sequence + 1, changelogLength);
    const member = ctx.caller && (await findContract(ctx.db, ctx.caller, link.contract.id));
    return {
      // The name that this version had: the contract's present one may be news that a pinned link must not tell.
      name: row.name,
      slug: link.contract.slug,
      version,
      text,
      syntax,
      schemas,
      createdAt,
      deprecated,
      followsLatest: link.followsLatest,
      expiresAt: link.expiresAt,
      changelog: items.map(({ author: _, ...entry }) => entry),
      files: filesOf(token),
      member: member ? { contract: member.contract.id, role: member.role } : null,
    };
  }),
});
