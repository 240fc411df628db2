import { blockColumn, entryFor, placeValue, type Site, separatorOf, writeValue } from './compose.ts';
import { scalarText } from './scalar-text.ts';
import { shiftEntry } from './shift.ts';
import type { Style } from './style.ts';
import { type Collection, dataOf, type Entry, entriesWithin, headerCommentOf } from './text-tree.ts';

const endsInLineComment = /(?:#|\/\/).*$/;

/** Adds an entry, spaced as its neighbours are. */
export function insertEntry(parent: Collection, index: number, entry: Entry, style: Style): void {
  const { entries } = parent;
  const [first, second] = entries;
  const usual = (entries[Math.max(index, 1)] ?? (second && entries.at(-1)))?.gap;
  if (parent.flow) {
    const spaced = usual ?? (first?.gap.includes('\n') ? first.gap : separatorOf(style));
    entry.gap = /\r?\n[ \t]*$/.exec(spaced)?.[0] ?? (spaced.trim() === '' ? spaced : ' ');
  } else {
    entry.gap = usual?.trim() === '' ? usual : '';
  }
  if (!first) entry.gap = parent.flow ? firstGapOf(parent, style) : '';
  else if (index === 0) [entry.gap, first.gap] = [first.gap, entry.gap];
  entries.splice(index, 0, entry);
  if (parent.flow) keepCommentsClosed(parent, index, style);
}

/** An opening bracket is spaced as its closing one is. */
function firstGapOf({ close }: Collection, style: Style): string {
  const space = /(?:\r?\n)?[ \t]*(?=.$)/.exec(close)?.[0] ?? '';
  return space.includes('\n') ? space + style.step : space;
}

/** Takes an entry out with its own comments. Comments that stand apart from it stay. */
export function removeEntry(parent: Collection, index: number, style: Style): void {
  const [removed] = parent.entries.splice(index, 1);
  const next = parent.entries[index];
  const gap = removed?.gap ?? '';
  const holdsComment = gap.trim() !== '';
  if (!next)
    parent.close =
      (holdsComment ? (parent.flow && /^\s*\n/.test(parent.close) ? gap.trimEnd() : gap) : '') + parent.close;
  else if (index === 0 || holdsComment) next.gap = gap + (next.gap.trim() === '' ? '' : next.gap);
  if (parent.flow) keepCommentsClosed(parent, index, style);
}

/** A block cannot be empty, and an empty bracket needs no room. */
export function settleIfEmpty(owner: Entry, site: Site): void {
  const { value } = owner;
  if (value.kind === 'leaf' || value.entries.length > 0) return;
  if (!value.flow || value.close.trim().length === 1) writeValue(owner, value.kind === 'map' ? {} : [], site);
  else owner.value = { ...value, trailingComma: false };
}

/** Makes an empty collection ready to take an entry that was written elsewhere. */
export function openForEntry(owner: Entry, block: boolean, site: Site): Collection {
  const value = owner.value as Collection;
  const { style, parent } = site;
  if (value.entries.length > 0 || !value.flow || value.close.length > 1) return value;
  if (!block || (parent?.flow ?? style.syntax === 'json')) {
    const ownLine = parent ? /\r?\n[ \t]*$/.exec(owner.gap)?.[0] : style.newline;
    const spread = parent?.flow === false ? undefined : ownLine;
    value.close = (spread ?? (value.kind === 'map' ? style.padding : '')) + value.close;
    return value;
  }
  const column = blockColumn(value.kind, site);
  placeValue(owner, { kind: value.kind, flow: false, open: '', entries: [], close: '', column }, site);
  return owner.value as Collection;
}

/** Inserts an entry that was taken from `source`, with its comments and as much of its text as fits there. */
export function transplant(
  entry: Entry,
  source: Collection,
  target: Collection,
  index: number,
  key: string,
  style: Style,
): void {
  const fresh = entryFor(target, key, style);
  if (source.flow === target.flow && source.kind === target.kind) {
    const from = indentOf(entry, source);
    if (entry.key !== fresh.key)
      Object.assign(entry, { key, keyText: scalarText(key, style, target.flow, entry.keyText) });
    insertEntry(target, index, entry, style);
    const { gap } = entry;
    shiftEntry(entry, target.flow && !gap.includes('\n') ? 0 : indentOf(entry, target) - from, !target.flow, style);
    entry.gap = gap;
    return;
  }
  const comments = commentsWithin(entry);
  const indent = ' '.repeat(target.column);
  fresh.before += comments.map((comment) => comment + style.newline + indent).join('');
  insertEntry(target, index, fresh, style);
  writeValue(fresh, dataOf(entry.value), { style, parent: target, sibling: target.entries[index ? index - 1 : 1] });
}

function indentOf(entry: Entry, parent: Collection): number {
  return parent.flow ? (/\n([ \t]*)$/.exec(entry.gap)?.[1]?.length ?? 0) : parent.column;
}

function commentsWithin(entry: Entry): string[] {
  return [...entriesWithin(entry)].flatMap((each) => {
    const { before, between, beforeComma, after, value } = each;
    const ends = value.kind === 'leaf' ? [headerCommentOf(value)] : [value.open, value.close];
    const trivia = [each === entry ? '' : each.gap, before, between, ...ends, beforeComma, after].join('\n');
    return trivia.match(/(?:#|\/\/).*|\/\*[\s\S]*?\*\//g) ?? [];
  });
}

/** In brackets, a comment needs a space before it and a line break after it. */
function keepCommentsClosed(parent: Collection, index: number, style: Style): void {
  for (const at of [index - 1, index, index + 1]) {
    const entry = parent.entries[at];
    if (entry?.before.startsWith('#') && entry.gap === '') entry.gap = ' ';
    if (!entry || !endsInLineComment.test(entry.after)) continue;
    const next = parent.entries[at + 1];
    const lineBreak = style.newline + ' '.repeat(parent.column);
    if (next && !/^\s*\n/.test(next.gap)) next.gap = lineBreak + next.gap.trimStart();
    if (!next && !/^\s*\n/.test(parent.close)) parent.close = lineBreak + parent.close.trimStart();
  }
}
