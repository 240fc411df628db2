import { useInfiniteQuery, useQuery } from '@tanstack/react-query';
import { Link, useSearch } from '@tanstack/react-router';
import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { api, trpc } from '../api/client.ts';
import { errorMessage } from '../api/error-message.ts';
import type { HistoryPageProps } from '../app/feature.ts';
import { Button } from '../ui/button.tsx';
import { cn } from '../ui/cn.ts';
import { Notice } from '../ui/notice.tsx';
import { Loading } from '../ui/progress.tsx';
import { toast } from '../ui/toast.ts';
import { Toolbar } from '../ui/toolbar.tsx';
import { downloadChangelog } from './changelog.tsx';
import type { VersionSummary } from './changelog-entry.ts';
import { VersionDetail } from './version-detail.tsx';
import { VersionHeading } from './version-facts.tsx';

export default function HistoryPage({ contractId }: HistoryPageProps): ReactNode {
  const search = useSearch({ from: '/contracts/$contractId/history' });
  const contract = useQuery(trpc.contracts.get.queryOptions({ contract: contractId }));
  const list = useInfiniteQuery(
    trpc.versions.list.infiniteQueryOptions(
      { contract: contractId },
      { getNextPageParam: ({ nextCursor }) => nextCursor },
    ),
  );
  if (!contract.data || !list.data) {
    const error = contract.error ?? list.error;
    const retry = <Button onClick={() => Promise.all([contract.refetch(), list.refetch()])}>Try again</Button>;
    return error ? (
      <Notice tone="bad" title="The history cannot be shown" action={retry} className="m-4">
        {errorMessage(error)}
      </Notice>
    ) : (
      <Loading />
    );
  }

  const { name, versionCount, latestVersion } = contract.data;
  const versions = list.data.pages.flatMap(({ items }) => items);
  const numbers = versions.map(({ version }) => version);
  const to = search.to ?? latestVersion;
  const from = search.from ?? (numbers.includes(to) ? numbers[numbers.indexOf(to) + 1] : undefined);
  return (
    <div className="flex min-h-0 flex-1 max-md:flex-col">
      <nav aria-label="Versions" className="flex shrink-0 flex-col max-md:max-h-56 max-md:border-b md:w-84 md:border-r">
        <Toolbar>
          <h1 className="mr-auto pl-1 font-medium">
            {versionCount} {versionCount === 1 ? 'version' : 'versions'}
          </h1>
          <Button variant="ghost" icon={Download} onClick={() => downloadWholeChangelog(contractId, name)}>
            Changelog
          </Button>
        </Toolbar>
        <div className="min-h-0 overflow-y-auto p-2">
          <ol>
            {versions.map((version) => (
              <TimelineEntry
                key={version.version}
                contractId={contractId}
                version={version}
                isChosen={version.version === to}
              />
            ))}
          </ol>
          {list.hasNextPage && (
            <Button className="mt-2 w-full" busy={list.isFetchingNextPage} onClick={() => list.fetchNextPage()}>
              Show older versions
            </Button>
          )}
        </div>
      </nav>
      <VersionDetail contract={contract.data} numbers={numbers} from={from} to={to} />
    </div>
  );
}

async function downloadWholeChangelog(contract: string, name: string): Promise<void> {
  try {
    let page = await api.versions.list.query({ contract });
    const versions = [...page.items];
    while (page.nextCursor) {
      page = await api.versions.list.query({ contract, cursor: page.nextCursor });
      versions.push(...page.items);
    }
    downloadChangelog(name, versions);
  } catch (error) {
    toast.error(errorMessage(error));
  }
}

interface TimelineEntryProps {
  readonly contractId: string;
  readonly version: VersionSummary;
  readonly isChosen: boolean;
}

function TimelineEntry({ contractId, version, isChosen }: TimelineEntryProps): ReactNode {
  const summary = version.note ?? version.diff?.changes[0]?.msg;
  return (
    <li className="group relative">
      <span
        aria-hidden
        className="pointer-events-none absolute top-4.5 left-[15px] h-full w-px bg-line-strong group-last:hidden"
      />
      <span
        aria-hidden
        className={cn(
          'pointer-events-none absolute top-3.5 left-[11px] size-[9px] rounded-full border',
          isChosen ? 'border-accent bg-accent' : 'border-line-strong bg-surface',
        )}
      />
      <Link
        to="/contracts/$contractId/history"
        params={{ contractId }}
        search={{ to: version.version }}
        aria-current={isChosen ? 'page' : undefined}
        className={cn(
          'flex flex-col gap-0.5 rounded-md py-2 pr-2 pl-8 -outline-offset-2',
          isChosen ? 'bg-accent-soft' : 'hover:bg-hover',
        )}
      >
        <VersionHeading version={version} />
        {summary && <span className="line-clamp-2 break-words">{summary}</span>}
        <span className="truncate text-muted text-xs">{version.author}</span>
      </Link>
    </li>
  );
}
