import { useQuery } from '@tanstack/react-query';
import { useAccount } from '../account/use-account.ts';
import { api, queryClient, trpc } from '../api/client.ts';
import { closeDraft, useOpenDraft } from './draft-session.ts';
import { shelve, shelvedDraft, shelvedDrafts, unshelve } from './draft-shelf.ts';
import { fetchDraft, signedInUser } from './remote-drafts.ts';
import { isEdited } from './stored-draft.ts';

export interface ListedDraft {
  readonly id: string;
  readonly name: string;
  readonly updatedAt: number;
  readonly baseVersion: string | undefined;
  readonly edited: boolean;
}

/** The drafts of this browser and of the account, newest first. */
export function useDraftList(): ListedDraft[] {
  const signedIn = useAccount() !== undefined;
  const shelved = useQuery({ queryKey: ['shelved-drafts'], queryFn: shelvedDrafts, gcTime: 0 }).data ?? [];
  const remote = useQuery(trpc.drafts.list.queryOptions({}, { enabled: signedIn })).data ?? [];
  const here = shelved.map((draft) => ({ ...draft, baseVersion: draft.base?.version, edited: isEdited(draft) }));
  const elsewhere = remote
    .filter(({ id }) => !shelved.some((draft) => draft.id === id))
    .map((draft) => ({
      ...draft,
      updatedAt: Date.parse(draft.updatedAt),
      baseVersion: draft.base ?? undefined,
      edited: true,
    }));
  return [...here, ...elsewhere].sort((left, right) => right.updatedAt - left.updatedAt);
}

/** Deletes a draft from the browser and the account, and gives the way to bring it back. */
export async function deleteDraft(id: string): Promise<() => Promise<void>> {
  const { keeper, state } = useOpenDraft.getState();
  if (state?.id === id) {
    // An upload that is still to come would bring the draft back.
    await keeper?.upload();
    closeDraft();
  }
  const user = signedInUser();
  const draft = (await shelvedDraft(id)) ?? (user === undefined ? undefined : await fetchDraft(id, user));
  if (user !== undefined && draft?.remote) await api.drafts.delete.mutate({ id });
  await unshelve(id);
  await queryClient.invalidateQueries();
  return async () => {
    if (draft) await shelve({ ...draft, remote: undefined }, undefined);
    await queryClient.invalidateQueries();
  };
}
