import { useBuilder } from '../builder-store.ts';
import { matches } from './lines.ts';
import { linesIn, selectLine } from './tree-state.ts';

export const treeId = 'field-tree';
export const searchId = 'field-search';

export function focusTree(onFirstMatch = false): void {
  const state = useBuilder.getState();
  const words = state.search.toLowerCase().split(/\s+/);
  const first = onFirstMatch ? linesIn(state).find(({ row }) => matches(row, words)) : undefined;
  if (first) selectLine(first);
  document.getElementById(treeId)?.focus({ preventScroll: true });
}

/** For a closing popup: an action may have moved the focus on already. */
export function returnFocusToTree(event: Event): void {
  event.preventDefault();
  if (document.activeElement === document.body) focusTree();
}
