import { initTRPC } from '@trpc/server';
import type { OpenApiMeta } from 'trpc-to-openapi';
import { z } from 'zod';
import { grantContract, grantWorkspace, type Need, requireCaller, requirePerson } from '../access/access.ts';
import { limitPublic } from '../http/rate-limit.ts';
import type { Context } from './context.ts';
import { explain, Refusal } from './errors.ts';
import { id, shortText } from './inputs.ts';

const trpc = initTRPC
  .context<Context>()
  .meta<OpenApiMeta>()
  .create({
    // In its development mode tRPC sends stack traces.
    isDev: false,
    errorFormatter: ({ shape, error }) => ({
      ...shape,
      data: { ...shape.data, detail: error instanceof Refusal ? error.detail : undefined },
    }),
  });

export const createRouter = trpc.router;

const explained = trpc.procedure.use(async ({ ctx, next }) => {
  const result = await next();
  if (!result.ok) throw await explain(result.error, ctx.db, ctx.log);
  return result;
});

/** For anyone. Each call without an account counts against the limit, also within a batch. */
export const publicProcedure = explained.use(async ({ ctx, next }) => {
  const caller = await ctx.identify();
  if (!caller) await limitPublic(ctx, ctx.request);
  return next({ ctx: { caller } });
});

const identified = explained.use(async ({ ctx, next }) =>
  next({ ctx: { caller: requireCaller(await ctx.identify()) } }),
);

/** For someone who is signed in, and not for an API token. */
export const personProcedure = identified.use(({ ctx, next }) => {
  requirePerson(ctx.caller);
  return next();
});

export const adminProcedure = personProcedure.use(({ ctx, next }) => {
  if (!ctx.caller.user.isAdmin) throw new Refusal('FORBIDDEN', "Only the server's administrator can do that.");
  return next();
});

const needs: readonly Need[] = ['read', 'take-part', 'write', 'manage'];

function forEachNeed<Builder>(build: (need: Need) => Builder): Readonly<Record<Need, Builder>> {
  return Object.fromEntries(needs.map((need) => [need, build(need)])) as Record<Need, Builder>;
}

const workspaceInput = z.object({ workspace: id.optional().describe("A workspace's id. A token implies its own") });
const contractInput = z.object({ contract: shortText(80).describe("The contract's slug or id") });

/** These two give `ctx.grant`, without which no query reaches a workspace's data. */
export const inWorkspace = forEachNeed((need) =>
  identified
    .input(workspaceInput)
    .use(async ({ ctx, input, next }) =>
      next({ ctx: { grant: await grantWorkspace(ctx.db, ctx.caller, input.workspace, need) } }),
    ),
);

export const onContract = forEachNeed((need) =>
  identified
    .input(contractInput)
    .use(async ({ ctx, input, next }) =>
      next({ ctx: { grant: await grantContract(ctx.db, ctx.caller, input.contract, need) } }),
    ),
);
