import { entriesOf, isJsonObject, type JsonObject, type JsonValue } from '../json.ts';
import { literalText, type Scalar, scalarText } from './scalar-text.ts';
import type { Style } from './style.ts';
import {
  type Collection,
  type Entry,
  entriesWithin,
  headerCommentOf,
  isBlock,
  newEntry,
  type Piece,
  printPiece,
} from './text-tree.ts';

/** Where an entry stands: that decides how a value is written there. */
export interface Site {
  readonly style: Style;
  /** Absent for the document itself. */
  readonly parent: Collection | undefined;
  /** An entry beside it, whose look a new collection takes. */
  readonly sibling?: Entry | undefined;
}

const longestLine = 100;

/** Gives an entry another value, keeping its key, anchor and comments. */
export function writeValue(entry: Entry, value: JsonValue, site: Site): void {
  const { style, parent } = site;
  const old = entry.value;
  entry.between = entry.between.replace(/ ![^\s,]*/, '');
  entry.after = headerCommentOf(old) + entry.after;
  if (isBlock(old)) entry.after = (old.compact || !parent ? style.newline : old.open) + old.close + entry.after;
  if (!parent && old.kind === 'leaf' && old.text === '') entry.after = style.newline;
  const inFlow = parent?.flow ?? style.syntax === 'json';
  const piece = inFlow
    ? flowPiece(value, style, flowIndent(entry, value, site), old)
    : pieceInBlock(entry, value, site);
  placeValue(entry, piece, site);
}

/** Fits the text around a value to whether that value is a block. */
export function placeValue(entry: Entry, piece: Piece, { style, parent }: Site): void {
  entry.value = piece;
  if (!isBlock(piece)) {
    for (const { value } of entriesWithin(entry)) if (value.kind !== 'leaf') value.column = (parent?.column ?? 0) + 2;
    if (parent?.kind === 'map' && entry.between === '') entry.between = style.colon;
    else if (style.syntax === 'yaml' && entry.keyText !== '' && !/\s$/.test(entry.between)) entry.between += ' ';
    return;
  }
  const [line = style.newline, ...below] = entry.after.split(/(?<=\n)/);
  const compact = parent?.kind === 'list' && entry.between.trim() === '' && line.trim() === '';
  entry.between = compact ? ' '.repeat(piece.column - parent.column - 1) : entry.between.trimEnd();
  entry.value = { ...piece, compact, open: compact || (!parent && line.trim() === '') ? '' : line };
  entry.after = below.join('');
}

export function blockColumn(kind: Collection['kind'], { style, parent }: Site): number {
  if (!parent) return 0;
  if (parent.kind === 'list') return parent.column + 2;
  return parent.column + (kind === 'list' ? style.listIndent : style.step.length);
}

/** An entry with no value yet, for a collection. */
export function entryFor(parent: Collection, key: string, style: Style, like = ''): Entry {
  const isMap = parent.kind === 'map';
  const empty: Piece = { kind: 'leaf', text: '', value: null };
  const named = isMap ? { key, keyText: scalarText(key, style, parent.flow, like), between: style.colon } : {};
  if (parent.flow) return newEntry(empty, named);
  return newEntry(empty, { keyText: '-', ...named, before: ' '.repeat(parent.column), after: style.newline });
}

function pieceInBlock(entry: Entry, value: JsonValue, site: Site): Piece {
  const { style, parent, sibling } = site;
  const old = entry.value;
  if (!isCollection(value)) {
    const endsLine = typeof value === 'string' && parent && entry.after === style.newline;
    const literal = endsLine ? literalText(value, parent.column + style.step.length, style) : undefined;
    return { kind: 'leaf', value, text: literal ?? scalarText(value, style, false, quotesOf(old)) };
  }
  const members = membersOf(value);
  const kind = Array.isArray(value) ? 'list' : 'map';
  const model = [old, sibling?.value].find((piece) => piece?.kind === kind && piece.entries.length > 0);
  const isPlainList = kind === 'list' && !members.some(([, item]) => isCollection(item));
  const likesFlow = model ? !isBlock(model) : isPlainList && style.flowLists;
  if (members.length === 0 || likesFlow) {
    const piece = flowPiece(value, style, undefined);
    if (printPiece(piece).length <= longestLine) return piece;
  }
  const column = blockColumn(kind, site);
  const block: Collection = { kind, flow: false, open: '', entries: [], close: '', column };
  // A new group takes the look of its siblings' members: one field a line, where they are written so.
  const cousin = model && model.kind !== 'leaf' ? model.entries : [];
  for (const [key, item] of members) {
    const child = entryFor(block, key, style);
    writeValue(child, item, { style, parent: block, sibling: cousin.find((each) => each.key === key) });
    block.entries.push(child);
  }
  return block;
}

/** The indentation of an entry whose value should be spread over lines; `undefined` keeps it on one. */
function flowIndent(entry: Entry, value: JsonValue, { style, parent, sibling }: Site): string | undefined {
  const indent = parent ? /\n([ \t]*)$/.exec(entry.gap)?.[1] : '';
  if (indent === undefined || !isCollection(value)) return undefined;
  const kind = Array.isArray(value) ? 'list' : 'map';
  const model = [entry.value, sibling?.value].find((piece) => piece?.kind === kind && piece.entries.length > 0);
  const onOneLine = model && !printPiece(model).includes('\n');
  return onOneLine && printPiece(flowPiece(value, style, undefined)).length <= longestLine ? undefined : indent;
}

function flowPiece(value: JsonValue, style: Style, indent: string | undefined, old?: Piece): Piece {
  if (!isCollection(value)) return { kind: 'leaf', value, text: scalarText(value, style, true, quotesOf(old)) };
  const members = membersOf(value);
  const isList = Array.isArray(value);
  const isPlainList = isList && style.flowLists && !members.some(([, item]) => isCollection(item));
  const inner = indent === undefined || isPlainList ? undefined : indent + style.step;
  const padding = isList ? '' : style.padding;
  const closing = members.length === 0 ? '' : inner === undefined ? padding : style.newline + indent;
  const [open, close] = isList ? ['[', `${closing}]`] : ['{', `${closing}}`];
  const flow: Collection = { kind: isList ? 'list' : 'map', flow: true, open, entries: [], close, column: 0 };
  for (const [index, [key, item]] of members.entries()) {
    const gap = inner === undefined ? (index === 0 ? padding : separatorOf(style)) : style.newline + inner;
    flow.entries.push({ ...entryFor(flow, key, style), gap, value: flowPiece(item, style, inner) });
  }
  return flow;
}

/** What follows a comma on one line. */
export function separatorOf(style: Style): string {
  return style.colon.endsWith(' ') ? ' ' : '';
}

/** Quotes that only stood there because the old text needed them are not a habit to keep. */
function quotesOf(old: Piece | undefined): string {
  return old?.kind === 'leaf' && old.value !== 'null' && old.value !== '' ? old.text : '';
}

function isCollection(value: JsonValue): value is Exclude<JsonValue, Scalar> {
  return Array.isArray(value) || isJsonObject(value);
}

function membersOf(value: JsonValue[] | JsonObject): [string, JsonValue][] {
  return Array.isArray(value) ? value.map((item) => ['', item]) : entriesOf(value);
}
