import { Bookmark, ClipboardPaste, FileUp, Lock, Sparkles } from 'lucide-react';
import { type ReactNode, useTransition } from 'react';
import { Button } from '../ui/button.tsx';
import { DropZone } from '../ui/drop-zone.tsx';
import { loadFiles } from './load-files.ts';
import { generateRecords, useSampleCount } from './sample-actions.ts';
import { dataFileTypes, setInput } from './test-data-store.ts';

/** What the pane shows while nothing is loaded. */
export function InputChooser(): ReactNode {
  const samples = useSampleCount();
  const [generating, startGenerating] = useTransition();
  return (
    <div className="m-auto flex w-full max-w-xl flex-col gap-4 overflow-y-auto p-6">
      <DropZone label="Data file" accept={dataFileTypes} onFiles={loadFiles} className="py-12">
        <span className="mb-2 grid size-10 place-items-center rounded-xl border bg-subtle text-muted">
          <FileUp className="size-5" aria-hidden />
        </span>
        <span className="font-medium text-base">Drop a data file, or click to choose one</span>
        <span className="text-balance text-muted">CSV, Excel, JSON, JSON Lines, YAML or Parquet</span>
      </DropZone>
      <div className="flex flex-wrap justify-center gap-2">
        <Button icon={ClipboardPaste} onClick={() => setInput({ kind: 'text', text: '' })}>
          Paste text or cells
        </Button>
        {samples > 0 && (
          <Button icon={Bookmark} onClick={() => setInput({ kind: 'samples' })}>
            Saved samples <span className="text-faint tabular-nums">{samples}</span>
          </Button>
        )}
        <Button icon={Sparkles} busy={generating} onClick={() => startGenerating(generateRecords)}>
          Generate samples
        </Button>
      </div>
      <p className="flex items-center justify-center gap-1.5 text-faint text-xs">
        <Lock className="size-3" aria-hidden />
        Checked in this browser. Your data is never uploaded.
      </p>
    </div>
  );
}
