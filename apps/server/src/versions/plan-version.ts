import { checkPolicy, type Policy, proposeVersion } from '@covenant/compat/policy';
import type { ContractGrant } from '../access/access.ts';
import type { Context } from '../api/context.ts';
import { Refusal } from '../api/errors.ts';
import type { Queries } from '../database/database.ts';
import { compareSources } from './compare-sources.ts';
import type { PreparedText } from './prepare-text.ts';
import { findVersion, requireVersion, sourceOf, type VersionRow } from './read-versions.ts';
import type { DiffOutput } from './version-output.ts';

export interface SaveRequest {
  readonly version?: string | undefined;
  readonly note?: string | null | undefined;
  readonly reason?: string | null | undefined;
  /** The version that the edit started from. */
  readonly base?: string | undefined;
}

/** A save that the policy allows, or the stored version that already is what was sent. */
export type Plan = { readonly version: string; readonly diff: string } | { readonly unchanged: VersionRow };

/** People write `1.10` and `v2` in a contract, and mean 1.10.0 and 2.0.0. */
function statedVersion({ declaredVersion }: PreparedText, { version }: SaveRequest): string | undefined {
  const [, major, minor = '0', patch = '0'] = /^v?(\d+)(?:\.(\d+))?(?:\.(\d+))?$/.exec(declaredVersion ?? '') ?? [];
  return version ?? (major ? `${major}.${minor}.${patch}` : declaredVersion);
}

function allowedVersion(
  policy: Policy,
  latest: string | undefined,
  diff: DiffOutput | undefined,
  stated: string | undefined,
  reason: SaveRequest['reason'],
): string {
  const suggestedVersion = proposeVersion({ policy, latest, diff, declared: stated });
  const version = stated ?? suggestedVersion;
  const refusal = checkPolicy({ policy, latest, version, reason, diff });
  if (!refusal) return version;
  const message =
    refusal.code === 'version_invalid' ? `"${version.slice(0, 40)}" will not do. ${refusal.msg}` : refusal.msg;
  const detail = { code: refusal.code, policy, latestVersion: latest ?? null, suggestedVersion, diff: diff ?? null };
  throw new Refusal('UNPROCESSABLE_CONTENT', message, { kind: 'policy', ...detail });
}

export function firstVersionOf(prepared: PreparedText, request: SaveRequest): string {
  return allowedVersion('none', undefined, undefined, statedVersion(prepared, request), undefined);
}

/** Refuses a save to an archived contract, and one from a stale copy with the two texts that a merge needs. */
export async function requireCurrent(db: Queries, grant: ContractGrant, base: string | undefined): Promise<void> {
  const { slug, archivedAt, latestVersion } = grant.contract;
  if (archivedAt) throw new Refusal('CONFLICT', `${slug} is archived. Restore it first.`, { kind: 'archived' });
  if (base === undefined || base === latestVersion) return;
  const { version, text, note, author, createdAt } = await requireVersion(db, grant, latestVersion);
  const started = base === 'latest' ? undefined : await findVersion(db, grant, base);
  throw new Refusal(
    'CONFLICT',
    `${author} has saved version ${version}, and your copy is from ${base}. Merge the two and save again.`,
    {
      kind: 'stale',
      latest: { version, text, note, author, createdAt: createdAt.toISOString() },
      base: started ? { version: started.version, text: started.text } : null,
    },
  );
}

export async function planVersion(
  context: Context,
  grant: ContractGrant,
  prepared: PreparedText,
  request: SaveRequest,
): Promise<Plan> {
  await requireCurrent(context.db, grant, request.base);
  const latest = await requireVersion(context.db, grant, 'latest');
  const stated = statedVersion(prepared, request);
  if (prepared.text === latest.text && (stated ?? latest.version) === latest.version) return { unchanged: latest };

  const diff = await compareSources(context, grant, await sourceOf(context.db, latest), prepared);
  const version = allowedVersion(
    grant.contract.policy,
    latest.version,
    context.readJson(diff) as DiffOutput,
    stated,
    request.reason,
  );
  return { version, diff };
}
