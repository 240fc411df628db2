import { useParams, useRouter, useSearch } from '@tanstack/react-router';
import { useEffect, useLayoutEffect } from 'react';
import { useView } from '../document/view-store.ts';
import { useOpenDraft } from '../drafts/draft-session.ts';

const from = '/drafts/$draftId';

/** Keeps the address and the view in step, so that a reload or a bookmark shows the same draft and tabs. */
export function useViewAddress(): void {
  const router = useRouter();
  const { draftId } = useParams({ from });
  const { left = 'fields', right = 'form' } = useSearch({ from });

  // biome-ignore lint/correctness/useExhaustiveDependencies: opening another draft resets the view
  useLayoutEffect(() => useView.setState({ left, right }), [draftId, left, right]);

  useEffect(() => {
    function writeAddress(): void {
      const id = useOpenDraft.getState().state?.id;
      const view = useView.getState();
      // While another draft is being opened, the address is its opener's to set.
      if (id === undefined || router.latestLocation.pathname !== `/drafts/${draftId}`) return;
      void router.navigate({
        to: from,
        params: { draftId: id },
        search: { left: view.left, right: view.right },
        replace: true,
      });
    }
    const stops = [
      useView.subscribe((view, before) => (view.left !== before.left || view.right !== before.right) && writeAddress()),
      useOpenDraft.subscribe(({ state }, before) => before.state && state?.id !== before.state.id && writeAddress()),
    ];
    return () => {
      for (const stop of stops) stop();
    };
  }, [router, draftId]);
}
