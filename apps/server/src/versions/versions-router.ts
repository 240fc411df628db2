import { stringifyJson } from '@covenant/contract';
import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { recordActivity } from '../activity/record-activity.ts';
import { Refusal } from '../api/errors.ts';
import { anyText, note, numberCursor, pageSize, shortText, versionName } from '../api/inputs.ts';
import { createRouter, onContract } from '../api/procedures.ts';
import { versions } from '../database/schema.ts';
import { compareSources } from './compare-sources.ts';
import { exportChoices, exportSource, requireTarget } from './export-source.ts';
import { requireCurrent } from './plan-version.ts';
import { prepareText } from './prepare-text.ts';
import { listVersions, presentVersion, requireVersion, sourceOf, summaryOf } from './read-versions.ts';
import { saveVersion } from './save-version.ts';
import { validateBody } from './validate-route.ts';
import {
  type DiffOutput,
  diffOutput,
  validationOutput,
  versionOutput,
  versionSummaryOutput,
} from './version-output.ts';

const versionPath = '/contracts/{contract}/versions/{version}';

export const versionsRouter = createRouter({
  list: onContract.read
    .meta({
      openapi: { method: 'GET', path: '/contracts/{contract}/versions', summary: 'List versions, newest first' },
    })
    .input(z.object({ cursor: numberCursor.nullish(), limit: pageSize.default(100) }))
    .output(z.object({ items: z.array(versionSummaryOutput), nextCursor: z.string().nullable() }))
    .query(({ ctx, input }) =>
      listVersions(ctx, ctx.grant, Number(input.cursor ?? Number.POSITIVE_INFINITY), input.limit),
    ),

  get: onContract.read
    .meta({ openapi: { method: 'GET', path: versionPath, summary: 'Get a version with its text' } })
    .input(z.object({ version: versionName }))
    .output(versionOutput)
    .query(async ({ ctx, input }) => presentVersion(ctx, await requireVersion(ctx.db, ctx.grant, input.version))),

  save: onContract.write
    .input(
      z.object({
        text: anyText,
        base: versionName,
        version: versionName.optional(),
        note: note.nullish(),
        reason: note.nullish(),
      }),
    )
    .mutation(async ({ ctx, input }) => {
      await requireCurrent(ctx.db, ctx.grant, input.base);
      return saveVersion(ctx, ctx.grant, await prepareText(ctx, ctx.grant, input), input);
    }),

  deprecate: onContract.write
    .input(z.object({ version: versionName, deprecated: z.boolean().default(true), note: note.nullish() }))
    .mutation(async ({ ctx, input: { version, deprecated, note } }) => {
      const row = await requireVersion(ctx.db, ctx.grant, version);
      const marks = { deprecatedAt: deprecated ? new Date() : null, deprecationNote: (deprecated && note) || null };
      const deed = deprecated ? 'deprecated' : 'reinstated';
      await ctx.transaction(async (tx) => {
        await tx.update(versions).set(marks).where(eq(versions.id, row.id));
        await recordActivity(tx, ctx.grant, `version.${deed}`, `${deed} version ${row.version}`);
      });
      return summaryOf(ctx, { ...row, ...marks });
    }),

  diff: onContract.read
    .meta({
      openapi: {
        method: 'POST',
        path: '/contracts/{contract}/diff',
        summary: 'Compare a version with another, or with a text',
      },
    })
    .input(
      z.object({
        from: versionName.default('latest'),
        to: versionName.optional(),
        text: anyText.optional().describe('A contract that is not stored, in place of `to`'),
      }),
    )
    .output(diffOutput)
    .query(async ({ ctx, input: { from, to, text } }) => {
      const { db, grant } = ctx;
      if (to !== undefined && text !== undefined)
        throw new Refusal('BAD_REQUEST', 'Give either "to" or "text", not both.');
      const before = await sourceOf(db, await requireVersion(db, grant, from));
      const after =
        text === undefined
          ? await sourceOf(db, await requireVersion(db, grant, to ?? 'latest'))
          : await prepareText(ctx, grant, { text });
      return ctx.readJson(await compareSources(ctx, grant, before, after)) as DiffOutput;
    }),

  export: onContract.read
    .meta({ openapi: { method: 'GET', path: `${versionPath}/export/{target}`, summary: 'Export a version' } })
    .input(
      exportChoices.extend({
        version: versionName,
        target: shortText(40).describe('Such as `typescript` or `json-schema`'),
      }),
    )
    .output(
      z.object({
        version: z.string(),
        fileName: z.string(),
        mediaType: z.string(),
        text: z.string().optional(),
        base64: z.string().optional().describe('In place of `text`, for a workbook'),
        losses: z
          .array(z.object({ path: z.array(z.union([z.string(), z.number()])).readonly(), msg: z.string() }))
          .readonly(),
      }),
    )
    .query(async ({ ctx, input }) => {
      const target = requireTarget(input.target);
      const row = await requireVersion(ctx.db, ctx.grant, input.version);
      const { text, bytes, losses } = await exportSource(
        ctx,
        ctx.grant.caller.user.id,
        await sourceOf(ctx.db, row),
        target,
        input,
      );
      const base64 = bytes && Buffer.from(bytes).toString('base64');
      return { version: row.version, fileName: target.fileName, mediaType: target.mediaType, text, base64, losses };
    }),

  validate: onContract.read
    .meta({
      openapi: {
        method: 'POST',
        path: `${versionPath}/validate`,
        summary: 'Validate records against a version',
        errorResponses: [400, 401, 404, 413, 422, 429],
      },
    })
    .input(
      z.object({
        version: versionName,
        records: z.array(z.unknown()),
        values: z.boolean().default(false).describe('Also return the cleaned records'),
      }),
    )
    .output(validationOutput)
    .mutation(async ({ ctx, input: { version, records, values } }) => {
      const answer = await validateBody(ctx, ctx.grant, version, stringifyJson({ records, values }));
      return ctx.readJson(answer) as z.output<typeof validationOutput>;
    }),
});
