import { useParams, useRouter, useSearch } from '@tanstack/react-router';
import { useEffect, useLayoutEffect } from 'react';
import { useDocument } from '../document/document-store.ts';
import { useView } from '../document/view-store.ts';
import { useOpenDraft } from '../drafts/draft-session.ts';

const from = '/drafts/$draftId';

/** Keeps the address and the view in step, so that a reload or a bookmark shows the same draft and tabs. */
export function useViewAddress(): void {
  const router = useRouter();
  const documentId = useDocument((state) => state.id);
  const { draftId } = useParams({ from });
  const { left = 'fields', right = 'form' } = useSearch({ from });

  // biome-ignore lint/correctness/useExhaustiveDependencies: opening another draft resets the view
  useLayoutEffect(() => useView.setState({ left, right }), [draftId, left, right]);

  useEffect(() => {
    function writeAddress(): void {
      const id = useOpenDraft.getState().state?.id;
      const document = useDocument.getState();
      const view = useView.getState();
      // While another draft or page is being opened, the address is its opener's to set.
      if (!id || document.id !== documentId || router.latestLocation.pathname !== `/drafts/${draftId}`) return;
      const search = { left: view.left, right: view.right, contract: document.base?.contractId };
      void router.navigate({ to: from, params: { draftId: id }, search, replace: true });
    }

    if (useDocument.getState().base && useOpenDraft.getState().state?.id === draftId) writeAddress();
    const stops = [
      useView.subscribe((view, before) => (view.left !== before.left || view.right !== before.right) && writeAddress()),
      useOpenDraft.subscribe(({ state }, before) => state?.id !== before.state?.id && writeAddress()),
      useDocument.subscribe(({ base }, before) => base?.contractId !== before.base?.contractId && writeAddress()),
    ];
    return () => {
      for (const stop of stops) stop();
    };
  }, [router, draftId, documentId]);
}
