import { type ClipboardEvent, type ReactNode, useEffect } from 'react';
import { cn } from '../ui/cn.ts';
import { useFileDrop } from '../ui/drop-zone.tsx';
import { Loading } from '../ui/progress.tsx';
import { FailureNotice } from './failure-notice.tsx';
import { followContract } from './follow-contract.ts';
import { InputChooser } from './input-chooser.tsx';
import { loadFiles } from './load-files.ts';
import { PastedText } from './pasted-text.tsx';
import { Results } from './results.tsx';
import { warmUp } from './run-job.ts';
import { SourceBar } from './source-bar.tsx';
import { Summary } from './summary.tsx';
import { setInput, useTestData } from './test-data-store.ts';

export default function TestDataPane(): ReactNode {
  const input = useTestData((state) => state.input);
  const status = useTestData((state) => state.status);
  const outcome = useTestData((state) => state.outcome);
  const failure = useTestData((state) => state.failure);
  const { over, dropProps } = useFileDrop(loadFiles);
  useEffect(warmUp, []);
  useEffect(followContract, []);

  function paste({ clipboardData }: ClipboardEvent): void {
    // Spreadsheets put a picture of the cells beside their text.
    const text = clipboardData.getData('text/plain');
    if (text) setInput({ kind: 'text', text });
    else loadFiles([...clipboardData.files]);
  }

  return (
    <section
      aria-label="Test data"
      tabIndex={-1}
      {...dropProps}
      onPaste={input ? undefined : paste}
      className={cn(
        '@container flex min-h-0 flex-1 flex-col outline-none',
        over && 'bg-accent-soft ring-2 ring-accent-ink ring-inset',
      )}
    >
      {input ? (
        <>
          <SourceBar input={input} />
          {input.kind === 'text' && <PastedText text={input.text} />}
          {failure ? <FailureNotice failure={failure} /> : status !== 'idle' && <Summary input={input} />}
          {outcome ? <Results outcome={outcome} /> : status === 'running' && !failure && <Loading label="Checking" />}
        </>
      ) : (
        <InputChooser />
      )}
    </section>
  );
}
