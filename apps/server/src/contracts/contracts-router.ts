import { eq } from 'drizzle-orm';
import { z } from 'zod';
import type { ContractGrant } from '../access/access.ts';
import { type Action, recordActivity } from '../activity/record-activity.ts';
import { anyText, note, policy, role, slug, versionName } from '../api/inputs.ts';
import { createRouter, inWorkspace, onContract } from '../api/procedures.ts';
import { type Database, onlyRow } from '../database/database.ts';
import { contracts } from '../database/schema.ts';
import { usersOf } from '../references/stored-references.ts';
import { prepareText } from '../versions/prepare-text.ts';
import { publish, publishedOutput } from '../versions/publish.ts';
import { createContract } from '../versions/save-version.ts';
import { type ContractOutput, contractColumns, contractOutput, presentContract } from './contract-output.ts';
import { searchInput, searchLibrary } from './library-search.ts';

function change(
  { transaction }: Database,
  grant: ContractGrant,
  values: Partial<typeof contracts.$inferInsert>,
  action: Action,
  summary: string,
): Promise<ContractOutput> {
  return transaction(async (tx) => {
    const rows = await tx
      .update(contracts)
      .set(values)
      .where(eq(contracts.id, grant.contract.id))
      .returning(contractColumns);
    await recordActivity(tx, grant, action, summary);
    return presentContract(onlyRow(rows));
  });
}

const firstSave = z.object({
  text: anyText.describe('The contract, as YAML or JSON'),
  slug: slug.optional().describe("The default is made from the contract's name"),
  version: versionName
    .optional()
    .describe('The default is the number in the text, or else the next that the change asks for'),
  note: note.nullish(),
});

export const contractsRouter = createRouter({
  list: inWorkspace.read
    .meta({ openapi: { method: 'GET', path: '/contracts', summary: 'List and search contracts, last saved first' } })
    .input(searchInput)
    .output(
      z.object({
        items: z.array(contractOutput.extend({ matchedFields: z.array(z.string()) })),
        nextCursor: z.string().nullable(),
      }),
    )
    .query(({ ctx, input }) => searchLibrary(ctx.db, ctx.grant, input)),

  get: onContract.read
    .meta({ openapi: { method: 'GET', path: '/contracts/{contract}', summary: 'Get a contract' } })
    .output(contractOutput.extend({ role }))
    .query(({ ctx: { grant } }) => ({ ...presentContract(grant.contract), role: grant.role })),

  create: inWorkspace.write
    .input(firstSave.extend({ policy: policy.optional() }))
    .mutation(async ({ ctx, input }) =>
      createContract(ctx, ctx.grant, await prepareText(ctx, ctx.grant, input), input),
    ),

  publish: inWorkspace.write
    .meta({
      openapi: {
        method: 'POST',
        path: '/contracts',
        summary: "Publish a version under the contract's policy, creating the contract if it is new",
        errorResponses: [400, 401, 403, 409, 413, 422],
      },
    })
    .input(
      firstSave.extend({
        base: versionName.optional().describe('Refuse unless this is still the latest version'),
        reason: note.nullish().describe('Why a breaking change is needed'),
        dryRun: z.boolean().default(false).describe('Check everything and store nothing'),
      }),
    )
    .output(publishedOutput)
    .mutation(({ ctx, input }) => publish(ctx, ctx.grant, input)),

  setPolicy: onContract.write
    .input(z.object({ policy }))
    .mutation(({ ctx, input: { policy } }) =>
      change(ctx, ctx.grant, { policy }, 'contract.policy-set', `set the compatibility policy to ${policy}`),
    ),

  archive: onContract.write.mutation(({ ctx }) =>
    change(ctx, ctx.grant, { archivedAt: new Date() }, 'contract.archived', 'archived the contract'),
  ),

  restore: onContract.write.mutation(({ ctx }) =>
    change(ctx, ctx.grant, { archivedAt: null }, 'contract.restored', 'restored the contract'),
  ),

  usedBy: onContract.read
    .meta({
      openapi: {
        method: 'GET',
        path: '/contracts/{contract}/used-by',
        summary: 'List the contracts whose latest version refers to this one',
      },
    })
    .output(
      z.array(z.object({ id: z.string(), slug: z.string(), name: z.string(), version: z.string(), uses: z.string() })),
    )
    .query(({ ctx }) => usersOf(ctx.db, ctx.grant)),
});
