import type { Path, Position } from '@covenant/contract';
import { create } from 'zustand';
import { useDocument } from './document-store.ts';

export const paneSides = {
  left: ['fields', 'code', 'diagram', 'about'],
  right: ['form', 'types', 'test-data', 'docs', 'changes'],
} as const;

export type Side = keyof typeof paneSides;
export type PaneId = (typeof paneSides)[Side][number];
export type DialogId = 'export' | 'save' | 'share' | 'contract-settings';

export interface Selection {
  /** From the top of the document. */
  readonly path: Path;
  /** The view that selected, so that it does not answer itself. `reveal` asks Code to take the focus. */
  readonly by: string;
  readonly position?: Position | undefined;
}

export interface Remarks {
  readonly title: string;
  readonly lines: readonly string[];
}

/** How the document is being looked at. None of it is undone or saved. */
export interface ViewState {
  readonly left: PaneId;
  readonly right: PaneId;
  readonly selection: Selection | undefined;
  readonly dialog: DialogId | undefined;
  readonly problemsOpen: boolean;
  readonly commentsOpen: boolean;
  /** The file in Test data. */
  readonly dataFile: File | undefined;
  /** What was guessed or left out in making the document, until that is dismissed. */
  readonly remarks: Remarks | undefined;
}

const freshView: ViewState = {
  left: 'fields',
  right: 'form',
  selection: undefined,
  dialog: undefined,
  problemsOpen: false,
  commentsOpen: false,
  dataFile: undefined,
  remarks: undefined,
};

export const useView = create<ViewState>(() => freshView);

useDocument.subscribe((state, before) => {
  if (state.id !== before.id) useView.setState(freshView);
});

export function paneOn(side: Side, name: unknown): PaneId | undefined {
  return paneSides[side].find((pane) => pane === name);
}

export function showPane(pane: PaneId): void {
  useView.setState(paneOn('left', pane) ? { left: pane } : { right: pane });
}

export function select(path: Path | undefined, by: string): void {
  useView.setState({ selection: path && { path, by } });
}

export function revealInCode(path: Path, position?: Position): void {
  useView.setState({ left: 'code', selection: { path, by: 'reveal', position } });
}

export function openDialog(dialog: DialogId): void {
  useView.setState({ dialog });
}

export function closeDialog(): void {
  useView.setState({ dialog: undefined });
}

export function setDataFile(dataFile: File | undefined): void {
  useView.setState({ dataFile });
}
