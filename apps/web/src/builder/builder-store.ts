import { toPointer } from '@covenant/contract';
import { create } from 'zustand';
import { useDocument } from '../document/document-store.ts';
import { select, useView } from '../document/view-store.ts';
import type { ContractSource } from '../worker/task.ts';
import { ancestryOf, type Outline, type Row, rowAt } from './outline/outline.ts';
import { startsOpen } from './tree/lines.ts';

/** Where the next field will go while its name is being typed. */
export interface NewRow {
  /** The key of the parent's line. */
  readonly line: string;
  readonly parent: string;
  readonly after: string | undefined;
}

/** How the builder is being looked at. Fields and Diagram share it. */
export interface BuilderState {
  readonly outline: Outline | undefined;
  /** What the outline was made from. */
  readonly source: ContractSource | undefined;
  readonly selected: readonly string[];
  /** The row that the keyboard is on, and the reference through which it is being shown. */
  readonly cursor: string | undefined;
  readonly via: string;
  /** Counts selections. A row that is only renamed is the same selection. */
  readonly stamp: number;
  /** By line key: the lines that were opened or folded by hand. */
  readonly opened: ReadonlyMap<string, boolean>;
  readonly search: string;
  /** What is open on the cursor's row. */
  readonly editing: 'name' | 'type' | 'menu' | undefined;
  readonly newRow: NewRow | undefined;
  /** A place that another view selected, until an outline has it. */
  readonly sought: string | undefined;
  /** The control that the inspector is to put the focus in, until it has. */
  readonly inspecting: 'name' | 'description' | 'choices' | undefined;
  /** The contracts that a field may take as its type. */
  readonly saved: readonly { readonly name: string; readonly version: string; readonly uri: string }[];
}

const fresh: BuilderState = {
  outline: undefined,
  source: undefined,
  selected: [],
  cursor: undefined,
  via: '',
  stamp: 0,
  opened: new Map(),
  search: '',
  editing: undefined,
  newRow: undefined,
  sought: undefined,
  inspecting: undefined,
  saved: [],
};

function soughtElsewhere(): string | undefined {
  const { selection } = useView.getState();
  return selection && selection.by !== 'fields' ? toPointer(selection.path) : undefined;
}

export const useBuilder = create<BuilderState>(() => ({ ...fresh, sought: soughtElsewhere() }));

useDocument.subscribe((state, before) => {
  if (state.id !== before.id) useBuilder.setState(fresh);
});

useView.subscribe(({ selection }, before) => {
  const sought = selection === before.selection ? undefined : soughtElsewhere();
  if (sought === undefined) return;
  useBuilder.setState({ sought });
  if (useBuilder.getState().source?.text === useDocument.getState().text) findSought();
});

function findSought(): void {
  const { outline, sought } = useBuilder.getState();
  const row = outline && sought !== undefined ? rowAt(outline, sought) : undefined;
  useBuilder.setState({ sought: undefined, ...(row && { search: '' }) });
  if (row) selectRows([row.id], { quietly: true });
}

export function showOutline(outline: Outline, source: ContractSource): void {
  useBuilder.setState(({ selected, cursor, newRow }) => {
    const remaining = selected.filter((id) => outline.rows.has(id));
    const kept = remaining.length > 0 ? remaining : outline.tops.slice(0, 1);
    return {
      outline,
      source,
      selected: kept,
      cursor: cursor !== undefined && kept.includes(cursor) ? cursor : kept[0],
      newRow: newRow && outline.rows.has(newRow.parent) ? newRow : undefined,
    };
  });
  findSought();
}

interface SelectOptions {
  readonly cursor?: string | undefined;
  readonly via?: string;
  /** Does not tell the other views. */
  readonly quietly?: boolean;
}

/** Selects rows, and opens the groups that hide them. */
export function selectRows(
  ids: readonly string[],
  { cursor = ids.at(-1), via = '', quietly }: SelectOptions = {},
): void {
  const state = useBuilder.getState();
  const row = cursor === undefined ? undefined : state.outline?.rows.get(cursor);
  if (!row || !state.outline) return;
  const { outline } = state;
  const above = via === '' ? ancestryOf(outline, row).slice(0, -1) : [];
  const hiding = above.filter((group) => !(state.opened.get(group.id) ?? startsOpen(outline, group, via)));
  const isSame = ids.length === state.selected.length && ids.every((id, index) => id === state.selected[index]);
  useBuilder.setState({
    selected: ids,
    cursor,
    via,
    editing: undefined,
    stamp: isSame ? state.stamp : state.stamp + 1,
    opened:
      hiding.length === 0 ? state.opened : new Map([...state.opened, ...hiding.map(({ id }) => [id, true] as const)]),
  });
  if (!quietly) select(row.path, 'fields');
}

export function inspect(control: BuilderState['inspecting']): void {
  useBuilder.setState({ inspecting: control });
}

export function setOpen(keys: readonly string[], open: boolean): void {
  useBuilder.setState(({ opened }) => ({ opened: new Map([...opened, ...keys.map((key) => [key, open] as const)]) }));
}

export function selectedRows({ outline, selected }: Pick<BuilderState, 'outline' | 'selected'>): Row[] {
  return selected.flatMap((id) => outline?.rows.get(id) ?? []);
}
