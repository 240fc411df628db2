import { changelogToMarkdown } from '@covenant/compat/policy';
import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { ChangeList } from '../changes/change-list.tsx';
import { Button } from '../ui/button.tsx';
import { download } from '../ui/download.ts';
import { changelogEntryOf, type ListedVersion } from './changelog-entry.ts';
import { VersionHeading, VersionRemarks } from './version-facts.tsx';

interface ChangelogProps {
  readonly name?: string;
  /** Newest first. */
  readonly versions: readonly ListedVersion[];
}

export function downloadChangelog(name: string, versions: readonly ListedVersion[]): void {
  download('CHANGELOG.md', changelogToMarkdown(name, versions.map(changelogEntryOf)), 'text/markdown');
}

/** Every version with what it changed, for those who use the contract. */
export function Changelog({ name = 'the contract', versions }: ChangelogProps): ReactNode {
  return (
    <div className="mx-auto flex w-full max-w-3xl flex-col items-start gap-4 p-4">
      <ol aria-label="Changelog" className="w-full divide-y">
        {versions.map((version) => (
          <li key={version.version} className="flex flex-col gap-1.5 py-4 first:pt-0">
            <VersionHeading version={version} />
            <VersionRemarks version={version} />
            <ChangeList label={`Changes in ${version.version}`} changes={version.diff?.changes ?? []} first={10} />
          </li>
        ))}
      </ol>
      <Button icon={Download} onClick={() => downloadChangelog(name, versions)}>
        Download as Markdown
      </Button>
    </div>
  );
}
