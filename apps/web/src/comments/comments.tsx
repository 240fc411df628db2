import type { Path } from '@covenant/contract';
import type { RouterOutputs } from '@covenant/server/router-type';
import { useQuery } from '@tanstack/react-query';
import { Check, MessageSquare, RotateCcw } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { api, trpc } from '../api/client.ts';
import { QueryView } from '../api/query-view.tsx';
import { useChange } from '../api/use-change.ts';
import { useFieldList } from '../document/use-field-list.ts';
import { Avatar } from '../ui/avatar.tsx';
import { Button, IconButton } from '../ui/button.tsx';
import { EmptyState } from '../ui/empty-state.tsx';
import { RelativeTime } from '../ui/relative-time.tsx';
import { CommentForm } from './comment-form.tsx';

type Comment = RouterOutputs['comments']['list'][number];

export interface CommentsProps {
  readonly contractId: string;
  /** The version that a new comment is about. */
  readonly version: string;
  readonly onPickField?: (path: Path) => void;
}

export function Comments({ contractId, version, onPickField }: CommentsProps): ReactNode {
  const query = useQuery(trpc.comments.list.queryOptions({ contract: contractId }));
  const fields = useFieldList();
  const [showsResolved, setShowsResolved] = useState(false);
  const resolved = query.data?.filter(({ resolvedAt }) => resolvedAt).length ?? 0;

  function threads(comments: readonly Comment[]): ReactNode {
    const shown = comments.filter(({ resolvedAt }) => showsResolved || !resolvedAt);
    if (shown.length === 0) {
      return (
        <EmptyState icon={MessageSquare} title="No open comments">
          Ask about a field, or propose a change. Only this workspace’s members see comments.
        </EmptyState>
      );
    }
    return [...new Set(shown.map(({ field }) => field))].map((field) => {
      const path = fields.find(({ label }) => label === field)?.path;
      return (
        <section key={field} className="shrink-0 rounded-lg border">
          <h3 className="truncate rounded-t-lg border-b bg-subtle px-3 py-1.5 font-medium text-xs">
            {path && onPickField ? (
              <button type="button" className="font-mono hover:underline" onClick={() => onPickField(path)}>
                {field}
              </button>
            ) : (
              <span className={field && 'font-mono'}>{field || 'The whole contract'}</span>
            )}
          </h3>
          <ul className="divide-y">
            {shown.map((one) => one.field === field && <Entry key={one.id} contractId={contractId} comment={one} />)}
          </ul>
        </section>
      );
    });
  }

  return (
    <>
      <div className="flex min-h-0 flex-1 flex-col gap-3 overflow-y-auto p-3">
        <QueryView query={query}>{threads}</QueryView>
        {resolved > 0 && (
          <Button variant="ghost" size="sm" className="self-center" onClick={() => setShowsResolved(!showsResolved)}>
            {showsResolved ? 'Hide' : 'Show'} {resolved} resolved
          </Button>
        )}
      </div>
      <CommentForm contractId={contractId} version={version} fields={fields} />
    </>
  );
}

function Entry({ contractId, comment }: { readonly contractId: string; readonly comment: Comment }): ReactNode {
  const { id, author, body, version, createdAt, resolvedAt, resolvedBy } = comment;
  const resolve = useChange(() => api.comments.resolve.mutate({ contract: contractId, id, resolved: !resolvedAt }));
  return (
    <li className="flex gap-2 py-2.5 pr-1.5 pl-3">
      <Avatar name={author} />
      <div className="min-w-0 flex-1">
        <p className="text-faint text-xs">
          <span className="font-medium text-ink">{author}</span> <RelativeTime date={createdAt} />
          {version && ` on ${version}`}
        </p>
        <p className={`whitespace-pre-wrap break-words ${resolvedAt ? 'text-faint' : ''}`}>{body}</p>
        {resolvedAt && <p className="mt-1 text-faint text-xs">Resolved by {resolvedBy}</p>}
      </div>
      <IconButton
        size="sm"
        icon={resolvedAt ? RotateCcw : Check}
        label={resolvedAt ? 'Reopen' : 'Resolve'}
        busy={resolve.isPending}
        onClick={() => resolve.mutate()}
      />
    </li>
  );
}
