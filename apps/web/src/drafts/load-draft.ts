import { loadSession } from '../account/use-account.ts';
import { api } from '../api/client.ts';
import { beginDraftSession, useOpenDraft } from './draft-session.ts';
import { shelvedDraft, shelvedDrafts } from './draft-shelf.ts';
import { fetchDraft, fetchVersion } from './remote-drafts.ts';
import { isEdited, newDraft, type StoredDraft } from './stored-draft.ts';

const patienceForServer = 1500;

/** The server's copy, if it has moved on while this browser's has not. A slow or absent server is not waited for. */
async function newerOnServer({ id, remote, stamp }: StoredDraft): Promise<StoredDraft | undefined> {
  if (remote?.stamp !== stamp) return undefined;
  const newer = loadSession().then(({ user }) =>
    user?.id === remote.user ? fetchDraft(id, user.id, remote.revision) : undefined,
  );
  const tooLate = new Promise<undefined>((resolve) => setTimeout(resolve, patienceForServer));
  return Promise.race([newer.catch(() => undefined), tooLate]);
}

/** Opens a draft from this browser or from the account. Gives `false` if neither has it. */
export async function loadDraft(id: string): Promise<boolean> {
  if (useOpenDraft.getState().state?.id === id) return true;
  const shelved = await shelvedDraft(id);
  let draft: StoredDraft | undefined;
  if (shelved) {
    draft = (await newerOnServer(shelved)) ?? shelved;
  } else {
    const { user } = await loadSession();
    draft = user ? await fetchDraft(id, user.id) : undefined;
  }
  if (draft) beginDraftSession(draft, shelved);
  return draft !== undefined;
}

/** The id of the user's unfinished draft of a contract, or else of a new one, opened at the latest version. */
export async function draftOfContract(contractId: string): Promise<string> {
  const shelved = (await shelvedDrafts()).filter((draft) => draft.base?.contractId === contractId);
  const unfinished = shelved.find(isEdited) ?? (await api.drafts.list.query({ contract: contractId }))[0];
  if (unfinished) return unfinished.id;
  const latest = await fetchVersion(contractId, 'latest');
  const [untouched] = shelved;
  if (untouched && untouched.base?.version === latest.base?.version) return untouched.id;
  const draft = newDraft(latest, untouched?.id);
  beginDraftSession(draft, untouched);
  return draft.id;
}
