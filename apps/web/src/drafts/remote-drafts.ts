import type { AppRouter } from '@covenant/server/router-type';
import { isTRPCClientError } from '@trpc/client';
import { refreshSession, sessionQuery } from '../account/use-account.ts';
import { api, queryClient } from '../api/client.ts';
import { errorCode } from '../api/error-message.ts';
import { type DraftContent, newDraft, type StoredDraft } from './stored-draft.ts';

export function signedInUser(): string | undefined {
  return queryClient.getQueryData(sessionQuery.queryKey)?.user?.id;
}

export async function uploadDraft({ id, name, text, base }: StoredDraft, revision: number): Promise<number | 'stale'> {
  try {
    const draft = { id, revision, name: name.slice(0, 200), text, contract: base?.contractId, base: base?.version };
    return (await api.drafts.save.mutate(draft)).revision;
  } catch (error) {
    if (errorCode(error) === 'UNAUTHORIZED') await refreshSession();
    const detail = isTRPCClientError<AppRouter>(error) ? error.data?.detail : undefined;
    if (detail?.kind !== 'stale-draft') throw error;
    // The same text means that an earlier upload did arrive, and only its answer was lost.
    return detail.draft.text === text ? detail.draft.revision : 'stale';
  }
}

/** A stored version, as the content of a draft that starts from it. */
export async function fetchVersion(contractId: string, wanted: string): Promise<DraftContent> {
  const [{ id, name, slug, workspace }, { version, text, schemas }] = await Promise.all([
    api.contracts.get.query({ contract: contractId }),
    api.versions.get.query({ contract: contractId, version: wanted }),
  ]);
  return { name, text, schemas, base: { contractId: id, workspaceId: workspace, slug, version, text } };
}

/** Someone who has left a workspace loses its contracts, but not their own drafts of them. */
function unlessGone(error: unknown): undefined {
  if (errorCode(error) !== 'NOT_FOUND') throw error;
  return undefined;
}

/** The server's copy of a draft, unless it is still at the revision `known`. */
export async function fetchDraft(id: string, user: string, known?: number): Promise<StoredDraft | undefined> {
  const remote = await api.drafts.get.query({ id });
  if (!remote || remote.revision === known) return undefined;
  const start =
    remote.contract && remote.base ? await fetchVersion(remote.contract, remote.base).catch(unlessGone) : undefined;
  const draft = newDraft({ schemas: {}, ...start, name: remote.name, text: remote.text }, id);
  return { ...draft, remote: { user, revision: remote.revision, stamp: draft.stamp } };
}
