import { BookmarkPlus } from 'lucide-react';
import type { ReactNode } from 'react';
import { Verdict } from '../ui/badge.tsx';
import { Button } from '../ui/button.tsx';
import { CopyButton } from '../ui/copy-button.tsx';
import type { FormFault, FormVerdict } from './form.task.ts';

const faultsListed = 50;

interface RecordPanelProps {
  readonly verdict: FormVerdict;
  /** The faults that the form is showing. */
  readonly shown: readonly FormFault[];
  onCheck(): void;
  onGoTo(fault: FormFault): void;
  readonly onKeep: (() => void) | undefined;
}

function Heading({ verdict, shown }: Pick<RecordPanelProps, 'verdict' | 'shown'>): ReactNode {
  const errors = shown.filter(({ isWarning }) => !isWarning).length;
  if (errors > 0) return <Verdict tone="bad">{errors === 1 ? '1 problem' : `${errors} problems`}</Verdict>;
  if (!verdict.ok) return <Verdict tone="unknown">Not complete</Verdict>;
  return verdict.faults.length > 0 ? (
    <Verdict tone="warn">Valid, with a warning</Verdict>
  ) : (
    <Verdict tone="good">Valid</Verdict>
  );
}

export function RecordPanel({ verdict, shown, onCheck, onGoTo, onKeep }: RecordPanelProps): ReactNode {
  const hasHiddenFaults = shown.length < verdict.faults.length;
  return (
    <section
      aria-label="Record"
      className="flex max-h-2/5 min-h-0 shrink-0 flex-col border-t bg-subtle @lg:max-h-none @lg:w-[46%] @lg:border-t-0 @lg:border-l"
    >
      <div className="flex h-10 shrink-0 items-center gap-2 pr-1.5 pl-3">
        <h2 className="font-medium text-muted text-xs">Record</h2>
        <span role="status" className="flex flex-1">
          <Heading verdict={verdict} shown={shown} />
        </span>
        {verdict.cleaned !== undefined && <CopyButton iconOnly label="Copy the record" text={verdict.cleaned} />}
      </div>
      {verdict.cleaned === undefined ? (
        <div className="flex min-h-0 flex-1 flex-col items-start gap-2 overflow-y-auto px-3 pb-3">
          {shown.length === 0 && <p className="text-muted">Fill in the form to see the cleaned record here.</p>}
          {shown.slice(0, faultsListed).map((fault) => (
            <button
              key={fault.field + fault.msg}
              type="button"
              onClick={() => onGoTo(fault)}
              className="w-full rounded text-left text-muted text-xs hover:text-ink"
            >
              {fault.field && <span className="block break-all font-mono text-ink">{fault.field}</span>}
              {fault.msg}
            </button>
          ))}
          {hasHiddenFaults && <Button onClick={onCheck}>Show what is missing</Button>}
        </div>
      ) : (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
        <pre tabIndex={0} className="min-h-0 flex-1 overflow-auto px-3 pb-3 font-mono text-2xs leading-5">
          {verdict.cleaned}
        </pre>
      )}
      {onKeep && (verdict.ok || shown.length > 0) && (
        <div className="shrink-0 border-t px-3 py-2">
          <Button icon={BookmarkPlus} onClick={onKeep}>
            {verdict.ok ? 'Keep as a sample' : 'Keep as a failing sample'}
          </Button>
        </div>
      )}
    </section>
  );
}
