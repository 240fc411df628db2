import type { ReactNode } from 'react';
import { VerdictBadge } from '../changes/verdicts.tsx';
import { Badge } from '../ui/badge.tsx';
import { RelativeTime } from '../ui/relative-time.tsx';
import type { ListedVersion } from './changelog-entry.ts';

interface VersionProps {
  readonly version: ListedVersion;
}

/** The number, whether data that passed the version before still passes, and when it was saved. */
export function VersionHeading({ version: { version, diff, deprecated, createdAt } }: VersionProps): ReactNode {
  return (
    <span className="flex flex-wrap items-center gap-x-2 gap-y-1">
      <span className="font-mono font-semibold">{version}</span>
      {diff ? <VerdictBadge verdict={diff.backward.verdict} /> : <Badge>First</Badge>}
      {deprecated && <Badge>Deprecated</Badge>}
      <span className="ml-auto text-faint text-xs">
        <RelativeTime date={createdAt} />
      </span>
    </span>
  );
}

export function VersionRemarks({ version: { note, reason, deprecated } }: VersionProps): ReactNode {
  const remarks = [
    ['', note],
    ['Reason for the breaking change: ', reason],
    ['Deprecated: ', deprecated?.note],
  ];
  return remarks.map(
    ([label, text]) =>
      text && (
        <p key={label} className="whitespace-pre-line break-words">
          <span className="text-muted">{label}</span>
          {text}
        </p>
      ),
  );
}
