import type { RouterOutputs } from '@covenant/server/router-type';
import { useNavigate } from '@tanstack/react-router';
import { ArrowRight } from 'lucide-react';
import { lazy, type ReactNode, Suspense, useState } from 'react';
import { errorMessage } from '../api/error-message.ts';
import { type DiffMode, DiffModeSwitch, DiffSummary, TextChanges } from '../changes/diff-view.tsx';
import { type StoredVersion, useDiff, useStoredVersion } from '../changes/use-diff.ts';
import { Notice } from '../ui/notice.tsx';
import { Loading } from '../ui/progress.tsx';
import { Select } from '../ui/select.tsx';
import { Toolbar } from '../ui/toolbar.tsx';
import { VersionActions } from './version-actions.tsx';
import { VersionRemarks } from './version-facts.tsx';

export type StoredContract = RouterOutputs['contracts']['get'];

const CodeView = lazy(async () => ({ default: (await import('../code/code-view.tsx')).CodeView }));

interface VersionDetailProps {
  readonly contract: StoredContract;
  readonly numbers: readonly string[];
  /** Absent for the first version, which is shown as it is. */
  readonly from: string | undefined;
  readonly to: string;
}

/** One version, and how it differs from any other. */
export function VersionDetail({ contract, numbers, from, to }: VersionDetailProps): ReactNode {
  const [mode, setMode] = useState<DiffMode>('changes');
  const navigate = useNavigate({ from: '/contracts/$contractId/history' });
  const before = useStoredVersion(contract.id, from);
  const after = useStoredVersion(contract.id, to);
  const options = [...new Set([...numbers, to, from ?? to])].map((value) => ({ value, label: value }));
  const error = before.error ?? after.error;
  return (
    <div className="flex min-h-0 min-w-0 flex-1 flex-col">
      <Toolbar>
        <span className="pl-1 text-muted">Compare</span>
        <Select
          aria-label="Earlier version"
          className="w-28"
          placeholder="Nothing"
          value={from}
          options={options}
          onValueChange={(value) => navigate({ search: { from: value, to } })}
        />
        <ArrowRight className="size-3.5 text-faint" aria-hidden />
        <Select
          aria-label="Later version"
          className="w-28"
          value={to}
          options={options}
          onValueChange={(value) => navigate({ search: { from, to: value } })}
        />
        <span className="flex-1" />
        {from && <DiffModeSwitch value={mode} onValueChange={setMode} />}
      </Toolbar>
      {error ? (
        <Notice tone="bad" title="That version cannot be shown" className="m-4">
          {errorMessage(error)}
        </Notice>
      ) : after.data && (before.data || !from) ? (
        <>
          <VersionCard contract={contract} version={after.data} />
          <Comparison key={`${from} ${to}`} before={before.data} after={after.data} mode={mode} />
        </>
      ) : (
        <Loading />
      )}
    </div>
  );
}

function VersionCard({
  contract,
  version,
}: {
  readonly contract: StoredContract;
  readonly version: StoredVersion;
}): ReactNode {
  const date = new Date(version.createdAt).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
  return (
    <div className="flex shrink-0 flex-wrap items-start gap-3 border-b px-4 py-3">
      <div className="flex min-w-0 flex-1 basis-64 flex-col gap-1">
        <div className="flex flex-wrap items-baseline gap-x-2">
          <h2 className="font-semibold text-base">Version {version.version}</h2>
          <span className="text-muted">
            {version.author}, {date}
          </span>
        </div>
        <VersionRemarks version={version} />
      </div>
      {contract.role !== 'viewer' && !contract.archivedAt && <VersionActions contract={contract} version={version} />}
    </div>
  );
}

interface ComparisonProps {
  readonly before: StoredVersion | undefined;
  readonly after: StoredVersion;
  readonly mode: DiffMode;
}

function Comparison({ before, after, mode }: ComparisonProps): ReactNode {
  const state = useDiff(before, after);
  if (before)
    return mode === 'text' ? <TextChanges before={before.text} after={after.text} /> : <DiffSummary state={state} />;
  return (
    <div className="flex min-h-0 flex-1 flex-col">
      <Suspense fallback={<Loading />}>
        <CodeView text={after.text} language={after.syntax} label={`Text of version ${after.version}`} />
      </Suspense>
    </div>
  );
}
