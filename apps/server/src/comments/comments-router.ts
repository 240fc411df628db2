import { and, eq } from 'drizzle-orm';
import { alias } from 'drizzle-orm/pg-core';
import { z } from 'zod';
import type { ContractGrant } from '../access/access.ts';
import { Refusal } from '../api/errors.ts';
import { anyText, id, note, versionName } from '../api/inputs.ts';
import { createRouter, onContract } from '../api/procedures.ts';
import { onlyRow, type Queries } from '../database/database.ts';
import { comments, users } from '../database/schema.ts';
import { requireVersion } from '../versions/read-versions.ts';

export interface Comment {
  id: string;
  field: string;
  body: string;
  version: string;
  author: string;
  createdAt: Date;
  resolvedAt: Date | null;
  resolvedBy: string | null;
}

const resolvers = alias(users, 'resolvers');

async function listComments(db: Queries, { contract }: ContractGrant, only?: string): Promise<Comment[]> {
  const { id, field, body, version, createdAt, resolvedAt } = comments;
  return db
    .select({ id, field, body, version, author: users.name, createdAt, resolvedAt, resolvedBy: resolvers.name })
    .from(comments)
    .innerJoin(users, eq(users.id, comments.authorId))
    .leftJoin(resolvers, eq(resolvers.id, comments.resolvedBy))
    .where(and(eq(comments.contractId, contract.id), only ? eq(id, only) : undefined))
    .orderBy(createdAt, id);
}

export const commentsRouter = createRouter({
  list: onContract['take-part'].query(({ ctx }) => listComments(ctx.db, ctx.grant)),

  add: onContract['take-part']
    .input(
      z.object({
        field: anyText.max(1000),
        body: note.min(1, 'cannot be empty'),
        version: versionName.default('latest'),
      }),
    )
    .mutation(async ({ ctx: { db, grant }, input: { field, body, version } }) => {
      const about = await requireVersion(db, grant, version);
      const added = await db
        .insert(comments)
        .values({ contractId: grant.contract.id, version: about.version, field, body, authorId: grant.caller.user.id })
        .returning({ id: comments.id });
      return onlyRow(await listComments(db, grant, onlyRow(added).id));
    }),

  resolve: onContract['take-part']
    .input(z.object({ id, resolved: z.boolean().default(true) }))
    .mutation(async ({ ctx: { db, grant }, input }) => {
      await db
        .update(comments)
        .set(
          input.resolved
            ? { resolvedAt: new Date(), resolvedBy: grant.caller.user.id }
            : { resolvedAt: null, resolvedBy: null },
        )
        .where(and(eq(comments.contractId, grant.contract.id), eq(comments.id, input.id)));
      const [comment] = await listComments(db, grant, input.id);
      if (!comment) throw new Refusal('NOT_FOUND', 'This contract has no such comment.');
      return comment;
    }),
});
