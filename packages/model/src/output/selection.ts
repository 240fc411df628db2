import type { Key } from '../engine/run.ts';
import { isRecord } from '../engine/values.ts';
import type { FieldSelection } from '../model.ts';

/** What `include` or `exclude` says at one place: `true` for all of it, or entries that name what is inside. */
export type Selection = true | readonly Entry[];
type Entry = readonly [name: string, below: Selection];

const itemName = /^(?:-?\d+|__all__)$/;

export function selectionOf(given: FieldSelection): readonly Entry[] {
  if (Array.isArray(given) || given instanceof Set) return Array.from(given, (name) => [String(name), true]);
  if (!isRecord(given)) throw new TypeError('include and exclude take a list of field names, or a tree of them.');
  return Object.entries(given).flatMap(([name, below]): Entry[] =>
    below ? [[name, below === true || selectionOf(below)]] : [],
  );
}

/** What the entries say about one key of a list or an object; `undefined` where none names it. */
export function pick(entries: readonly Entry[], key: Key, container: object): Selection | undefined {
  const found = entries.flatMap(([name, below]): Selection[] => {
    const isLast = Array.isArray(container) && name === String(Number(key) - container.length);
    if (name === String(key) || name === '__all__' || isLast) return [below];
    if (Object.hasOwn(container, name) && !Array.isArray(container)) return [];
    if (name.startsWith(`${key}.`)) return [[[name.slice(String(key).length + 1), below]]];
    // A field name that meets a list applies to each of its items.
    return typeof key === 'number' && !itemName.test(name.split('.', 1)[0] ?? '') ? [[[name, below]]] : [];
  });
  if (found.length === 0) return undefined;
  return found.includes(true) || found.flatMap((each) => (each === true ? [] : each));
}
