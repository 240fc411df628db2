import { X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useView } from '../document/view-store.ts';
import { Button, IconButton } from '../ui/button.tsx';
import { CopyButton } from '../ui/copy-button.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { Notice } from '../ui/notice.tsx';

/** What the import left out, or the drafting guessed. */
export function RemarksNotice(): ReactNode {
  const remarks = useView((state) => state.remarks);
  const [reading, setReading] = useState(false);
  if (!remarks) return null;
  const { title, lines } = remarks;
  const actions = (
    <>
      <Button size="sm" onClick={() => setReading(true)}>
        {lines.length === 1 ? 'Read the note' : `Read all ${lines.length} notes`}
      </Button>
      <IconButton size="sm" icon={X} label="Dismiss" onClick={() => useView.setState({ remarks: undefined })} />
    </>
  );
  return (
    <>
      <Notice bar action={actions}>
        <p className="truncate">
          <span className="font-medium">{title}.</span> <span className="text-muted">{lines[0]}</span>
        </p>
      </Notice>
      {reading && (
        <Dialog
          title={title}
          size="lg"
          onClose={() => setReading(false)}
          footer={<CopyButton text={lines.join('\n')} />}
        >
          {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a long list must scroll by keyboard */}
          <ul tabIndex={0} aria-label="Notes" className="divide-y overflow-y-auto rounded-lg border">
            {[...new Set(lines)].map((line) => (
              <li key={line} className="break-words px-3 py-2">
                {line}
              </li>
            ))}
          </ul>
        </Dialog>
      )}
    </>
  );
}
