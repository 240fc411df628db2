import { and, desc, eq, type SQL } from 'drizzle-orm';
import { z } from 'zod';
import { type Grant, requireNeed } from '../access/access.ts';
import { hashToken, newToken } from '../access/secret-token.ts';
import { recordActivity } from '../activity/record-activity.ts';
import { Refusal } from '../api/errors.ts';
import { futureInstant, id, name } from '../api/inputs.ts';
import { createRouter, inWorkspace } from '../api/procedures.ts';
import { onlyRow } from '../database/database.ts';
import { tokens, users } from '../database/schema.ts';

/** Lets secret scanners, and people, recognise a token. */
const prefix = 'cov_';

const columns = {
  id: tokens.id,
  name: tokens.name,
  hint: tokens.hint,
  readOnly: tokens.readOnly,
  createdAt: tokens.createdAt,
  expiresAt: tokens.expiresAt,
  lastUsedAt: tokens.lastUsedAt,
};

function visibleTo({ workspaceId, role, caller }: Grant): SQL | undefined {
  return and(eq(tokens.workspaceId, workspaceId), role === 'owner' ? undefined : eq(tokens.userId, caller.user.id));
}

export const tokensRouter = createRouter({
  list: inWorkspace['take-part'].query(({ ctx }) =>
    ctx.db
      .select({ ...columns, createdBy: users.name })
      .from(tokens)
      .innerJoin(users, eq(users.id, tokens.userId))
      .where(visibleTo(ctx.grant))
      .orderBy(desc(tokens.createdAt)),
  ),

  create: inWorkspace['take-part']
    .input(z.object({ name, readOnly: z.boolean(), expiresAt: futureInstant.nullish() }))
    .mutation(({ ctx: { transaction, grant }, input: { name, readOnly, expiresAt } }) => {
      if (!readOnly) requireNeed(grant, 'write');
      const { workspaceId, caller } = grant;
      const token = prefix + newToken();
      const hint = token.slice(0, prefix.length + 4);
      return transaction(async (tx) => {
        const rows = await tx
          .insert(tokens)
          .values({ workspaceId, userId: caller.user.id, name, readOnly, expiresAt, hint, tokenHash: hashToken(token) })
          .returning(columns);
        await recordActivity(
          tx,
          grant,
          'token.created',
          `created the ${readOnly ? 'read-only ' : ''}API token "${name}"`,
        );
        return { ...onlyRow(rows), createdBy: caller.user.name, token };
      });
    }),

  revoke: inWorkspace['take-part'].input(z.object({ id })).mutation(({ ctx: { transaction, grant }, input }) =>
    transaction(async (tx) => {
      const [token] = await tx
        .delete(tokens)
        .where(and(visibleTo(grant), eq(tokens.id, input.id)))
        .returning(columns);
      if (!token) throw new Refusal('NOT_FOUND', 'There is no such token.');
      await recordActivity(tx, grant, 'token.revoked', `revoked the API token "${token.name}"`);
    }),
  ),
});
