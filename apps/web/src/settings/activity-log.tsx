import { useInfiniteQuery } from '@tanstack/react-query';
import { Link } from '@tanstack/react-router';
import type { ReactNode } from 'react';
import { trpc } from '../api/client.ts';
import { byCursor, MoreButton } from '../api/more-button.tsx';
import { QueryView } from '../api/query-view.tsx';
import { Avatar } from '../ui/avatar.tsx';
import { List } from '../ui/list.tsx';
import { RelativeTime } from '../ui/relative-time.tsx';
import { Section, type WorkspaceProps } from './section.tsx';

export function ActivityLog({ workspace }: WorkspaceProps): ReactNode {
  const log = useInfiniteQuery(trpc.activity.list.infiniteQueryOptions({ workspace: workspace.id }, byCursor));
  return (
    <Section title="Who did what" description="Saves, links, members and tokens, newest first.">
      <QueryView query={log}>
        {({ pages }) => (
          <div>
            {pages[0]?.items.length === 0 && (
              <p className="text-faint">Nothing yet. The first saved version will be listed here.</p>
            )}
            <List>
              {pages
                .flatMap(({ items }) => items)
                .map(({ id, actor, summary, contract, createdAt }) => (
                  <li key={id} className="flex min-h-10 items-center gap-3 px-3 py-1.5">
                    <Avatar name={actor} />
                    <p className="min-w-0 flex-1 break-words text-muted">
                      <span className="font-medium text-ink">{actor}</span> {summary}
                      {contract && (
                        <>
                          {' · '}
                          <Link
                            to="/contracts/$contractId/history"
                            params={{ contractId: contract.id }}
                            className="font-medium text-ink underline decoration-line-strong underline-offset-2"
                          >
                            {contract.name}
                          </Link>
                        </>
                      )}
                    </p>
                    <RelativeTime date={createdAt} className="w-24 shrink-0 text-right text-faint text-xs" />
                  </li>
                ))}
            </List>
            <MoreButton query={log} />
          </div>
        )}
      </QueryView>
    </Section>
  );
}
