import { Check, CloudOff, CloudUpload, Download, type LucideIcon, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { errorMessage } from '../api/error-message.ts';
import { useDocument } from '../document/document-store.ts';
import { downloadDocument } from '../document/download-document.ts';
import { Button } from '../ui/button.tsx';
import { cn } from '../ui/cn.ts';
import type { KeeperState } from './draft-keeper.ts';
import { useOpenDraft } from './draft-session.ts';
import { isEdited } from './stored-draft.ts';

interface Status {
  readonly icon: LucideIcon;
  readonly words: string;
  readonly detail?: string;
  readonly atRisk?: boolean;
}

function statusOf({ browser, server, serverError }: KeeperState): Status {
  if (server === 'saved') return { icon: Check, words: 'Draft saved to your account' };
  if (browser === 'failed') {
    return { icon: TriangleAlert, words: 'Draft not saved: this browser’s storage is full or blocked', atRisk: true };
  }
  if (server === 'behind') return { icon: CloudUpload, words: 'Saving the draft…' };
  if (server === 'failed') {
    return { icon: CloudOff, words: 'Draft saved in this browser only', detail: errorMessage(serverError) };
  }
  return { icon: Check, words: 'Draft saved in this browser' };
}

export function DraftStatus(): ReactNode {
  const state = useOpenDraft((draft) => draft.state);
  const unchanged = useDocument((document) => (isEdited(document) ? undefined : document.base?.version));
  if (!state) return null;
  const status: Status = unchanged ? { icon: Check, words: `No changes since ${unchanged}` } : statusOf(state);
  const { icon: Icon, words, detail, atRisk } = status;
  return (
    <>
      <p
        role={atRisk ? 'alert' : undefined}
        className={cn('flex min-w-0 items-center gap-1.5 text-faint', atRisk && 'text-bad')}
      >
        <Icon className="size-3.5" aria-hidden />
        <span className="truncate">{detail ? `${words}. ${detail}` : words}</span>
      </p>
      {atRisk && (
        <Button size="sm" icon={Download} onClick={downloadDocument}>
          Download it
        </Button>
      )}
    </>
  );
}
