import type { BaseVersion, ReferencedTexts } from '../document/document-store.ts';

export interface DraftContent {
  readonly name: string;
  readonly text: string;
  readonly base?: BaseVersion | undefined;
  readonly schemas: ReferencedTexts;
}

/** A draft as the browser keeps it. Every format that was ever written must stay readable: see fixtures/. */
export interface StoredDraft extends DraftContent {
  readonly format: 1;
  readonly id: string;
  /** New with each change. A tab may write only over the stamp that it last saw. */
  readonly stamp: string;
  readonly updatedAt: number;
  /** The server's copy: whose it is, its revision there, and the stamp that it was made from. */
  readonly remote?: { readonly user: string; readonly revision: number; readonly stamp: string } | undefined;
}

/** `crypto.randomUUID` is missing on a server that is reached over plain HTTP. */
export function randomId(): string {
  return Array.from(crypto.getRandomValues(new Uint8Array(8)), (byte) => byte.toString(16).padStart(2, '0')).join('');
}

export function newDraft({ name, text, base, schemas }: DraftContent, id = randomId()): StoredDraft {
  return { format: 1, id, stamp: randomId(), updatedAt: Date.now(), name, text, base, schemas };
}

/** Of a format that it does not know, this still rescues the text. */
export function readStoredDraft(value: unknown): StoredDraft | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  const draft = value as Partial<StoredDraft>;
  if (typeof draft.id !== 'string' || typeof draft.text !== 'string') return undefined;
  if (draft.format === 1) return draft as StoredDraft;
  const name = typeof draft.name === 'string' ? draft.name : 'Untitled';
  return { format: 1, id: draft.id, stamp: 'unknown format', updatedAt: 0, name, text: draft.text, schemas: {} };
}

/** Whether the draft holds anything that no saved version does. */
export function isEdited({ text, base }: Pick<DraftContent, 'text' | 'base'>): boolean {
  return text !== base?.text;
}
