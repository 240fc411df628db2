import { router } from '../app/router.ts';
import type { DocumentContent } from '../document/document-store.ts';
import { type PaneId, type Remarks, useView } from '../document/view-store.ts';
import { beginDraftSession } from './draft-session.ts';
import { newDraft } from './stored-draft.ts';

export interface NewDraft extends Omit<DocumentContent, 'readOnly'> {
  /** Shown until the text has been read. */
  readonly name?: string | undefined;
  /** Put in Test data. */
  readonly dataFile?: File | undefined;
  readonly remarks?: Remarks | undefined;
  readonly left?: PaneId | undefined;
}

/** Makes a new draft and goes to it. */
export async function openDraft(content: NewDraft): Promise<void> {
  const { text, base, schemas = {}, name = 'Untitled', dataFile, remarks, left } = content;
  const draft = newDraft({ name, text, base, schemas });
  beginDraftSession(draft, undefined);
  useView.setState({ dataFile, remarks: remarks?.lines.length ? remarks : undefined });
  const search = { left, right: dataFile && ('test-data' as const) };
  await router.navigate({ to: '/drafts/$draftId', params: { draftId: draft.id }, search });
}
