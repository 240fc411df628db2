import { parseDocument } from '../text/parse-document.ts';
import { type Member, type Span, spanOf } from './spans.ts';
import { type Collection, dataOf, type Entry, newEntry, type TextTree } from './text-tree.ts';

const yamlTrivia = /(?:\s+|#.*)*/y;
const jsonTrivia = /(?:\s+|\/\/.*|\/\*[\s\S]*?\*\/)*/y;
const commentToLineEnd = /(?:[ \t]*\/\*.*?\*\/)*[ \t]*(?:(?:#|\/\/).*)?(?=\r?\n)/y;
const restOfLine = /.*\r?\n/y;
const colonAndProperties = /(?:(?:\s+|#.*)*:)?(?:[ \t]+[&!][^\s,\]}]*)*/y;
const properties = /(?:[ \t]+[&!][^\s,\]}]*)*/y;
const commentLine = /( *)#.*\r?\n/y;

/** Cuts a text, which must end with a line break, into pieces. Throws `ContractError` when it does not parse. */
export function readTree(text: string): TextTree {
  const { value, syntax } = parseDocument(text);
  const reader = new TreeReader(text, syntax === 'json' ? jsonTrivia : yamlTrivia);
  return { syntax, root: reader.readRoot(spanOf(text, syntax, value)), aliases: reader.aliases };
}

class TreeReader {
  readonly aliases = new Set<Entry>();
  readonly #anchors = new Map<string, Entry>();
  readonly #text: string;
  readonly #trivia: RegExp;
  #at = 0;
  #blockColumn = 0;

  constructor(text: string, trivia: RegExp) {
    this.#text = text;
    this.#trivia = trivia;
  }

  readRoot(span: Span | undefined): Entry {
    const root = newEntry({ kind: 'leaf', text: '', value: null });
    if (!span) return { ...root, gap: this.#text, after: '' };
    root.gap = this.#takeTo(isBlockSpan(span) ? this.#lineStart(span.start) : span.start);
    this.#readValue(root, span);
    root.after = this.#takeTo(this.#text.length);
    return root;
  }

  #readValue(entry: Entry, span: Span | undefined): void {
    if (!span) return;
    if (span.anchor) this.#anchors.set(span.anchor, entry);
    if (span.kind !== 'leaf') {
      entry.value = span.flow ? this.#readFlow(span) : this.#readBlock(span);
      return;
    }
    // A block scalar's range takes in the line breaks after it.
    const text = this.#takeTo(span.start + this.#text.slice(span.start, span.end).trimEnd().length);
    const aliasOf = span.alias === undefined ? undefined : this.#anchors.get(span.alias);
    entry.value = { kind: 'leaf', text, value: aliasOf ? dataOf(aliasOf.value) : span.value, aliasOf };
    if (aliasOf) this.aliases.add(entry);
  }

  #readBlock(span: Span): Collection {
    const startsLine = this.#at === this.#lineStart(this.#at);
    const compact = !startsLine && this.#at >= this.#lineStart(span.start);
    const open = startsLine || compact ? '' : this.#take(restOfLine);
    const first = this.#end(this.#trivia);
    const column = first - this.#lineStart(first);
    const entries = span.members.map((member, index) => {
      const entry = newEntry({ kind: 'leaf', text: '', value: null });
      const lead = this.#take(this.#trivia);
      const own = compact && index === 0 ? 0 : startOfOwnComments(lead);
      entry.gap = lead.slice(0, own);
      entry.before = compact && index === 0 ? ' '.repeat(column) : lead.slice(own);
      if (!member.key) entry.keyText = this.#takeTo(this.#at + 1);
      this.#blockColumn = column;
      this.#readMember(entry, member);
      if (!member.span || !isBlockSpan(member.span)) entry.after = this.#take(restOfLine);
      while (this.#indentOfComment() > column) entry.after += this.#take(restOfLine);
      return entry;
    });
    return { kind: span.kind === 'map' ? 'map' : 'list', flow: false, open, entries, close: '', column, compact };
  }

  #readFlow(span: Span): Collection {
    const open = this.#takeTo(span.start + 1);
    let trailingComma = false;
    const entries = span.members.map((member) => {
      const entry = newEntry({ kind: 'leaf', text: '', value: null });
      const lead = this.#take(this.#trivia);
      entry.gap = /^(?:[ \t]*(?:#|\/\/).*)?\s*/.exec(lead)?.[0] ?? '';
      entry.before = lead.slice(entry.gap.length);
      this.#readMember(entry, member);
      trailingComma = this.#text[this.#end(this.#trivia)] === ',';
      if (trailingComma) entry.beforeComma = this.#takeTo(this.#end(this.#trivia) + 1).slice(0, -1);
      entry.after = this.#take(commentToLineEnd);
      return entry;
    });
    const kind = span.kind === 'map' ? 'map' : 'list';
    return {
      kind,
      flow: true,
      open,
      entries,
      close: this.#takeTo(span.end),
      column: this.#blockColumn + 2,
      trailingComma,
    };
  }

  #readMember(entry: Entry, { key, span }: Member): void {
    if (key) {
      entry.before += this.#takeTo(key.start);
      Object.assign(entry, { key: key.name, keyText: this.#takeTo(key.end), merges: key.merges });
    }
    const startsHere = span && !isBlockSpan(span);
    entry.between = startsHere
      ? this.#takeTo(span.start)
      : this.#take(key ? colonAndProperties : properties, span?.start);
    if (span && isBlockSpan(span) && this.#at > this.#lineStart(span.start)) entry.between += this.#take(/[ \t]*/y);
    this.#readValue(entry, span);
  }

  #indentOfComment(): number {
    commentLine.lastIndex = this.#at;
    return commentLine.exec(this.#text)?.[1]?.length ?? -1;
  }

  #lineStart(offset: number): number {
    return offset === 0 ? 0 : this.#text.lastIndexOf('\n', offset - 1) + 1;
  }

  #end(pattern: RegExp): number {
    pattern.lastIndex = this.#at;
    return pattern.test(this.#text) ? pattern.lastIndex : this.#at;
  }

  #take(pattern: RegExp, limit = this.#text.length): string {
    return this.#takeTo(Math.min(this.#end(pattern), limit));
  }

  #takeTo(end: number): string {
    const taken = this.#text.slice(this.#at, Math.max(end, this.#at));
    this.#at += taken.length;
    return taken;
  }
}

function isBlockSpan(span: Span): boolean {
  return span.kind !== 'leaf' && !span.flow;
}

/** The comment lines directly above an entry are its own; a blank line cuts off those further up. */
function startOfOwnComments(lead: string): number {
  const lines = lead.split(/(?<=\n)/);
  const lastBlank = lines.findLastIndex((line) => /^\s*\n$/.test(line));
  return lines.slice(0, lastBlank + 1).join('').length;
}
