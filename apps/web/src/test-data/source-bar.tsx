import {
  Bookmark,
  ChevronDown,
  ClipboardPaste,
  FileSpreadsheet,
  FileUp,
  type LucideIcon,
  Sparkles,
  X,
} from 'lucide-react';
import { type ReactNode, useRef, useTransition } from 'react';
import { Button, IconButton } from '../ui/button.tsx';
import { Menu, MenuItem } from '../ui/menu.tsx';
import { Toolbar } from '../ui/toolbar.tsx';
import { DownloadMenu } from './download-menu.tsx';
import { loadFiles } from './load-files.ts';
import { generateRecords, useSampleCount } from './sample-actions.ts';
import { dataFileTypes, setInput } from './test-data-store.ts';
import type { TestInput } from './worker/messages.ts';

const kinds: Record<TestInput['kind'], { icon: LucideIcon; label: string }> = {
  file: { icon: FileSpreadsheet, label: 'File' },
  text: { icon: ClipboardPaste, label: 'Pasted data' },
  samples: { icon: Bookmark, label: 'Saved samples' },
  generated: { icon: Sparkles, label: 'Generated samples' },
};

export function SourceBar({ input }: { readonly input: TestInput }): ReactNode {
  const picker = useRef<HTMLInputElement>(null);
  const samples = useSampleCount();
  const [generating, startGenerating] = useTransition();
  const { icon, label } = kinds[input.kind];
  const name = input.kind === 'file' ? input.file.name : label;
  return (
    <Toolbar className="gap-1 px-2">
      <Menu
        // The text box takes the focus when pasting is chosen.
        onCloseAutoFocus={(event) => document.activeElement?.matches('textarea') && event.preventDefault()}
        trigger={
          <Button variant="ghost" icon={icon} busy={generating} className="min-w-0 shrink text-ink">
            <span className="truncate">{name}</span>
            <ChevronDown className="size-3.5 text-faint" aria-hidden />
          </Button>
        }
      >
        <MenuItem icon={FileUp} onSelect={() => picker.current?.click()}>
          Choose a file…
        </MenuItem>
        <MenuItem
          icon={ClipboardPaste}
          disabled={input.kind === 'text'}
          onSelect={() => setInput({ kind: 'text', text: '' })}
        >
          Paste text or cells
        </MenuItem>
        <MenuItem icon={Bookmark} disabled={samples === 0} onSelect={() => setInput({ kind: 'samples' })}>
          Saved samples
        </MenuItem>
        <MenuItem icon={Sparkles} onSelect={() => startGenerating(generateRecords)}>
          Generate {input.kind === 'generated' && 'other '}samples
        </MenuItem>
      </Menu>
      <input
        ref={picker}
        type="file"
        hidden
        aria-label="Data file"
        accept={dataFileTypes}
        onChange={({ target }) => {
          loadFiles([...(target.files ?? [])]);
          target.value = '';
        }}
      />
      <span className="flex-1" />
      <DownloadMenu name={name} />
      <IconButton icon={X} label="Close this data" onClick={() => setInput(undefined)} />
    </Toolbar>
  );
}
