import type { Outline, Row } from '../outline/outline.ts';

/** A row where it is shown. A definition's rows also show under each opened field that uses it. */
export interface Line {
  /** `via` and the row's id. */
  readonly key: string;
  /** Empty where the row is written; else the key of the line that refers to it. */
  readonly via: string;
  readonly row: Row;
  readonly parent: Line | undefined;
  readonly depth: number;
  /** `undefined` where there is nothing to open. */
  readonly open: boolean | undefined;
  /** The field names that lead to it in a record; `undefined` outside the model that is being tested. */
  readonly dataPath: readonly string[] | undefined;
}

function matchesOf(outline: Outline, search: string): Set<string> {
  const words = search.toLowerCase().split(/\s+/).filter(Boolean);
  const shown = new Set<string>();
  for (const row of outline.rows.values()) {
    if (!matches(row, words)) continue;
    for (let id: string | undefined = row.id; id !== undefined && !shown.has(id); id = outline.rows.get(id)?.parent)
      shown.add(id);
  }
  return shown;
}

export function matches({ name, typeLabel, settings }: Row, words: readonly string[]): boolean {
  const personal = settings['x-classification'] === 'pii' && 'personal';
  const known = [
    name,
    typeLabel,
    settings.title,
    settings.description,
    settings['x-aliases'],
    settings['x-classification'],
    personal,
  ];
  const text = known.filter(Boolean).join(' ').toLowerCase();
  return words.every((word) => text.includes(word));
}

const mostOpenDefinitions = 8;

/** A field that refers to another row starts folded, and so does each of a long list of definitions. */
export function startsOpen({ tops, model }: Outline, { id, role, targets, children }: Row, via: string): boolean {
  const isFew = tops.length - 1 <= mostOpenDefinitions;
  // The definition that the root stands for is then open just below it.
  if (role === 'root') return !isFew || targets.length === 0 || children.length > 0;
  if (role === 'definition') return id === model || (children.length > 0 && isFew);
  return targets.length === 0 || (via === '' && children.length > 0);
}

/** The lines in view. A reference opens only on request, so a recursive contract has as many levels as were asked for. */
export function linesOf(outline: Outline, opened: ReadonlyMap<string, boolean>, search: string): Line[] {
  const lines: Line[] = [];
  const found = search.trim() === '' ? undefined : matchesOf(outline, search);
  const model = outline.rows.get(outline.model);
  const tested = new Set([outline.model, ...(model?.targets ?? [])]);

  function membersOf(row: Row, via: string, key: string): [Row, string][] {
    const rows = (ids: readonly string[]): Row[] => ids.flatMap((id) => outline.rows.get(id) ?? []);
    const own = rows(row.children).map((child): [Row, string] => [child, via]);
    if (found) return own.filter(([child]) => found.has(child.id));
    const inherited = rows(row.targets).flatMap((target) => membersOf(target, `${key}>`, key));
    return [...new Map(inherited), ...own];
  }

  function add(row: Row, via: string, parent: Line | undefined): void {
    const key = via + row.id;
    const members = membersOf(row, via, key);
    const open = members.length === 0 ? undefined : found ? true : (opened.get(key) ?? startsOpen(outline, row, via));
    const above = parent ? parent.dataPath : tested.has(row.id) ? [] : undefined;
    const dataPath = above && row.role === 'field' ? [...above, row.name] : above;
    const line: Line = { key, via, row, parent, depth: parent ? parent.depth + 1 : 0, open, dataPath };
    lines.push(line);
    if (open) for (const [member, memberVia] of members) add(member, memberVia, line);
  }

  for (const row of outline.tops.flatMap((id) => outline.rows.get(id) ?? []))
    if (!found || found.has(row.id)) add(row, '', undefined);
  return lines;
}

/** The index of the first line after one and all that is inside it. */
export function endOf(lines: readonly Line[], index: number): number {
  const depth = lines[index]?.depth ?? 0;
  const end = lines.findIndex((line, at) => at > index && line.depth <= depth);
  return end < 0 ? lines.length : end;
}
