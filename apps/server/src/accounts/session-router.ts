import { and, eq } from 'drizzle-orm';
import { z } from 'zod';
import { type User, userColumns } from '../access/caller.ts';
import type { Context } from '../api/context.ts';
import { Refusal } from '../api/errors.ts';
import { adminProcedure, createRouter, publicProcedure } from '../api/procedures.ts';
import { variables } from '../config.ts';
import { accounts, users } from '../database/schema.ts';
import { writeSetting } from '../database/settings.ts';
import { isLocalVisitor } from '../http/origin-guard.ts';
import { workspacesOf } from '../workspaces/membership.ts';
import { hasAccounts, mayCreateWorkspaces, signUpIsOpen } from './admission.ts';

async function signUpState(context: Context): Promise<'first' | 'setup-code' | 'open' | 'closed'> {
  if (await hasAccounts(context.db)) return (await signUpIsOpen(context)) ? 'open' : 'closed';
  return isLocalVisitor(context.config, context.request) ? 'first' : 'setup-code';
}

async function hasOidc({ db }: Context, user: User): Promise<boolean> {
  return (await db.$count(accounts, and(eq(accounts.userId, user.id), eq(accounts.providerId, 'oidc')))) > 0;
}

export const sessionRouter = createRouter({
  get: publicProcedure.query(async ({ ctx }) => {
    const { caller, config } = ctx;
    return {
      user: caller?.user ?? null,
      workspaces: caller ? await workspacesOf(ctx.db, caller.user.id, caller.token?.workspaceId) : [],
      mayCreateWorkspaces: caller ? await mayCreateWorkspaces(ctx, caller.user) : false,
      signUp: await signUpState(ctx),
      oidc: config.oidcIssuer ? { name: config.oidcName, linked: !!caller && (await hasOidc(ctx, caller.user)) } : null,
    };
  }),
});

export const adminRouter = createRouter({
  overview: adminProcedure.query(async ({ ctx }) => ({
    signUpOpen: await signUpIsOpen(ctx),
    signUpFixed: ctx.config.signUp !== undefined,
    database: ctx.embedded ? ('embedded' as const) : ('postgresql' as const),
    users: await ctx.db
      .select({ ...userColumns, createdAt: users.createdAt })
      .from(users)
      .orderBy(users.createdAt),
  })),

  setSignUp: adminProcedure.input(z.object({ open: z.boolean() })).mutation(async ({ ctx, input }) => {
    if (ctx.config.signUp) throw new Refusal('CONFLICT', `${variables.signUp} decides this on this server.`);
    await writeSetting(ctx.db, 'sign-up', input.open ? 'open' : 'closed');
  }),
});
