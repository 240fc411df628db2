import {
  entriesOf,
  isJsonObject,
  type JsonObject,
  type JsonValue,
  jsonEqual,
  objectFromEntries,
  type Path,
} from '../json.ts';
import { entryFor, type Site, writeValue } from './compose.ts';
import type { DocumentEdit } from './document-edit.ts';
import { EditError, placeName } from './edit-error.ts';
import { insertEntry, openForEntry, removeEntry, settleIfEmpty, transplant } from './entries.ts';
import { scalarText } from './scalar-text.ts';
import { Sharing } from './sharing.ts';
import type { Style } from './style.ts';
import { type Collection, dataOf, type Entry, inheritedBy, type TextTree } from './text-tree.ts';

/** An entry with the collection that holds it. */
interface Slot {
  readonly entry: Entry;
  readonly parent: Collection | undefined;
}

type Step = Path[number];

/** Applies edits to the pieces of one text. */
export class TreeEditor {
  readonly #root: Slot;
  readonly #style: Style;
  readonly #sharing: Sharing;

  constructor(tree: TextTree, style: Style) {
    this.#root = { entry: tree.root, parent: undefined };
    this.#style = style;
    this.#sharing = new Sharing(tree, style);
  }

  apply(edit: DocumentEdit): void {
    const step = edit.path.at(-1);
    if (step === undefined) {
      if (edit.op !== 'set') throw new EditError(`Cannot ${edit.op} the document itself.`);
      this.#update(this.#root, edit.value);
    } else if (edit.op === 'set') {
      this.#set(this.#open(edit.path, true), step, edit.value, edit.after);
    } else if (edit.op === 'insert') {
      const owner = this.#open(edit.path, true);
      if (collectionOf(owner).kind !== 'list')
        throw new EditError(`Cannot insert at ${placeName(edit.path)}: it is not in a list.`);
      this.#add(owner, positionIn(collectionOf(owner), edit.path), '', edit.value);
    } else if (edit.op === 'remove') {
      const [owner, index] = this.#find(edit.path);
      this.#remove(owner, index);
    } else if (edit.op === 'rename') {
      this.#rename(edit.path, edit.to);
    } else {
      this.#move(edit.path, edit.to, edit.before);
    }
  }

  /** The slot of the collection that holds the end of a path, made ready to be changed. */
  #open(path: Path, create: boolean): Slot {
    let slot = this.#root;
    for (const [depth, step] of path.entries()) {
      this.#enter(slot);
      const { value } = slot.entry;
      if (value.kind === 'leaf' && value.value === null && create)
        this.#write(slot, typeof step === 'number' ? [] : {});
      else if (value.kind === 'leaf')
        throw new EditError(`Cannot reach ${placeName(path)}: ${placeName(path.slice(0, depth))} holds a plain value.`);
      const parent = collectionOf(slot);
      const isLast = depth === path.length - 1;
      if (parent.kind === 'list' && (create || !isLast)) positionIn(parent, path.slice(0, depth + 1));
      if (isLast) break;
      if (indexIn(parent, step) < 0) {
        const inherited = inheritedBy(parent).get(String(step));
        if (inherited === undefined && !create) throw new EditError(`There is nothing at ${placeName(path)}.`);
        if (inherited === undefined) this.#addParent(slot, step);
        else this.#set(slot, step, inherited);
      }
      slot = {
        parent: collectionOf(slot),
        entry: collectionOf(slot).entries[indexIn(collectionOf(slot), step)] as Entry,
      };
    }
    return slot;
  }

  #enter(slot: Slot): void {
    const { value } = slot.entry;
    this.#sharing.releaseAnchor(slot.entry);
    if (value.kind === 'leaf' && typeof value.value === 'object' && value.value !== null)
      this.#write(slot, value.value);
  }

  #addParent(owner: Slot, step: Step): void {
    const parent = openForEntry(owner.entry, true, this.#site(owner));
    const entry = entryFor(parent, String(step), this.#style);
    insertEntry(parent, parent.entries.length, entry, this.#style);
  }

  #find(path: Path): [Slot, number] {
    const owner = this.#open(path, false);
    this.#spellOutMerge(owner, String(path.at(-1)));
    const index = indexIn(collectionOf(owner), path.at(-1) as Step);
    if (index < 0) throw new EditError(`There is nothing at ${placeName(path)}.`);
    return [owner, index];
  }

  /** A key that `<<` supplies would show through again once it is taken away. */
  #spellOutMerge(owner: Slot, key: string): void {
    const map = collectionOf(owner);
    const merges = map.entries.filter((entry) => entry.merges);
    if (!inheritedBy({ ...map, entries: merges }).has(key)) return;
    const at = map.entries.findIndex((entry) => entry.merges);
    for (const [name, value] of [...inheritedBy(map)].reverse()) this.#add(owner, at + 1, name, value);
    for (const entry of merges) this.#remove(owner, map.entries.indexOf(entry));
  }

  #set(owner: Slot, step: Step, value: JsonValue, after?: string): void {
    const parent = collectionOf(owner);
    const entry = parent.entries[indexIn(parent, step)];
    if (entry) this.#update({ entry, parent }, value);
    else
      this.#add(
        owner,
        (after === undefined ? 0 : indexIn(parent, after) + 1) || parent.entries.length,
        String(step),
        value,
      );
  }

  /** Changes only the parts that differ, so that the comments on the rest survive. */
  #update(slot: Slot, value: JsonValue): void {
    const old = slot.entry.value;
    if (jsonEqual(dataOf(old), value)) return;
    this.#sharing.releaseAnchor(slot.entry);
    const isFilled = old.kind !== 'leaf' && old.entries.length > 0;
    if (isFilled && old.kind === 'map' && isJsonObject(value)) this.#updateMap(slot, value);
    else if (isFilled && old.kind === 'list' && Array.isArray(value)) this.#updateList(slot, value);
    else this.#write(slot, value);
  }

  #updateMap(slot: Slot, value: JsonObject): void {
    const old = dataOf(slot.entry.value) as JsonObject;
    let previous: string | undefined;
    for (const [key, item] of entriesOf(value)) {
      if (!Object.hasOwn(old, key) && previous === undefined) this.#add(slot, 0, key, item);
      else if (!Object.hasOwn(old, key) || !jsonEqual(old[key], item)) this.#set(slot, key, item, previous);
      previous = key;
    }
    for (const key of Object.keys(old).filter((each) => !Object.hasOwn(value, each))) {
      this.#spellOutMerge(slot, key);
      this.#remove(slot, indexIn(collectionOf(slot), key));
    }
  }

  #updateList(slot: Slot, items: readonly JsonValue[]): void {
    const parent = collectionOf(slot);
    const old = parent.entries.map((entry) => dataOf(entry.value));
    let next = 0;
    for (const [index, item] of items.entries()) {
      const match = old.findIndex((each, at) => at >= next && jsonEqual(each, item));
      for (; next < match; next++) this.#remove(slot, index);
      const isReplaced = next < old.length && !items.some((each, at) => at > index && jsonEqual(each, old[next]));
      if (match >= 0 || isReplaced) this.#update({ entry: parent.entries[index] as Entry, parent }, item);
      else this.#add(slot, index, '', item);
      if (match >= 0 || isReplaced) next++;
    }
    for (; next < old.length; next++) this.#remove(slot, items.length);
  }

  #add(owner: Slot, index: number, key: string, value: JsonValue): void {
    const parent = collectionOf(owner);
    if (parent.entries.length === 0 && parent.flow && parent.close.trim().length === 1) {
      this.#write(owner, parent.kind === 'list' ? [value] : objectFromEntries([[key, value]]));
      return;
    }
    const neighbour = parent.entries[Math.max(0, index - 1)];
    const entry = entryFor(parent, key, this.#style);
    insertEntry(parent, index, entry, this.#style);
    const holdsAlike =
      parent.kind === 'list' || parent.entries.every((each) => each === entry || each.value.kind !== 'leaf');
    writeValue(entry, value, { style: this.#style, parent, sibling: holdsAlike ? neighbour : undefined });
  }

  #remove(owner: Slot, index: number): void {
    const parent = collectionOf(owner);
    this.#sharing.releaseWithin(parent.entries[index] as Entry);
    removeEntry(parent, index, this.#style);
    settleIfEmpty(owner.entry, this.#site(owner));
  }

  #rename(path: Path, to: string): void {
    const [owner, index] = this.#find(path);
    const parent = collectionOf(owner);
    const entry = parent.entries[index] as Entry;
    if (parent.kind === 'list') throw new EditError(`Cannot rename ${placeName(path)}: a list item has no name.`);
    if (entry.key === to) return;
    refuseClash(parent, [...path.slice(0, -1), to]);
    Object.assign(entry, { key: to, keyText: scalarText(to, this.#style, parent.flow, entry.keyText) });
  }

  #move(path: Path, to: Path, before: string | undefined): void {
    const [from, index] = this.#find(path);
    const source = collectionOf(from);
    const entry = source.entries[index] as Entry;
    const isInside =
      source.kind === 'map' && to.length > path.length && path.every((step, at) => String(step) === String(to[at]));
    if (to.length === 0 || isInside) throw new EditError(`Cannot move ${placeName(path)} to ${placeName(to)}.`);
    this.#sharing.detach(entry);
    removeEntry(source, index, this.#style);
    const owner = this.#open(to, true);
    const target = openForEntry(owner.entry, !source.flow, this.#site(owner));
    if (target.kind === 'map') refuseClash(target, to);
    const named = before === undefined ? -1 : indexIn(target, before);
    const position = target.kind === 'list' ? positionIn(target, to) : named < 0 ? target.entries.length : named;
    transplant(entry, source, target, position, String(to.at(-1)), this.#style);
    settleIfEmpty(from.entry, this.#site(from));
  }

  #write(slot: Slot, value: JsonValue): void {
    this.#sharing.releaseWithin(slot.entry);
    writeValue(slot.entry, value, this.#site(slot));
  }

  #site({ parent }: Slot): Site {
    return { style: this.#style, parent };
  }
}

function collectionOf(slot: Slot): Collection {
  return slot.entry.value as Collection;
}

function indexIn(parent: Collection, step: Step): number {
  if (parent.kind === 'map')
    return parent.entries.findLastIndex((entry) => !entry.merges && entry.key === String(step));
  return /^\d+$/.test(String(step)) && Number(step) < parent.entries.length ? Number(step) : -1;
}

function positionIn(list: Collection, path: Path): number {
  const step = String(path.at(-1));
  if (/^\d+$/.test(step) && Number(step) <= list.entries.length) return Number(step);
  throw new EditError(`Cannot reach ${placeName(path)}: the list has ${list.entries.length} items.`);
}

function refuseClash(map: Collection, path: Path): void {
  const key = String(path.at(-1));
  if (indexIn(map, key) >= 0 || inheritedBy(map).has(key))
    throw new EditError(`There is already an entry at ${placeName(path)}.`);
}
