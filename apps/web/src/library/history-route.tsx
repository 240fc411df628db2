import { useQuery } from '@tanstack/react-query';
import { Link, useParams } from '@tanstack/react-router';
import type { ReactNode } from 'react';
import { SignedIn } from '../account/signed-in.tsx';
import { useAccount } from '../account/use-account.ts';
import { trpc } from '../api/client.ts';
import { Trail, TrailStep } from '../app/app-bar.tsx';
import { PaneBoundary } from '../app/boundaries.tsx';
import { features } from '../app/features.ts';
import { Page } from '../app/page.tsx';
import { useDocument } from '../document/document-store.ts';
import { useOpenDraft } from '../drafts/draft-session.ts';
import { Button } from '../ui/button.tsx';

/** The frame around a contract's history. */
export default function HistoryRoute(): ReactNode {
  const { contractId } = useParams({ from: '/contracts/$contractId/history' });
  const name = useQuery(trpc.contracts.get.queryOptions({ contract: contractId }, { enabled: !!useAccount() })).data
    ?.name;
  const isOpen = useDocument((state) => state.base?.contractId === contractId);
  const draftId = useOpenDraft(({ state }) => state?.id);
  const back =
    isOpen && draftId
      ? ({ to: '/drafts/$draftId', params: { draftId } } as const)
      : ({ to: '/contracts/$contractId', params: { contractId } } as const);
  const History = features.pages.history;
  const trail = (
    <Trail>
      <Button asChild variant="ghost" className="min-w-0 shrink px-1.5">
        <Link {...back} activeOptions={{ exact: true }}>
          <span className="truncate">{name ?? 'Contract'}</span>
        </Link>
      </Button>
      <TrailStep />
      <span className="ml-1.5 font-medium">History</span>
    </Trail>
  );
  return (
    <Page title={name ? `History of ${name}` : 'History'} trail={trail} className="bg-surface">
      <SignedIn reason="to see this contract’s history">
        {() => (
          <PaneBoundary resetKey={contractId}>
            {History && <History key={contractId} contractId={contractId} />}
          </PaneBoundary>
        )}
      </SignedIn>
    </Page>
  );
}
