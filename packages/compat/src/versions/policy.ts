import type { Bump, DirectionName, Verdict } from '../diff-result.ts';
import { compareVersions, firstVersion, isVersion, nextVersion } from './version-number.ts';

export const policies = ['none', 'backward', 'forward', 'full'] as const;
export type Policy = (typeof policies)[number];

export type Verdicts = Readonly<Record<DirectionName, { readonly verdict: Verdict }>>;

export interface ProposedSave {
  readonly policy: Policy;
  /** The highest saved version, if there is one. */
  readonly latest: string | undefined;
  readonly version: string;
  readonly reason?: string | null | undefined;
  /** From `latest` to the text being saved. */
  readonly diff: Verdicts | undefined;
}

export interface PolicyRefusal {
  readonly code: 'version_invalid' | 'version_not_higher' | 'major_required' | 'reason_required';
  readonly msg: string;
  /** The lowest number that would do. */
  readonly minimum?: string;
}

export interface VersionRequest {
  readonly policy: Policy;
  readonly latest: string | undefined;
  readonly diff: (Verdicts & { readonly bump: Bump }) | undefined;
  /** The number that the contract's own text states. */
  readonly declared?: string | undefined;
}

const requiredDirections: Readonly<Record<Policy, readonly DirectionName[]>> = {
  none: [],
  backward: ['backward'],
  forward: ['forward'],
  full: ['backward', 'forward'],
};

/** The directions that the policy needs and that are `breaking` or `unknown`. No comparison counts as unknown. */
export function brokenDirections(diff: Verdicts | undefined, policy: Policy): DirectionName[] {
  return requiredDirections[policy].filter((name) => {
    const verdict = diff?.[name].verdict;
    return verdict !== 'compatible' && verdict !== 'conditional';
  });
}

/** Why a version may not be saved, or `undefined` when it may. */
export function checkPolicy({ policy, latest, version, reason, diff }: ProposedSave): PolicyRefusal | undefined {
  if (!isVersion(version)) {
    return { code: 'version_invalid', msg: 'A version number is three whole numbers with dots between them: 1.2.0.' };
  }
  if (latest === undefined) return undefined;

  const broken = brokenDirections(diff, policy);
  const minimum = nextVersion(latest, broken.length > 0 ? 'major' : 'patch');
  if (compareVersions(version, latest) <= 0) {
    const msg = `Version numbers only rise, and the latest is ${latest}. Use ${minimum} or higher.`;
    return { code: 'version_not_higher', msg, minimum };
  }
  if (broken.length === 0) return undefined;

  const proved = broken.filter((name) => diff?.[name].verdict === 'breaking');
  const finding =
    proved.length > 0
      ? `This change is not ${proved.join(' or ')} compatible`
      : `This change could not be proved ${broken.join(' or ')} compatible`;
  if (compareVersions(version, minimum) < 0) {
    const msg = `${finding}, so the ${policy} policy needs a major version (${minimum} or higher) and a written reason.`;
    return { code: 'major_required', msg, minimum };
  }
  if (reason?.trim()) return undefined;
  return { code: 'reason_required', msg: `${finding}, so the ${policy} policy needs a written reason.` };
}

/** The number to offer: the one in the text where that is high enough, else the next that the change asks for. */
export function proposeVersion({ policy, latest, diff, declared }: VersionRequest): string {
  const stated = declared !== undefined && isVersion(declared) ? declared : undefined;
  if (latest === undefined) return stated ?? firstVersion;
  const next = nextVersion(latest, !diff || brokenDirections(diff, policy).length > 0 ? 'major' : diff.bump);
  return stated !== undefined && compareVersions(stated, next) > 0 ? stated : next;
}
