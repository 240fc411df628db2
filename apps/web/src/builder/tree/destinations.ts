import type { Destination } from '../changes/intent.ts';
import type { Row } from '../outline/outline.ts';
import type { Line } from './lines.ts';
import type { Subject } from './tree-state.ts';

export interface Opening {
  readonly line: Line;
  readonly after: Row | undefined;
}

/** Where a new field goes: into a group at the top, else after the nearest field. */
export function openingFor({ line, lines }: Subject): Opening | undefined {
  for (let at: Line | undefined = line; at; at = at.parent) {
    const isEmpty = at.open === undefined;
    if (at.row.holds === 'field' && (at.row.role !== 'field' || isEmpty)) return { line: at, after: undefined };
    if (at.row.role === 'field' && at.parent) return { line: at.parent, after: at.row };
  }
  const group = lines.find(({ row }) => row.holds === 'field');
  return group && { line: group, after: undefined };
}

export function destinationOf({ line, after }: Opening): Destination {
  return { parent: line.row.path, after: after?.path };
}

export function canMove({ role }: Row): boolean {
  return ['field', 'position', 'branch', 'definition', 'pattern'].includes(role);
}

function holderOf({ path }: Row): string {
  return JSON.stringify(path.slice(0, -1));
}

export function areSiblings(rows: readonly Row[]): boolean {
  return rows.every(canMove) && new Set(rows.map(holderOf)).size === 1;
}

/** The row that is written just before or after the selection. */
export function neighbourOf({ outline, rows, row }: Subject, by: -1 | 1): Row | undefined {
  const edge = by < 0 ? rows[0] : rows.at(-1);
  if (!edge || !areSiblings(rows)) return undefined;
  const ids = row.parent === undefined ? outline.tops : (outline.rows.get(row.parent)?.children ?? []);
  const next = outline.rows.get(ids[ids.indexOf(edge.id) + by] ?? ' ');
  return next && areSiblings([edge, next]) ? next : undefined;
}

/** The row that takes the fields of a group, or of a list of groups. */
export function groupIn(rows: ReadonlyMap<string, Row>, row: Row | undefined): Row | undefined {
  if (!row || row.holds === 'field') return row;
  return groupIn(
    rows,
    row.children.map((id) => rows.get(id)).find((child) => child?.role === 'items' || child?.role === 'values'),
  );
}

export function nestDestination(subject: Subject): Destination | undefined {
  const group = subject.row.role === 'field' ? groupIn(subject.outline.rows, neighbourOf(subject, -1)) : undefined;
  return group && { parent: group.path };
}

export function unnestDestination({ line, rows }: Subject): Destination | undefined {
  let outer = line.parent;
  while (outer && outer.row.role !== 'field') outer = outer.parent;
  const isPossible = line.row.role === 'field' && areSiblings(rows);
  return isPossible && outer?.parent ? { parent: outer.parent.row.path, after: outer.row.path } : undefined;
}

export type DropSide = 'before' | 'after' | 'inside';

/** `height` says how far down the line the pointer is, from 0 to 1. */
export function dropAt(
  all: ReadonlyMap<string, Row>,
  rows: readonly Row[],
  line: Line,
  height: number,
): { side: DropSide; to: Destination } | undefined {
  const { row } = line;
  for (let at: Line | undefined = line; at; at = at.parent) if (rows.includes(at.row)) return undefined;
  const areFields = rows.every(({ role }) => role === 'field');
  const group = areFields ? groupIn(all, row) : undefined;
  const canStandBeside = areSiblings([...rows, row]) || (areFields && row.role === 'field');
  if (group && (!canStandBeside || (height > 0.25 && (height < 0.75 || line.open))))
    return { side: 'inside', to: { parent: group.path } };
  if (!canStandBeside) return undefined;
  const side = height < 0.5 ? 'before' : 'after';
  return { side, to: { parent: (line.parent?.row ?? row).path, [side]: row.path } };
}
