import type { Syntax } from '../contract.ts';
import { entriesOf, isJsonObject, type JsonValue, objectFromEntries } from '../json.ts';

/**
 * A document cut into pieces that print back to exactly its text. An edit swaps a few pieces, so a whole
 * batch costs one parse and cannot disturb the bytes around it.
 */
export type Piece = Leaf | Collection;

/** A scalar or an alias: text that is replaced whole. */
export interface Leaf {
  readonly kind: 'leaf';
  text: string;
  readonly value: JsonValue;
  /** The entry whose anchor this alias names. */
  readonly aliasOf?: Entry | undefined;
}

export interface Collection {
  readonly kind: 'map' | 'list';
  /** Written in brackets, as all JSON is. */
  readonly flow: boolean;
  /** The opening bracket; in block style, the rest of the line that introduces the collection. */
  open: string;
  readonly entries: Entry[];
  close: string;
  /** The column of its keys or dashes; in brackets, one at which a further line may start. */
  column: number;
  /** Block style: it starts on its parent's line, as in `- a: 1`. */
  readonly compact?: boolean;
  readonly trailingComma?: boolean;
}

export interface Entry {
  /** What separates it from the entry before. It stays behind when the entry moves. */
  gap: string;
  /** Its own comments, and its indentation in block style. */
  before: string;
  key: string;
  /** The key as written, or the dash of a block item. */
  keyText: string;
  /** The colon, anchor and tag. */
  between: string;
  value: Piece;
  beforeComma: string;
  /** The comment that ends its line, and in block style the line break. */
  after: string;
  /** YAML's `<<`. */
  readonly merges?: boolean;
}

export interface TextTree {
  readonly syntax: Syntax;
  readonly root: Entry;
  /** The entries that hold an alias. */
  readonly aliases: Set<Entry>;
}

export function newEntry(value: Piece, parts: Partial<Entry> = {}): Entry {
  return { gap: '', before: '', key: '', keyText: '', between: '', value, beforeComma: '', after: '', ...parts };
}

export function isBlock(piece: Piece): piece is Collection & { flow: false } {
  return piece.kind !== 'leaf' && !piece.flow;
}

/** The comment on the first line of a `|` or `>` block, which lies inside the value's own text. */
export function headerCommentOf(piece: Piece): string {
  return (piece.kind === 'leaf' && /^[|>]\S*([ \t]+#.*)/.exec(piece.text)?.[1]) || '';
}

export function printEntry(entry: Entry, comma = false): string {
  const { gap, before, keyText, between, value, beforeComma, after } = entry;
  return `${gap}${before}${keyText}${between}${printPiece(value)}${beforeComma}${comma ? ',' : ''}${after}`;
}

export function printPiece(piece: Piece): string {
  if (piece.kind === 'leaf') return piece.text;
  const last = piece.entries.length - 1;
  const body = piece.entries
    .map((entry, index) => printEntry(entry, piece.flow && (index < last || piece.trailingComma)))
    .join('');
  return piece.open + (piece.compact ? body.trimStart() : body) + piece.close;
}

export function dataOf(piece: Piece): JsonValue {
  if (piece.kind === 'leaf') return piece.value;
  if (piece.kind === 'list') return piece.entries.map((entry) => dataOf(entry.value));
  const own = piece.entries.filter((entry) => !entry.merges);
  return objectFromEntries([...inheritedBy(piece), ...own.map((entry) => [entry.key, dataOf(entry.value)] as const)]);
}

/** What a map takes from YAML's `<<` and does not override. */
export function inheritedBy(map: Collection): Map<string, JsonValue> {
  const inherited = new Map<string, JsonValue>();
  for (const entry of map.entries.filter((each) => each.merges)) {
    for (const source of [dataOf(entry.value)].flat().filter(isJsonObject)) {
      for (const [key, value] of entriesOf(source)) if (!inherited.has(key)) inherited.set(key, value);
    }
  }
  if (inherited.size > 0) for (const entry of map.entries) inherited.delete(entry.key);
  return inherited;
}

export function* entriesWithin(entry: Entry): Generator<Entry> {
  yield entry;
  if (entry.value.kind !== 'leaf') for (const child of entry.value.entries) yield* entriesWithin(child);
}
