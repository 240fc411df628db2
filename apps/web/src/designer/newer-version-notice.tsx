import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useAccount } from '../account/use-account.ts';
import { api, trpc } from '../api/client.ts';
import { useChange } from '../api/use-change.ts';
import { type BaseVersion, useDocument } from '../document/document-store.ts';
import { openDraft } from '../drafts/open-draft.ts';
import { fetchVersion } from '../drafts/remote-drafts.ts';
import { isEdited } from '../drafts/stored-draft.ts';
import { Button } from '../ui/button.tsx';
import { Notice } from '../ui/notice.tsx';

/** Tells of what happened to the stored contract since this draft began. */
export function NewerVersionNotice({ base }: { readonly base: BaseVersion }): ReactNode {
  const { contractId: contract } = base;
  const edited = useDocument(isEdited);
  const { data } = useQuery(trpc.contracts.get.queryOptions({ contract }, { enabled: !!useAccount() }));
  const openLatest = useChange(() => fetchVersion(contract, 'latest'), openDraft);
  const restore = useChange(() => api.contracts.restore.mutate({ contract }));

  if (data?.archivedAt) {
    const action = data.role !== 'viewer' && (
      <Button size="sm" busy={restore.isPending} onClick={() => restore.mutate()}>
        Restore
      </Button>
    );
    return (
      <Notice bar action={action}>
        This contract is archived. It takes no new versions, and its links are paused.
      </Notice>
    );
  }
  // Just after this draft's own save, the contract on record is the one that is behind.
  const isNewer = data && data.latestVersion.localeCompare(base.version, 'en', { numeric: true }) > 0;
  if (!isNewer) return null;
  const action = (
    <Button size="sm" busy={openLatest.isPending} onClick={() => openLatest.mutate()}>
      Open {data.latestVersion}
    </Button>
  );
  return (
    <Notice bar action={action}>
      Version {data.latestVersion} has been saved since this draft began at {base.version}.
      {edited && ' Save version will help you merge the two.'}
    </Notice>
  );
}
