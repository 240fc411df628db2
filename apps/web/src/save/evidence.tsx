import type { SampleRun } from '@covenant/compat';
import { skipToken, useQuery } from '@tanstack/react-query';
import { type ReactNode, useId } from 'react';
import { errorMessage } from '../api/error-message.ts';
import { countNewlyFailing } from '../test-data/newly-failing.ts';
import { verdictIcons } from '../ui/badge.tsx';
import { Spinner } from '../ui/progress.tsx';
import type { ContractSource } from '../worker/task.ts';
import { useTask } from '../worker/use-task.ts';
import { saveTasks } from './save-version.ts';

interface EvidenceProps {
  readonly before: ContractSource | undefined;
  readonly after: ContractSource;
}

const failuresShown = 5;

/** What the draft does to real records: the contract's own samples, and the file in Test data. */
export function Evidence({ before, after }: EvidenceProps): ReactNode {
  const samples = useTask(saveTasks.testSamples, undefined, { source: after }).data ?? [];
  const rows = useQuery({
    queryKey: ['newly failing rows', useId(), before?.text, after.text],
    queryFn: before ? async ({ signal }) => (await countNewlyFailing(before, after, { signal })) ?? null : skipToken,
    gcTime: 0,
    staleTime: Number.POSITIVE_INFINITY,
  });
  const counts = rows.data;
  return (
    <ul aria-label="Tests" aria-live="polite" className="flex shrink-0 flex-col gap-1 empty:hidden">
      {samples.length > 0 && <SampleLine samples={samples} />}
      {rows.isLoading && (
        <li className="flex items-center gap-2 text-muted">
          <Spinner /> Checking the test data against both versions
        </li>
      )}
      {rows.error && <Line isGood={false}>The test data could not be checked. {errorMessage(rows.error)}</Line>}
      {counts && (
        <Line isGood={counts.newlyFailing === 0}>
          {counts.newlyFailing === 0 ? 'None' : counts.newlyFailing.toLocaleString('en')} of the{' '}
          {counts.rows.toLocaleString('en')} rows in {counts.file} would newly fail
          {counts.newlyPassing > 0 && `, and ${counts.newlyPassing.toLocaleString('en')} would newly pass`}.
        </Line>
      )}
    </ul>
  );
}

function SampleLine({ samples }: { readonly samples: readonly SampleRun[] }): ReactNode {
  const failed = samples.filter(({ passed }) => !passed);
  if (failed.length === 0) {
    return (
      <Line isGood>
        {samples.length === 1 ? 'The sample behaves' : `The ${samples.length} samples behave`} as stated.
      </Line>
    );
  }
  return (
    <Line isGood={false}>
      {failed.length} of {samples.length} samples {failed.length === 1 ? 'does' : 'do'} not behave as stated.
      {failed.slice(0, failuresShown).map(({ name, msg }) => (
        <span key={`${name} ${msg}`} className="block text-muted">
          “{name}”: {msg}
        </span>
      ))}
    </Line>
  );
}

function Line({ isGood, children }: { readonly isGood: boolean; readonly children: ReactNode }): ReactNode {
  const Icon = verdictIcons[isGood ? 'good' : 'warn'];
  return (
    <li className="flex gap-2">
      <Icon className={isGood ? 'mt-0.75 size-3.5 text-good' : 'mt-0.75 size-3.5 text-warn'} aria-hidden />
      <span className="min-w-0 break-words">{children}</span>
    </li>
  );
}
