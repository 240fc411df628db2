import { router } from '../app/router.ts';
import type { DocumentContent } from '../document/document-store.ts';
import { setDataFile } from '../document/view-store.ts';
import { beginDraftSession } from './draft-session.ts';
import { newDraft } from './stored-draft.ts';

export interface NewDraft extends Omit<DocumentContent, 'readOnly'> {
  /** Shown until the text has been read. */
  readonly name?: string | undefined;
  /** Put in Test data. */
  readonly dataFile?: File | undefined;
}

/** Makes a new draft and goes to it. */
export async function openDraft({ text, base, schemas = {}, name = 'Untitled', dataFile }: NewDraft): Promise<void> {
  const draft = newDraft({ name, text, base, schemas });
  beginDraftSession(draft, undefined);
  setDataFile(dataFile);
  const search = dataFile ? ({ right: 'test-data' } as const) : {};
  await router.navigate({ to: '/drafts/$draftId', params: { draftId: draft.id }, search });
}
