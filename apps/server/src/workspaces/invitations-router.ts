import { and, desc, eq } from 'drizzle-orm';
import { z } from 'zod';
import { hashToken, newToken } from '../access/secret-token.ts';
import { recordActivity } from '../activity/record-activity.ts';
import { Refusal } from '../api/errors.ts';
import { id, role, secretToken } from '../api/inputs.ts';
import { createRouter, inWorkspace, personProcedure, publicProcedure } from '../api/procedures.ts';
import { onlyRow } from '../database/database.ts';
import { invitations, users, workspaces } from '../database/schema.ts';
import { acceptInvitation, deadInvitation, hasToken, isOpen } from './invitations.ts';

const lifetimeMs = 7 * 24 * 60 * 60 * 1000;

const columns = {
  id: invitations.id,
  role: invitations.role,
  createdAt: invitations.createdAt,
  expiresAt: invitations.expiresAt,
};

export const invitationsRouter = createRouter({
  list: inWorkspace.manage.query(({ ctx }) =>
    ctx.db
      .select({ ...columns, createdBy: users.name })
      .from(invitations)
      .innerJoin(users, eq(users.id, invitations.createdBy))
      .where(and(eq(invitations.workspaceId, ctx.grant.workspaceId), isOpen))
      .orderBy(desc(invitations.createdAt)),
  ),

  create: inWorkspace.manage.input(z.object({ role })).mutation(({ ctx: { transaction, grant }, input }) =>
    transaction(async (tx) => {
      const { workspaceId, caller } = grant;
      const token = newToken();
      const expiresAt = new Date(Date.now() + lifetimeMs);
      const rows = await tx
        .insert(invitations)
        .values({ workspaceId, role: input.role, tokenHash: hashToken(token), createdBy: caller.user.id, expiresAt })
        .returning(columns);
      await recordActivity(tx, grant, 'invitation.created', `created an invitation for the ${input.role} role`);
      return { ...onlyRow(rows), createdBy: caller.user.name, token, path: `/invite/${token}` };
    }),
  ),

  revoke: inWorkspace.manage.input(z.object({ id })).mutation(({ ctx: { transaction, grant }, input }) =>
    transaction(async (tx) => {
      const [invitation] = await tx
        .delete(invitations)
        .where(and(eq(invitations.workspaceId, grant.workspaceId), eq(invitations.id, input.id), isOpen))
        .returning(columns);
      if (!invitation) throw new Refusal('NOT_FOUND', 'There is no such open invitation.');
      await recordActivity(tx, grant, 'invitation.revoked', `revoked an invitation for the ${invitation.role} role`);
    }),
  ),

  preview: publicProcedure.input(z.object({ token: secretToken })).query(async ({ ctx, input }) => {
    const [invitation] = await ctx.db
      .select({ workspace: workspaces.name, role: invitations.role })
      .from(invitations)
      .innerJoin(workspaces, eq(workspaces.id, invitations.workspaceId))
      .where(and(hasToken(input.token), isOpen));
    if (!invitation) throw new Refusal('NOT_FOUND', deadInvitation);
    return invitation;
  }),

  accept: personProcedure.input(z.object({ token: secretToken })).mutation(async ({ ctx, input }) => {
    const workspace = await ctx.transaction((tx) => acceptInvitation(tx, input.token, ctx.caller.user));
    if (!workspace) throw new Refusal('NOT_FOUND', deadInvitation);
    return workspace;
  }),
});
