import type { ChangelogEntry, Diff } from '@covenant/compat/policy';
import type { RouterOutputs } from '@covenant/server/router-type';

export type VersionSummary = RouterOutputs['versions']['list']['items'][number];

/** A shared page is not told the authors. */
export type ListedVersion = Omit<VersionSummary, 'author'> & { readonly author?: string };

export function changelogEntryOf({ createdAt, deprecated, diff, ...rest }: ListedVersion): ChangelogEntry {
  return { ...rest, date: createdAt, deprecated: deprecated !== null, diff: diff as Diff | null };
}
