import {
  applyEdits,
  type DocumentEdit,
  getOwn,
  isJsonObject,
  type JsonValue,
  jsonEqual,
  type Path,
  parseDocument,
} from '@covenant/contract';
import { type Merge, mergeLines } from './merge-lines.ts';

type Value = JsonValue | undefined;

/** Lists in which order means nothing, so that two people can each add to one. */
const sets: ReadonlySet<unknown> = new Set(['required', 'enum', 'allowed_values', 'tags', 'samples', 'x-checks']);

/**
 * Merges two edited copies of one contract. Edits to different lines always merge. Edits that meet on a line or at
 * one spot, such as two new fields at the end, merge when they are about different keys and no comment would be lost.
 */
export function mergeTexts(base: string, mine: string, theirs: string): Merge {
  const byLines = mergeLines(base, mine, theirs);
  const [baseValue, myValue, theirValue] = [base, mine, theirs].map(dataOf);
  if (baseValue === undefined || myValue === undefined || theirValue === undefined) return byLines;
  const edits = theirEdits(baseValue, myValue, theirValue, []);
  const byKeys = edits && attempt(() => applyEdits(mine, edits));
  const expected = byKeys === undefined ? undefined : dataOf(byKeys);

  if (byKeys !== undefined && expected !== undefined) {
    const isRight = ({ text, conflicts }: Merge): boolean => conflicts === 0 && jsonEqual(dataOf(text), expected);
    const merge = [byLines, mergeLines(base, mine, theirs, true)].find(isRight);
    if (merge) return merge;
    // Removing a key takes its comment along, and that comment may be new.
    const keepsMine = commentsOf(mine).every((comment) => base.includes(comment) || byKeys.includes(comment));
    if (keepsMine && jsonEqual(commentsOf(base), commentsOf(theirs))) return { text: byKeys, conflicts: 0 };
  }
  // Lines can merge and still clash, as when both add a field of one name in different places.
  if (byLines.conflicts > 0 || dataOf(byLines.text) !== undefined) return byLines;
  return mergeLines('', mine, theirs);
}

function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

function dataOf(text: string): Value {
  return attempt(() => parseDocument(text).value);
}

/** At least every comment. Something in a string that looks like one only makes the merge more careful. */
function commentsOf(text: string): string[] {
  return text.match(/(?<=^|\s)(#|\/\/|\/\*).*/gm) ?? [];
}

/** What they changed, as edits of my copy, or `undefined` where both changed one thing in different ways. */
function theirEdits(base: Value, mine: Value, theirs: Value, path: Path): DocumentEdit[] | undefined {
  if (jsonEqual(base, theirs) || jsonEqual(mine, theirs)) return [];
  if ((base === undefined || isJsonObject(base)) && isJsonObject(mine) && isJsonObject(theirs)) {
    const edits: DocumentEdit[] = [];
    for (const key of Object.keys({ ...base, ...theirs })) {
      const inner = theirEdits(getOwn(base ?? {}, key), getOwn(mine, key), getOwn(theirs, key), [...path, key]);
      if (!inner) return undefined;
      edits.push(...inner);
    }
    return edits;
  }
  if (jsonEqual(base, mine))
    return [theirs === undefined ? { op: 'remove', path } : { op: 'set', path, value: theirs }];
  const baseItems = base ?? [];
  const areLists = Array.isArray(baseItems) && Array.isArray(mine) && Array.isArray(theirs);
  return areLists && sets.has(path.at(-1)) ? setEdits(baseItems, mine, theirs, path) : undefined;
}

function setEdits(base: JsonValue[], mine: JsonValue[], theirs: JsonValue[], path: Path): DocumentEdit[] | undefined {
  function has(list: readonly JsonValue[], item: JsonValue): boolean {
    return list.some((each) => jsonEqual(each, item));
  }
  // An entry with parts that is gone from both lists may have been edited by both.
  if (base.some((item) => isJsonObject(item) && !has(mine, item) && !has(theirs, item))) return undefined;
  const added = theirs.filter((item) => !has(base, item) && !has(mine, item));
  const removed = [...mine.entries()].filter(([, item]) => has(base, item) && !has(theirs, item));
  return [
    ...added.map((value, index): DocumentEdit => ({ op: 'insert', path: [...path, mine.length + index], value })),
    ...removed.reverse().map(([index]): DocumentEdit => ({ op: 'remove', path: [...path, index] })),
  ];
}
