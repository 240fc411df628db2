import { create } from 'zustand';
import { afterEdits } from './edit-order.ts';
import { emptyHistory, record, stepBack, stepForward, type Timeline } from './text-history.ts';

/** The stored version that a draft started from. */
export interface BaseVersion {
  readonly contractId: string;
  readonly workspaceId: string;
  readonly slug: string;
  readonly version: string;
  readonly text: string;
}

/** The texts that `$ref` may reach, by URI. */
export type ReferencedTexts = Readonly<Record<string, string>>;

export interface DocumentState extends Timeline {
  /** Changes each time a document is opened. */
  readonly id: string;
  readonly base: BaseVersion | undefined;
  readonly schemas: ReferencedTexts;
  /** The `$defs` entry that the previews use in place of the root. */
  readonly model: string | undefined;
  readonly readOnly: boolean;
}

export type DocumentContent = Pick<DocumentState, 'text'> &
  Partial<Pick<DocumentState, 'base' | 'schemas' | 'readOnly'>>;

export const useDocument = create<DocumentState>(() => ({
  id: '',
  text: '',
  history: emptyHistory,
  base: undefined,
  schemas: {},
  model: undefined,
  readOnly: true,
}));

let opened = 0;

export function openDocument({ text, base, schemas = {}, readOnly = false }: DocumentContent): void {
  useDocument.setState({
    id: String(++opened),
    text,
    history: emptyHistory,
    base,
    schemas,
    model: undefined,
    readOnly,
  });
}

export function setText(text: string, options: { readonly coalesce?: string | undefined } = {}): void {
  useDocument.setState((state) =>
    state.readOnly || state.text === text
      ? state
      : record(state, text, { coalesce: options.coalesce, time: Date.now() }),
  );
}

export function undo(): void {
  afterEdits(() => useDocument.setState(stepBack));
}

export function redo(): void {
  afterEdits(() => useDocument.setState(stepForward));
}

export function setBase(base: BaseVersion | undefined): void {
  useDocument.setState({ base });
}

export function chooseModel(model: string | undefined): void {
  useDocument.setState({ model });
}
