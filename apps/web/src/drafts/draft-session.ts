import { create } from 'zustand';
import { api } from '../api/client.ts';
import { openDocument, useDocument } from '../document/document-store.ts';
import { toast } from '../ui/toast.ts';
import { useAnalysis } from '../worker/analysis-store.ts';
import { DraftKeeper, type KeeperState } from './draft-keeper.ts';
import { leaveForRescue, shelve } from './draft-shelf.ts';
import { signedInUser, uploadDraft } from './remote-drafts.ts';
import type { StoredDraft } from './stored-draft.ts';

const pauseBeforeUpload = 1500;
const pauseBeforeRetry = 10_000;

interface OpenDraft {
  readonly state: KeeperState | undefined;
  readonly keeper: DraftKeeper | undefined;
}

/** The draft behind the open document. A shared page has none. */
export const useOpenDraft = create<OpenDraft>(() => ({ state: undefined, keeper: undefined }));

let endSession: (() => void) | undefined;

export function closeDraft(): void {
  endSession?.();
}

/** Opens a draft as the document, and keeps every change until another document opens. */
export function beginDraftSession(draft: StoredDraft, shelved: StoredDraft | undefined): void {
  closeDraft();
  // What `@latest` stands for may have changed since, so those texts are fetched anew.
  const schemas = Object.entries(draft.schemas).filter(([uri]) => /^(?!contract:)|@\d+\.\d+\.\d+$/.test(uri));
  openDocument({ text: draft.text, base: draft.base, schemas: Object.fromEntries(schemas) });
  const session = new AbortController();
  const { signal } = session;
  let { name } = draft;
  let timer: ReturnType<typeof setTimeout> | undefined;

  const keeper: DraftKeeper = new DraftKeeper(draft, shelved, {
    shelve,
    user: signedInUser,
    upload: uploadDraft,
    removeUpload: (id) => api.drafts.delete.mutate({ id }),
    onState: (state) => signal.aborted || useOpenDraft.setState({ state }),
    onParted: (from) => {
      const where = from === 'tab' ? 'in another tab' : 'on another device';
      toast(`This draft was also changed ${where}.`, {
        description: 'Both are kept: this one is now a separate draft.',
      });
    },
  });

  function uploadAfter(pause: number): void {
    clearTimeout(timer);
    timer = setTimeout(async () => {
      await keeper.upload();
      if (!signal.aborted && useOpenDraft.getState().state?.server === 'failed') uploadAfter(pauseBeforeRetry);
    }, pause);
  }

  function keep(pause = pauseBeforeUpload): void {
    void keeper.change({ ...useDocument.getState(), name });
    uploadAfter(pause);
  }

  const stops = [
    useDocument.subscribe((state, before) => {
      if (state.id !== before.id) closeDraft();
      else if (state.base !== before.base) keep(0);
      else if (state.text !== before.text) keep();
    }),
    useAnalysis.subscribe(({ summary, good }) => {
      if (!summary || summary.name === name || good?.model !== undefined) return;
      name = summary.name;
      keep();
    }),
  ];
  guardPageExit(keeper, signal);
  endSession = () => {
    endSession = undefined;
    session.abort();
    for (const stop of stops) stop();
    uploadAfter(0);
    useOpenDraft.setState({ state: undefined, keeper: undefined });
  };
  useOpenDraft.setState({ keeper });
  void keeper.write();
  uploadAfter(pauseBeforeUpload);
}

function guardPageExit(keeper: DraftKeeper, signal: AbortSignal): void {
  function rescue(event: Event): void {
    const { unsaved } = keeper;
    if (!unsaved) return;
    const { browser, server } = useOpenDraft.getState().state ?? {};
    if (browser === 'failed' && server !== 'saved') event.preventDefault();
    try {
      const withdraw = leaveForRescue(unsaved.draft, unsaved.over);
      // The page may live long enough after all.
      void keeper.write().then(() => keeper.unsaved ?? withdraw());
    } catch {
      // With nowhere to keep the change, the browser asks before it leaves.
      event.preventDefault();
    }
  }
  addEventListener('beforeunload', rescue, { signal });
  addEventListener('pagehide', rescue, { signal });
}
