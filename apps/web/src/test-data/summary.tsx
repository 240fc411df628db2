import { counted, formatCount, passRate } from '@covenant/data/wording';
import { CircleCheck, CircleX } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../ui/button.tsx';
import { Progress, Spinner } from '../ui/progress.tsx';
import { checkAgain, stopChecking } from './follow-contract.ts';
import { ReadingSettings } from './reading-settings.tsx';
import { type Outcome, useTestData } from './test-data-store.ts';
import type { TestInput } from './worker/messages.ts';

/** The verdict, or how far the run has come. */
export function Summary({ input }: { readonly input: TestInput }): ReactNode {
  const status = useTestData((state) => state.status);
  const progress = useTestData((state) => state.progress);
  const outcome = useTestData((state) => state.outcome);
  const isSamples = input.kind === 'samples' || input.kind === 'generated';
  // A quick re-run keeps the old verdict in place rather than flash a progress bar.
  const isLong = status === 'running' && (progress !== undefined || !outcome);
  const { rows = 0, valid = 0 } = outcome?.report ?? {};
  const verdict = outcome && (isSamples ? samplesVerdict(outcome) : rowsVerdict(outcome));
  const Icon = verdict?.ok ? CircleCheck : CircleX;

  return (
    <div className="flex shrink-0 flex-col gap-2 border-b px-3 pt-2.5 pb-2" aria-busy={status === 'running'}>
      <div className="flex min-h-6 items-center gap-2">
        {isLong ? (
          <>
            <Spinner className="size-4 text-muted" />
            <span className="min-w-0 flex-1 truncate font-medium text-base tabular-nums">
              {progress?.phase === 'surveying'
                ? 'Reading ahead to see how the file is written…'
                : rows > 0
                  ? `Checking: ${formatCount(rows - valid)} of ${counted(rows, 'row')} fail so far`
                  : 'Opening…'}
            </span>
            <Button size="sm" onClick={stopChecking}>
              Cancel
            </Button>
          </>
        ) : status === 'stopped' ? (
          <>
            <span role="status" className="min-w-0 flex-1 truncate font-medium text-base">
              Cancelled before the end of the data
            </span>
            <Button size="sm" onClick={() => checkAgain()}>
              Check again
            </Button>
          </>
        ) : (
          <>
            <Icon className={verdict?.ok ? 'size-4 text-good' : 'size-4 text-bad'} aria-hidden />
            <span role="status" className="min-w-0 flex-1 truncate font-semibold text-base tabular-nums">
              {verdict?.text}
            </span>
            {rows > 0 && !isSamples && (
              <span className="font-semibold text-base tabular-nums">{passRate(valid, rows)}</span>
            )}
          </>
        )}
      </div>
      {isLong ? (
        <Progress label="Checking" value={progress?.fraction} />
      ) : (
        status !== 'stopped' && !isSamples && <PassBar valid={valid} rows={rows} />
      )}
      {!isSamples && <ReadingSettings />}
    </div>
  );
}

function PassBar({ valid, rows }: { readonly valid: number; readonly rows: number }): ReactNode {
  return (
    <div className="flex h-1 gap-0.5" aria-hidden>
      {valid > 0 && <div className="min-w-1 rounded-full bg-good" style={{ flexGrow: valid }} />}
      {valid < rows && <div className="min-w-1 rounded-full bg-bad" style={{ flexGrow: rows - valid }} />}
    </div>
  );
}

function rowsVerdict({ report: { ok, rows, valid } }: Outcome): { ok: boolean; text: string } {
  if (rows === 0) return { ok, text: 'There are no data rows' };
  if (rows === 1) return { ok, text: ok ? 'The row passes' : 'The row fails' };
  return {
    ok,
    text: ok ? `All ${formatCount(rows)} rows pass` : `${formatCount(valid)} of ${formatCount(rows)} rows pass`,
  };
}

/** A sample that is meant to fail, and does, is as it should be. */
function samplesVerdict({ rows }: Outcome): { ok: boolean; text: string } {
  const wrong = rows.filter(({ ok, sample }) => ok !== sample?.valid).length;
  const passing = rows.filter(({ ok }) => ok).length;
  return wrong === 0
    ? { ok: true, text: `As expected: ${formatCount(passing)} pass and ${formatCount(rows.length - passing)} fail` }
    : { ok: false, text: `${formatCount(wrong)} of ${counted(rows.length, 'sample')} not as expected` };
}
