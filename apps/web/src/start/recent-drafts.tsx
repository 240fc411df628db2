import { useMutation } from '@tanstack/react-query';
import { Link } from '@tanstack/react-router';
import { FilePen, FileText, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { errorMessage } from '../api/error-message.ts';
import { deleteDraft, type ListedDraft, useDraftList } from '../drafts/draft-list.ts';
import { Badge } from '../ui/badge.tsx';
import { Button, IconButton } from '../ui/button.tsx';
import { List } from '../ui/list.tsx';
import { RelativeTime } from '../ui/relative-time.tsx';
import { toast } from '../ui/toast.ts';
import { StartSection } from './start-section.tsx';

const shownAtFirst = 5;

export function RecentDrafts(): ReactNode {
  const drafts = useDraftList();
  const [showsAll, setShowsAll] = useState(false);
  if (drafts.length === 0) return null;
  return (
    <StartSection title="Recent drafts">
      <List className="overflow-hidden">
        {drafts.slice(0, showsAll ? undefined : shownAtFirst).map((draft) => (
          <DraftRow key={draft.id} draft={draft} />
        ))}
      </List>
      {drafts.length > shownAtFirst && (
        <Button variant="ghost" className="self-center" onClick={() => setShowsAll(!showsAll)}>
          {showsAll ? 'Show fewer' : `Show all ${drafts.length}`}
        </Button>
      )}
    </StartSection>
  );
}

function DraftRow({ draft: { id, name, updatedAt, baseVersion, edited } }: { readonly draft: ListedDraft }): ReactNode {
  const remove = useMutation({
    mutationFn: deleteDraft,
    onSuccess: (restore) => toast(`The draft of ${name} was deleted.`, { action: { label: 'Undo', onClick: restore } }),
    onError: (error) => toast.error(errorMessage(error)),
  });
  const Icon = edited ? FilePen : FileText;
  return (
    <li className="flex items-center pr-1.5 hover:bg-subtle">
      <Link
        to="/drafts/$draftId"
        params={{ draftId: id }}
        className="flex h-10 min-w-0 flex-1 items-center gap-2.5 rounded-lg px-3 -outline-offset-2"
      >
        <Icon className="size-4 text-faint" aria-hidden />
        <span className="truncate font-medium">{name}</span>
        {baseVersion && <Badge>{edited ? `${baseVersion} · edited` : baseVersion}</Badge>}
        <RelativeTime date={updatedAt} className="ml-auto shrink-0 text-faint text-xs" />
      </Link>
      <IconButton icon={Trash2} label={`Delete the draft of ${name}`} onClick={() => remove.mutate(id)} />
    </li>
  );
}
