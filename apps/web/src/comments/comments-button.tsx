import { useQuery } from '@tanstack/react-query';
import { MessageSquare } from 'lucide-react';
import type { ReactNode } from 'react';
import { useAccount } from '../account/use-account.ts';
import { trpc } from '../api/client.ts';
import { toggleComments } from '../designer/designer-commands.ts';
import { useView } from '../document/view-store.ts';
import { Badge } from '../ui/badge.tsx';
import { Button } from '../ui/button.tsx';

export function CommentsButton({ contractId }: { readonly contractId: string }): ReactNode {
  const signedIn = useAccount() !== undefined;
  const shown = useView((state) => state.commentsOpen);
  const { data = [] } = useQuery(trpc.comments.list.queryOptions({ contract: contractId }, { enabled: signedIn }));
  const open = data.filter(({ resolvedAt }) => !resolvedAt).length;
  if (!signedIn) return null;
  return (
    <Button variant="ghost" icon={MessageSquare} aria-expanded={shown} onClick={toggleComments}>
      <span className="max-lg:sr-only">Comments</span>
      {open > 0 && (
        <Badge tone="accent" className="h-4 px-1 text-2xs">
          {open}
        </Badge>
      )}
    </Button>
  );
}
