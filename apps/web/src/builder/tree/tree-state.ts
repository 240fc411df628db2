import { type BuilderState, selectedRows, selectRows, useBuilder } from '../builder-store.ts';
import type { Outline, Row } from '../outline/outline.ts';
import { type Line, linesOf } from './lines.ts';

let known: { readonly inputs: readonly unknown[]; readonly lines: Line[] } | undefined;

export function linesIn({ outline, opened, search }: BuilderState): Line[] {
  const inputs = [outline, opened, search];
  if (!known || inputs.some((input, index) => input !== known?.inputs[index])) {
    known = { inputs, lines: outline ? linesOf(outline, opened, search) : [] };
  }
  return known.lines;
}

export function cursorIndex(state: BuilderState): number {
  const lines = linesIn(state);
  const { cursor, via } = state;
  const exact = lines.findIndex(({ key }) => key === via + cursor);
  return exact >= 0 ? exact : lines.findIndex(({ row }) => row.id === cursor);
}

/** What an action works on. */
export interface Subject {
  readonly outline: Outline;
  readonly lines: readonly Line[];
  readonly line: Line;
  readonly row: Row;
  /** The whole selection, in the order of the tree. */
  readonly rows: readonly Row[];
}

export function subjectOf(state: BuilderState = useBuilder.getState()): Subject | undefined {
  const lines = linesIn(state);
  const line = lines[cursorIndex(state)];
  if (!state.outline || !line) return undefined;
  const order = new Map([...state.outline.rows.keys()].map((id, index) => [id, index]));
  const rows = selectedRows(state).sort((left, right) => (order.get(left.id) ?? 0) - (order.get(right.id) ?? 0));
  return { outline: state.outline, lines, line, row: line.row, rows };
}

export type Extent = 'only' | 'range' | 'toggle';

let anchor: string | undefined;

export function selectLine(line: Line, extent: Extent = 'only'): void {
  const state = useBuilder.getState();
  const lines = linesIn(state);
  const { id } = line.row;
  const options = { cursor: id, via: line.via };
  if (extent === 'range') {
    if (state.selected.length === 1) anchor = lines[cursorIndex(state)]?.key;
    const ends = [anchor, line.key]
      .map((key) => lines.findIndex((each) => each.key === key))
      .filter((index) => index >= 0);
    selectRows([...new Set(lines.slice(Math.min(...ends), Math.max(...ends) + 1).map(({ row }) => row.id))], options);
    return;
  }
  anchor = line.key;
  const others = state.selected.filter((each) => each !== id);
  if (extent === 'only') selectRows([id], options);
  else if (others.length < state.selected.length && others.length > 0) selectRows(others);
  else selectRows([...others, id], options);
}
