import { keepPreviousData, useInfiniteQuery } from '@tanstack/react-query';
import { Link, useSearch } from '@tanstack/react-router';
import { Archive, Library, Plus, SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import { SignedIn } from '../account/signed-in.tsx';
import { useWorkspace, type Workspace } from '../account/use-account.ts';
import { NoWorkspace, WorkspaceSwitcher } from '../account/workspace-switcher.tsx';
import { trpc } from '../api/client.ts';
import { byCursor, MoreButton } from '../api/more-button.tsx';
import { QueryView } from '../api/query-view.tsx';
import { Page } from '../app/page.tsx';
import { Button } from '../ui/button.tsx';
import { EmptyState } from '../ui/empty-state.tsx';
import { ContractTable } from './contract-table.tsx';
import { LibrarySearch } from './library-search.tsx';

const pageSize = 25;

export default function LibraryPage(): ReactNode {
  const workspace = useWorkspace();
  return (
    <Page title="Contracts">
      <SignedIn reason="to see your saved contracts">
        {() => (
          <div className="mx-auto flex w-full max-w-6xl flex-col gap-3 px-4 pt-8 pb-12">
            <div className="mb-1 flex items-center gap-2">
              <h1 className="font-semibold text-xl tracking-tight">Contracts</h1>
              <WorkspaceSwitcher />
              <Button asChild variant="primary" icon={Plus} className="ml-auto">
                <Link to="/">New contract</Link>
              </Button>
            </div>
            {workspace && <LibrarySearch />}
            {workspace ? <Results key={workspace.id} workspace={workspace} /> : <NoWorkspace />}
          </div>
        )}
      </SignedIn>
    </Page>
  );
}

function Results({ workspace }: { readonly workspace: Workspace }): ReactNode {
  const { query, owner, tag, field, show } = useSearch({ from: '/contracts' });
  const archived = show === 'archived';
  const results = useInfiniteQuery(
    trpc.contracts.list.infiniteQueryOptions(
      { workspace: workspace.id, query, owner, tag, field, archived, limit: pageSize },
      { ...byCursor, placeholderData: keepPreviousData },
    ),
  );
  return (
    <QueryView query={results}>
      {({ pages }) => {
        const contracts = pages.flatMap(({ items }) => items);
        if (contracts.length === 0)
          return <Nothing searched={Boolean(query || owner || tag || field)} archived={archived} />;
        return (
          <div>
            <ContractTable contracts={contracts} mayEdit={workspace.role !== 'viewer'} />
            <MoreButton query={results} />
          </div>
        );
      }}
    </QueryView>
  );
}

function Nothing({ searched, archived }: { readonly searched: boolean; readonly archived: boolean }): ReactNode {
  const className = 'rounded-lg border bg-surface py-16';
  if (searched) {
    const clear = (
      <Button asChild>
        <Link to="/contracts" search={{ show: archived ? 'archived' : undefined }}>
          Clear the search
        </Link>
      </Button>
    );
    return (
      <EmptyState icon={SearchX} title="No contract matches" action={clear} className={className}>
        Try fewer words, or look among the {archived ? 'active' : 'archived'} contracts.
      </EmptyState>
    );
  }
  return archived ? (
    <EmptyState icon={Archive} title="Nothing is archived" className={className}>
      Archive a contract that is no longer used. It keeps its history and can be restored.
    </EmptyState>
  ) : (
    <EmptyState icon={Library} title="No saved contracts yet" className={className}>
      Choose New contract, then Save version. It will appear here for everyone in this workspace.
    </EmptyState>
  );
}
