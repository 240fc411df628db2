import { BookmarkPlus } from 'lucide-react';
import type { ReactNode } from 'react';
import { useDocument } from '../../document/document-store.ts';
import { Button } from '../../ui/button.tsx';
import { cn } from '../../ui/cn.ts';
import { keepRow } from '../sample-actions.ts';
import { useTestData } from '../test-data-store.ts';
import type { GridRow } from '../worker/messages.ts';

/** Explains the selected row. */
export function RowDetails({ id, row }: { readonly id: string; readonly row: GridRow }): ReactNode {
  const readOnly = useDocument((state) => state.readOnly);
  const isSaved = useTestData(({ input }) => input?.kind === 'samples');
  const { sample, ok, marks } = row;
  return (
    <div className="flex shrink-0 items-start gap-3 border-t px-3 py-2">
      <section
        id={id}
        aria-label="Selected row"
        aria-live="polite"
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
        tabIndex={0}
        className="max-h-20 min-h-6 min-w-0 flex-1 overflow-y-auto break-words py-0.5"
      >
        {sample && ok !== sample.valid && (
          <p className="font-medium text-bad">
            This sample should {sample.valid ? 'pass, but fails' : 'fail, but passes'}.
          </p>
        )}
        {marks.length === 0 && <p className="text-muted">This row passes.</p>}
        {marks.map(({ key, field, msg, severity }) => (
          <p key={key + field}>
            <span className={cn('mr-1 font-medium', severity === 'error' ? 'text-bad' : 'text-warn')}>
              {severity === 'warning' && 'Warning: '}
              {field}
            </span>{' '}
            {msg}
          </p>
        ))}
      </section>
      {!readOnly && !isSaved && row.record !== undefined && (
        <Button size="sm" icon={BookmarkPlus} onClick={() => keepRow(row)}>
          Keep as sample
        </Button>
      )}
    </div>
  );
}
