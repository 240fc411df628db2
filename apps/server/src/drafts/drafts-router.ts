import { and, desc, eq, type SQL } from 'drizzle-orm';
import { z } from 'zod';
import { grantContract } from '../access/access.ts';
import type { Caller } from '../access/caller.ts';
import { Refusal } from '../api/errors.ts';
import { anyText, id, shortText, versionName } from '../api/inputs.ts';
import { createRouter, personProcedure } from '../api/procedures.ts';
import type { Queries } from '../database/database.ts';
import { drafts } from '../database/schema.ts';
import { serverLimits } from '../limits.ts';

export interface Draft {
  id: string;
  name: string;
  contract: string | null;
  base: string | null;
  revision: number;
  updatedAt: Date;
  text: string;
}

const draftId = shortText(100).min(1);
const summaryColumns = {
  id: drafts.id,
  name: drafts.name,
  contract: drafts.contractId,
  base: drafts.base,
  revision: drafts.revision,
  updatedAt: drafts.updatedAt,
};

/** A draft is its writer's alone, whichever workspace it is meant for. */
function ownedBy({ user }: Caller, only?: string): SQL | undefined {
  return and(eq(drafts.userId, user.id), only ? eq(drafts.id, only) : undefined);
}

async function findDraft(db: Queries, caller: Caller, only: string): Promise<Draft | null> {
  const [draft] = await db
    .select({ ...summaryColumns, text: drafts.text })
    .from(drafts)
    .where(ownedBy(caller, only));
  return draft ?? null;
}

async function requireRoom(db: Queries, caller: Caller, forId: string): Promise<void> {
  const held = await db.select({ id: drafts.id }).from(drafts).where(ownedBy(caller));
  if (held.length < serverLimits.draftsPerUser || held.some((draft) => draft.id === forId)) return;
  throw new Refusal(
    'PAYLOAD_TOO_LARGE',
    `The server keeps ${serverLimits.draftsPerUser} drafts for each person. Delete some.`,
  );
}

export const draftsRouter = createRouter({
  list: personProcedure.input(z.object({ contract: id.optional() }).optional()).query(({ ctx, input }) =>
    ctx.db
      .select(summaryColumns)
      .from(drafts)
      .where(and(ownedBy(ctx.caller), input?.contract ? eq(drafts.contractId, input.contract) : undefined))
      .orderBy(desc(drafts.updatedAt)),
  ),

  get: personProcedure
    .input(z.object({ id: draftId }))
    .query(({ ctx, input }) => findDraft(ctx.db, ctx.caller, input.id)),

  save: personProcedure
    .input(
      z.object({
        id: draftId,
        revision: z
          .int()
          .min(0)
          .max(2 ** 30),
        // A long title must not keep a draft from being saved.
        name: anyText.transform((name) => [...name.slice(0, 400)].slice(0, 200).join('')),
        text: anyText,
        contract: id.nullish(),
        base: versionName.nullish(),
      }),
    )
    .mutation(async ({ ctx: { db, caller }, input }) => {
      const grant = input.contract ? await grantContract(db, caller, input.contract, 'take-part') : undefined;
      await requireRoom(db, caller, input.id);
      const { name, text, base = null } = input;
      const values = {
        name,
        text,
        base,
        contractId: grant?.contract.id ?? null,
        revision: input.revision + 1,
        updatedAt: new Date(),
      };
      const [saved] = await db
        .insert(drafts)
        .values({ userId: caller.user.id, id: input.id, ...values })
        .onConflictDoUpdate({
          target: [drafts.userId, drafts.id],
          set: values,
          setWhere: eq(drafts.revision, input.revision),
        })
        .returning({ revision: drafts.revision, updatedAt: drafts.updatedAt });
      if (saved) return saved;
      const draft = await findDraft(db, caller, input.id);
      throw new Refusal(
        'CONFLICT',
        'This draft was changed in another window.',
        draft ? { kind: 'stale-draft', draft } : undefined,
      );
    }),

  delete: personProcedure.input(z.object({ id: draftId })).mutation(async ({ ctx, input }) => {
    await ctx.db.delete(drafts).where(ownedBy(ctx.caller, input.id));
  }),
});
