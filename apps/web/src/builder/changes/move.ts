import { entriesOf, type Path, type SchemaNode, shapeOf } from '@covenant/contract';
import { type Draft, samePath, startsWith } from './draft.ts';
import { followField } from './follow-field.ts';
import { freeName } from './free-name.ts';
import type { Destination, IntentOf } from './intent.ts';
import {
  containerOf,
  type FieldPlace,
  fieldAt,
  isFieldOf,
  namesAlong,
  outermost,
  ownerFor,
  refuseClash,
} from './places.ts';
import { followMove, followReorder } from './references.ts';
import { setRequired } from './set-group.ts';

/** The key that a new entry of a map goes before, or `undefined` for the end. */
export function keyBefore(
  draft: Draft,
  map: Path,
  { before, after }: Destination,
  skipped: readonly Path[] = [],
): string | undefined {
  const anchor = before ?? after;
  if (!anchor || !samePath(anchor.slice(0, -1), map)) return undefined;
  const keys = entriesOf(draft.object(map)).map(([key]) => key);
  const start = keys.indexOf(String(anchor.at(-1)));
  return start < 0
    ? undefined
    : keys.slice(before ? start : start + 1).find((key) => !skipped.some((path) => samePath(path, [...map, key])));
}

export function move(draft: Draft, { paths: chosen, to }: IntentOf<'move'>): void {
  const paths = outermost(chosen);
  const holder = (to.before ?? to.after)?.slice(0, -1);
  if (holder && paths.every((path) => samePath(path.slice(0, -1), holder))) {
    reorder(draft, holder, paths, to);
    return;
  }
  const group = containerOf(draft.node(to.parent));
  if (paths.some((path) => startsWith(group.path, path))) throw new Error('A group cannot go inside itself.');
  const beside = holder && fieldAt(draft, to.before ?? to.after ?? []);
  const owner = beside && beside.group === group ? beside.owner : ownerFor(draft, group);
  const before = keyBefore(draft, [...owner.path, 'properties'], to, paths);
  draft.selection = paths.map((path) => moveField(draft, movable(draft, path), group, owner.path, before));
}

function reorder(draft: Draft, holder: Path, paths: readonly Path[], to: Destination): void {
  draft.selection = [...paths];
  if (!Array.isArray(draft.get(holder))) {
    const before = keyBefore(draft, holder, to, paths);
    for (const path of paths) draft.move(path, path, before);
    return;
  }
  const moving = paths.map((path) => Number(path.at(-1)));
  const all = [...draft.list(holder).keys()];
  const cut = to.before ? Number(to.before.at(-1)) : Number(to.after?.at(-1)) + 1;
  const staying = all.filter((index) => !moving.includes(index));
  const order = [...staying.filter((index) => index < cut), ...moving, ...staying.filter((index) => index >= cut)];
  followReorder(draft, holder, order);
  for (const [position, index] of order.entries()) {
    const from = all.indexOf(index);
    if (from === position) continue;
    draft.move([...holder, from], [...holder, position]);
    all.splice(position, 0, ...all.splice(from, 1));
  }
  draft.selection = moving.map((index) => [...holder, order.indexOf(index)]);
}

function movable(draft: Draft, path: Path): FieldPlace {
  const field = fieldAt(draft, path);
  if (!field) throw new Error('Only a field can move to another group.');
  return field;
}

/** The steps by which two places differ, or `undefined` where data cannot simply be carried between them. */
function routeOf(draft: Draft, from: Path, to: Path): { from: string[]; to: string[] } | undefined {
  const shared = from.findIndex((step, index) => step !== to[index]);
  const rest = [...from.slice(shared), ...to.slice(shared)].map(String);
  const crossesModels =
    [from, to].some((path) => ['$defs', 'definitions'].includes(String(path[shared - 1]))) ||
    rest.includes('$defs') ||
    rest.includes('definitions');
  if (crossesModels || rest.includes('items')) return undefined;
  const common = namesAlong(draft, from.slice(0, from[shared - 1] === 'properties' ? shared - 1 : shared)).length;
  return { from: namesAlong(draft, from).slice(common), to: namesAlong(draft, to).slice(common) };
}

function moveField(draft: Draft, field: FieldPlace, group: SchemaNode | undefined, owner: Path, before?: string): Path {
  const { name } = field;
  const [from, to]: [Path, Path] = [
    [...field.owner.path, 'properties', name],
    [...owner, 'properties', name],
  ];
  if (field.group !== group) {
    if (group) refuseClash(draft, group, name);
    const route = routeOf(draft, from, to);
    const { orphans } = followField(draft, field, {
      pathOf: (path) =>
        route && samePath(path.slice(-route.from.length), route.from)
          ? [...path.slice(0, -route.from.length), ...route.to]
          : undefined,
      isLeaving: () => false,
    });
    if (orphans.length > 0)
      throw new Error(`A check of its group reads "${name}", so it cannot leave. Change that check first.`);
  }
  followMove(draft, from, to);
  draft.move(from, to, before);
  if (field.group !== group && shapeOf(field.group).required.includes(name)) setRequired(draft, owner, [name]);
  return to;
}

/** Gathers fields in a new group where the first of them stood. */
export function group(draft: Draft, { paths }: IntentOf<'group'>): void {
  const fields = outermost(paths).map((path) => movable(draft, path));
  const [first] = fields;
  if (!first) return;
  const name = freeName('group', (each) => isFieldOf(draft, first.group, each));
  const path = [...first.owner.path, 'properties', name];
  draft.set(path, { type: 'object', properties: {} }, first.name);
  if (fields.some((field) => shapeOf(field.group).required.includes(field.name)))
    setRequired(draft, first.owner.path, [name]);
  for (const field of fields) moveField(draft, field, undefined, path);
  draft.selection = [path];
}
