import compare from 'semver/functions/compare.js';
import inc from 'semver/functions/inc.js';
import type { Bump } from '../diff-result.ts';

// Nine digits keep each part within a database integer.
const threeNumbers = /^(0|[1-9]\d{0,8})\.(0|[1-9]\d{0,8})\.(0|[1-9]\d{0,8})$/;

export const firstVersion = '1.0.0';

/** Whether the text is exactly MAJOR.MINOR.PATCH. */
export function isVersion(text: string): boolean {
  return threeNumbers.test(text);
}

export function compareVersions(left: string, right: string): number {
  return compare(left, right);
}

/** A version that changes nothing still needs a number of its own, so `none` counts as a patch. */
export function nextVersion(latest: string | undefined, bump: Bump): string {
  if (latest === undefined) return firstVersion;
  const next = inc(latest, bump === 'none' ? 'patch' : bump);
  if (next === null) throw new RangeError(`"${latest}" is not a version number such as 1.2.0.`);
  return next;
}
