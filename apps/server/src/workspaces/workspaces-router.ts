import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { mayCreateWorkspaces } from '../accounts/admission.ts';
import { recordActivity } from '../activity/record-activity.ts';
import { Refusal } from '../api/errors.ts';
import { name, role, shortText } from '../api/inputs.ts';
import { createRouter, inWorkspace, personProcedure } from '../api/procedures.ts';
import { members, users, workspaces } from '../database/schema.ts';
import { changeRole, createWorkspace } from './membership.ts';

export const workspacesRouter = createRouter({
  create: personProcedure.input(z.object({ name })).mutation(async ({ ctx, input }) => {
    if (!(await mayCreateWorkspaces(ctx, ctx.caller.user))) {
      throw new Refusal('FORBIDDEN', "While sign-up is closed, only the server's administrator creates workspaces.");
    }
    return ctx.transaction((tx) => createWorkspace(tx, ctx.caller.user, input.name));
  }),

  rename: inWorkspace.manage.input(z.object({ name })).mutation(({ ctx: { transaction, grant }, input }) =>
    transaction(async (tx) => {
      await tx.update(workspaces).set({ name: input.name }).where(eq(workspaces.id, grant.workspaceId));
      await recordActivity(tx, grant, 'workspace.renamed', `renamed the workspace to "${input.name}"`);
      return { id: grant.workspaceId, name: input.name, role: grant.role };
    }),
  ),

  leave: inWorkspace['take-part'].mutation(({ ctx: { transaction, grant } }) =>
    transaction(async (tx) => {
      await changeRole(tx, grant, grant.caller.user.id, null);
      await recordActivity(tx, grant, 'member.left', 'left the workspace');
    }),
  ),
});

const user = shortText(100);

export const membersRouter = createRouter({
  list: inWorkspace['take-part'].query(({ ctx }) =>
    ctx.db
      .select({ id: users.id, name: users.name, email: users.email, role: members.role, joinedAt: members.joinedAt })
      .from(members)
      .innerJoin(users, eq(users.id, members.userId))
      .where(eq(members.workspaceId, ctx.grant.workspaceId))
      .orderBy(members.joinedAt),
  ),

  setRole: inWorkspace.manage.input(z.object({ user, role })).mutation(({ ctx: { transaction, grant }, input }) =>
    transaction(async (tx) => {
      const member = await changeRole(tx, grant, input.user, input.role);
      await recordActivity(tx, grant, 'member.role-set', `gave ${member} the ${input.role} role`);
    }),
  ),

  remove: inWorkspace.manage.input(z.object({ user })).mutation(({ ctx: { transaction, grant }, input }) =>
    transaction(async (tx) => {
      const member = await changeRole(tx, grant, input.user, null);
      await recordActivity(tx, grant, 'member.removed', `removed ${member} from the workspace`);
    }),
  ),
});
