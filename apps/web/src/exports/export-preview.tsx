import { FileSpreadsheet } from 'lucide-react';
import type { ReactNode } from 'react';
import { errorMessage } from '../api/error-message.ts';
import { EmptyState } from '../ui/empty-state.tsx';
import { Notice } from '../ui/notice.tsx';
import { Loading } from '../ui/progress.tsx';
import type { ExportState } from './use-export.ts';

const longestPlainPreview = 20_000;

/** The start of a text, with no editor to load. */
export function PlainText({ text, label }: { readonly text: string; readonly label: string }): ReactNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
    <section tabIndex={0} aria-label={label} className="min-h-0 flex-1 overflow-auto">
      <pre className="wrap-anywhere whitespace-pre-wrap p-3 font-mono text-xs leading-5">
        {text.length > longestPlainPreview ? `${text.slice(0, longestPlainPreview)}\n…` : text}
      </pre>
    </section>
  );
}

interface ExportPreviewProps {
  readonly state: ExportState;
  children(text: string, language: string): ReactNode;
}

export function ExportPreview({ state: { target, result, error }, children }: ExportPreviewProps): ReactNode {
  if (error) {
    return (
      <Notice tone="bad" title={`The contract cannot be exported as ${target.label}`} className="m-3">
        {errorMessage(error)}
      </Notice>
    );
  }
  if (!result) return <Loading />;
  if (result.text !== undefined) return children(result.text, target.language ?? 'plaintext');
  return (
    <EmptyState icon={FileSpreadsheet} title={target.label}>
      {target.description} Download it to open it in a spreadsheet.
    </EmptyState>
  );
}
