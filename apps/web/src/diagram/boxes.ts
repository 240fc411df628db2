import { ancestryOf, type Outline, parentOf, type Row, referenceName } from '../builder/outline/outline.ts';
import { chooseBoxes } from './choose-boxes.ts';
import type { Box, Link } from './diagram.ts';

const mostEntries = 24;

export interface Boxes {
  readonly boxes: readonly Box[];
  readonly links: readonly Link[];
  readonly omitted: number;
}

/** What has been asked for, beyond what a diagram starts with. */
export interface DiagramView {
  /** The boxes that list every field. */
  readonly expanded?: readonly string[];
  /** Rows that must be drawn. */
  readonly revealed?: readonly string[];
  readonly showsAll?: boolean;
}

/** What the diagram holds, before any of it has a place. */
export function boxesOf(outline: Outline, { expanded = [], revealed = [], showsAll = false }: DiagramView = {}): Boxes {
  const rowsOf = (ids: readonly string[]): Row[] => ids.flatMap((id) => outline.rows.get(id) ?? []);
  const membersOf = (row: Row): Row[] => rowsOf(row.children).filter(({ role }) => role !== 'then' && role !== 'else');

  /** A list or a map is drawn as what it holds. */
  function contentOf(row: Row): Row {
    const [only, ...others] = membersOf(row);
    return only && others.length === 0 && (only.role === 'items' || only.role === 'values') ? contentOf(only) : row;
  }

  const isBareReference = (row: Row): boolean => row.role === 'root' && row.definition !== undefined;
  // A definition of one value, such as a list of codes, is only named: as the type of its fields.
  const isPlainValue = (row: Row): boolean => row.type !== 'group' && row.children.length + row.targets.length === 0;
  const main = rowsOf([outline.model]).flatMap((row) => (isBareReference(row) ? rowsOf(row.targets) : row));
  const tops = [...main, ...rowsOf(outline.tops).filter((row) => !isBareReference(row) && !isPlainValue(row))];
  const members = new Map<Row, Row[]>(tops.map((row) => [row, membersOf(row)]));
  const owners = new Map<string, string>();
  const drawn: { kind: Link['kind']; from: Link['from']; target: string }[] = [];
  const fields = [...outline.rows.values()].filter(({ role }) => role === 'field');
  const isReferring = fields.some(({ settings }) => settings['x-references']);
  const named = new Map(isReferring ? fields.map((field) => [referenceName(outline, field), field.id]) : []);

  for (const [box, rows] of members) {
    for (const target of box.targets) drawn.push({ kind: 'uses', from: { box: box.id }, target });
    for (const row of rows) {
      const from = { box: box.id, entry: row.id };
      const content = contentOf(row);
      const referred = named.get(String(content.settings['x-references'] ?? row.settings['x-references']));
      owners.set(row.id, box.id);
      if (referred !== undefined) drawn.push({ kind: 'refers', from, target: referred });
      if (membersOf(content).length > 0 || content.type === 'group') {
        members.set(content, membersOf(content));
        drawn.push({ kind: 'nests', from, target: content.id });
      } else for (const target of content.targets) drawn.push({ kind: 'uses', from, target });
    }
  }

  const neighbours = new Map([...members.keys()].map(({ id }): [string, string[]] => [id, []]));
  const allLinks = drawn.flatMap(({ kind, from, target }): Link[] => {
    const isBox = neighbours.has(target) && kind !== 'refers';
    const to = isBox ? { box: target } : { box: owners.get(target) ?? ' ', entry: target };
    return neighbours.has(to.box) ? [{ kind, from, to }] : [];
  });
  for (const { from, to } of allLinks) neighbours.get(from.box)?.push(to.box);
  const wanted = rowsOf(revealed).flatMap(
    (row) => ancestryOf(outline, row).findLast(({ id }) => neighbours.has(id))?.id ?? [],
  );
  const ids = new Set(chooseBoxes({ neighbours, wanted, showsAll }));
  const kept = rowsOf([...ids]);
  const links = allLinks.filter(({ from, to }) => ids.has(from.box) && ids.has(to.box));
  const undrawn = new Map(allLinks.filter(({ to }) => !ids.has(to.box)).map(({ from, to }) => [from.entry, to.box]));
  const linked = new Set(links.flatMap(({ from, to }) => [from.entry, to.entry]));
  const boxes = kept.map((row): Box => {
    const rows = members.get(row) ?? [];
    const listsAll = expanded.includes(row.id) || rows.length <= mostEntries + 1;
    const shown = rows.filter(
      ({ id }, index) => listsAll || index < mostEntries || linked.has(id) || revealed.includes(id),
    );
    const owner = ancestryOf(outline, row).findLast(({ role }) => role !== 'items' && role !== 'values') ?? row;
    return {
      id: row.id,
      title: owner.name,
      subtitle: owner !== row ? row.name.toLowerCase() : row.type === 'group' ? '' : row.typeLabel,
      isModel: parentOf(outline, row) === undefined,
      takesFields: row.holds === 'field',
      entries: shown.map(({ id, name, typeLabel, settings }) => ({
        id,
        name,
        type: typeLabel,
        required: settings.required === true,
        isKey: settings.key === true,
        leadsTo: undrawn.get(id),
      })),
      more: rows.length - shown.length,
    };
  });
  return { boxes, links, omitted: members.size - kept.length };
}
