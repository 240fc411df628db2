import { z } from 'zod';
import { shortText } from '../api/inputs.ts';
import { createRouter, inWorkspace } from '../api/procedures.ts';
import { resolveReferences } from './resolve-references.ts';
import { schemasOf } from './stored-references.ts';

export const referencesRouter = createRouter({
  resolve: inWorkspace.read.input(z.object({ uris: z.array(shortText(2000)) })).query(async ({ ctx, input }) => {
    const { direct, all, missing } = await resolveReferences(ctx.db, ctx.grant, input.uris);
    const asWritten = [...direct].map(([uri, target]) => ({ ...target, uri }));
    return { schemas: schemasOf([...all, ...asWritten]), missing };
  }),
});
