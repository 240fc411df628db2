import { createStore, del, get, update, values } from 'idb-keyval';
import { readStoredDraft, type StoredDraft } from './stored-draft.ts';

const store = createStore('covenant', 'drafts');
const rescuePrefix = 'covenant.rescued.';

/** Writes a draft if the stored one still has the stamp `over`, and gives what is stored afterwards. */
export async function shelve(draft: StoredDraft, over: string | undefined): Promise<StoredDraft | undefined> {
  let written: StoredDraft | undefined;
  // One transaction, so no other tab can come between the look and the write.
  await update(
    draft.id,
    (value: unknown) => {
      const stored = readStoredDraft(value);
      if (stored && stored.stamp !== over) return value;
      written = draft;
      return draft;
    },
    store,
  );
  return written;
}

/** A closing page cannot wait for IndexedDB, so it leaves its last change in `localStorage`. Gives the way back. */
export function leaveForRescue(draft: StoredDraft, over: readonly (string | undefined)[]): () => void {
  const key = rescuePrefix + draft.stamp;
  localStorage.setItem(key, JSON.stringify({ draft, over }));
  return () => localStorage.removeItem(key);
}

async function rescue(): Promise<void> {
  for (const key of Object.keys(localStorage).filter((name) => name.startsWith(rescuePrefix))) {
    const left: { draft?: unknown; over?: string[] } = JSON.parse(localStorage.getItem(key) ?? '{}');
    const draft = readStoredDraft(left.draft);
    if (draft) {
      const stored = readStoredDraft(await get(draft.id, store));
      const over = left.over?.find((stamp) => stamp === stored?.stamp);
      const kept = stored?.text === draft.text || (await shelve(draft, over));
      if (!kept) await shelve({ ...draft, id: draft.stamp, remote: undefined }, undefined);
    }
    localStorage.removeItem(key);
  }
}

let rescued: Promise<void> | undefined;

async function afterRescue<T>(read: () => Promise<T>): Promise<T | undefined> {
  rescued ??= rescue().catch(() => undefined);
  await rescued;
  // A browser that refuses storage has no drafts; the designer says so when it fails to keep one.
  return read().catch(() => undefined);
}

export async function shelvedDraft(id: string): Promise<StoredDraft | undefined> {
  return readStoredDraft(await afterRescue(async () => get(id, store)));
}

/** Newest first. */
export async function shelvedDrafts(): Promise<StoredDraft[]> {
  const stored = (await afterRescue(async () => values(store))) ?? [];
  return stored
    .flatMap((value) => readStoredDraft(value) ?? [])
    .sort((left, right) => right.updatedAt - left.updatedAt);
}

export function unshelve(id: string): Promise<void> {
  return del(id, store);
}
