import { and, desc, eq, lt } from 'drizzle-orm';
import { z } from 'zod';
import { grantContract } from '../access/access.ts';
import { id, numberCursor, pageSize } from '../api/inputs.ts';
import { pageOf } from '../api/paging.ts';
import { createRouter, inWorkspace } from '../api/procedures.ts';
import { activity, contracts, users } from '../database/schema.ts';

export const activityRouter = createRouter({
  list: inWorkspace['take-part']
    .input(z.object({ contract: id.optional(), cursor: numberCursor.nullish(), limit: pageSize.default(50) }))
    .query(async ({ ctx: { db, grant }, input: { contract, cursor, limit } }) => {
      const scope = contract
        ? eq(activity.contractId, (await grantContract(db, grant.caller, contract, 'take-part')).contract.id)
        : eq(activity.workspaceId, grant.workspaceId);
      const rows = await db
        .select({
          id: activity.id,
          action: activity.action,
          actor: users.name,
          summary: activity.summary,
          contract: { id: contracts.id, name: contracts.name },
          createdAt: activity.createdAt,
        })
        .from(activity)
        .innerJoin(users, eq(users.id, activity.actorId))
        .leftJoin(contracts, eq(contracts.id, activity.contractId))
        .where(and(scope, cursor ? lt(activity.id, Number(cursor)) : undefined))
        .orderBy(desc(activity.id))
        .limit(limit + 1);
      return pageOf(
        rows,
        limit,
        (row) => row.id,
        (row) => row,
      );
    }),
});
