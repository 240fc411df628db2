import { z } from 'zod';
import { findContract, type Grant } from '../access/access.ts';
import type { Context } from '../api/context.ts';
import { Refusal } from '../api/errors.ts';
import { slugOf } from '../contracts/slug.ts';
import { firstVersionOf, planVersion, type SaveRequest } from './plan-version.ts';
import { prepareText } from './prepare-text.ts';
import { createContract, saveVersion } from './save-version.ts';
import { type DiffOutput, diffOutput } from './version-output.ts';

export const publishedOutput = z.object({
  slug: z.string(),
  version: z.string(),
  changed: z.boolean().describe('False when the latest version already has this text'),
  diff: diffOutput.nullable().describe('From the version before. Null for a first version, and when nothing changed'),
});

interface PublishRequest extends SaveRequest {
  readonly text: string;
  readonly slug?: string | undefined;
  readonly dryRun: boolean;
}

/** The name that a contract gets when its text gives none. */
const unnamed = 'Contract';

/** Saves by slug, for a pipeline that has a file and does not know what the server has. It is safe to repeat. */
export async function publish(
  context: Context,
  grant: Grant,
  request: PublishRequest,
): Promise<z.output<typeof publishedOutput>> {
  const prepared = await prepareText(context, grant, request);
  const { name } = prepared.facts;
  const slug = request.slug ?? (name === unnamed ? '' : slugOf(name));
  // Otherwise unrelated files would become versions of each other.
  if (!slug)
    throw new Refusal('BAD_REQUEST', 'The contract has no title to make a slug from. Give it one, or name the slug.');
  const existing = await findContract(context.db, grant.caller, slug, grant.workspaceId);

  if (!existing) {
    if (request.base)
      throw new Refusal('NOT_FOUND', `There is no contract "${slug}" that could have a version ${request.base}.`);
    if (!request.dryRun) await createContract(context, grant, prepared, { ...request, slug });
    return { slug, version: firstVersionOf(prepared, request), changed: true, diff: null };
  }
  if (!request.dryRun) {
    const { version, created } = await saveVersion(context, existing, prepared, request);
    return { slug, version: version.version, changed: created, diff: created ? version.diff : null };
  }
  const plan = await planVersion(context, existing, prepared, request);
  if ('unchanged' in plan) return { slug, version: plan.unchanged.version, changed: false, diff: null };
  return { slug, version: plan.version, changed: true, diff: context.readJson(plan.diff) as DiffOutput };
}
