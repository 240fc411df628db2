import type { KeyboardEvent } from 'react';
import { matchesShortcut } from '../../commands/shortcut.ts';
import { selectRows, setOpen, useBuilder } from '../builder-store.ts';
import { act, isBusy } from '../change.ts';
import { holdKeys } from '../type-ahead.ts';
import { searchId } from './focus.ts';
import { rowActions, runAction } from './row-actions.ts';
import { cursorIndex, linesIn, selectLine } from './tree-state.ts';

const page = 10;
const distances: Readonly<Record<string, number>> = {
  ArrowUp: -1,
  ArrowDown: 1,
  PageUp: -page,
  PageDown: page,
  Home: Number.NEGATIVE_INFINITY,
  End: Number.POSITIVE_INFINITY,
};

function moveCursor(distance: number, extend: boolean): void {
  const state = useBuilder.getState();
  const lines = linesIn(state);
  const line = lines[Math.min(lines.length - 1, Math.max(0, cursorIndex(state) + distance))];
  if (line) selectLine(line, extend ? 'range' : 'only');
}

function fold(open: boolean): void {
  const state = useBuilder.getState();
  const line = linesIn(state)[cursorIndex(state)];
  if (!line) return;
  if (line.open === !open) setOpen([line.key], open);
  else if (open && line.open) moveCursor(1, false);
  else if (!open && line.parent) selectLine(line.parent);
}

function selectSiblings(): void {
  const state = useBuilder.getState();
  const lines = linesIn(state);
  const line = lines[cursorIndex(state)];
  const parent = line?.parent ?? line;
  const isSearching = state.search.trim() !== '';
  const chosen = lines.filter(
    (each) => each.row.role === 'field' && (isSearching ? each.open === undefined : each.parent === parent),
  );
  selectRows(
    chosen.map(({ row }) => row.id),
    { via: chosen.at(-1)?.via ?? '' },
  );
}

function stepBack(): void {
  const { selected, cursor, via } = useBuilder.getState();
  if (selected.length > 1 && cursor !== undefined) selectRows([cursor], { via });
  else useBuilder.setState({ search: '' });
}

function responseTo(event: KeyboardEvent): (() => void) | undefined {
  const is = (shortcut: string): boolean => matchesShortcut(event, shortcut);
  const action = rowActions.find(({ keys }) => keys?.some(is));
  if (action) {
    return () => {
      if (action.takesTyping && isBusy()) holdKeys();
      runAction(action.id);
    };
  }
  const distance = event.altKey ? undefined : distances[event.key];
  if (distance !== undefined) return () => act(() => moveCursor(distance, event.shiftKey));
  if (is('arrowleft') || is('arrowright')) return () => act(() => fold(event.key === 'ArrowRight'));
  if (is('mod+a')) return () => act(selectSiblings);
  if (is('escape')) return stepBack;
  if (is('/') || is('mod+f')) return () => document.getElementById(searchId)?.focus();
  if (is('shift+f10') || is('contextmenu') || is('.')) return () => act(() => useBuilder.setState({ editing: 'menu' }));
  return undefined;
}

export function onTreeKey(event: KeyboardEvent): void {
  // Keys in a name's input, or in a popup that React counts as a child, are theirs.
  const respond = event.target === event.currentTarget ? responseTo(event) : undefined;
  if (!respond) return;
  event.preventDefault();
  respond();
}
