import { printParseErrorCode, visit } from 'jsonc-parser';
import { type JsonValue, objectFromEntries } from '../json.ts';
import { limits } from '../limits.ts';
import { duplicateKey, tooDeep } from './faults.ts';
import { numberFromText } from './json-text.ts';
import { type Range, type Span, type SpannedValue, TextFault } from './span.ts';

const explanations: Record<string, string> = {
  InvalidSymbol: 'this is not a JSON value. Text needs double quotes',
  InvalidNumberFormat: 'this is not a number',
  PropertyNameExpected: 'a name in double quotes is expected here',
  ValueExpected: 'a value is expected here',
  ColonExpected: 'a colon is missing before this',
  CommaExpected: 'a comma is missing before this',
  CloseBraceExpected: 'a closing } is missing',
  CloseBracketExpected: 'a closing ] is missing',
  EndOfFileExpected: 'there is more text after the end of the document',
  UnexpectedEndOfComment: 'this comment is never closed',
  UnexpectedEndOfString: 'this text has no closing quote',
  UnexpectedEndOfNumber: 'this number is not finished',
  InvalidUnicode: '\\u needs four hexadecimal digits',
  InvalidEscapeCharacter: 'a backslash in text must be written twice',
  InvalidCharacter: 'a tab or control character in text must be escaped',
};

interface OpenCollection {
  readonly span: Span;
  readonly children: Map<string | number, Span>;
  readonly entries: [string, JsonValue][];
  next?: { readonly name: string; readonly range: Range };
}

/** Reads JSON, with comments and trailing commas allowed. */
export function readJson(text: string): SpannedValue {
  const open: OpenCollection[] = [];
  let result: SpannedValue = { value: null, span: { start: 0, end: 0 } };

  function add(value: JsonValue, span: Span): void {
    const parent = open.at(-1);
    if (!parent) {
      result = { value, span };
      return;
    }
    if (parent.next) span.key = parent.next.range;
    parent.children.set(parent.next?.name ?? parent.entries.length, span);
    parent.entries.push([parent.next?.name ?? '', value]);
  }

  function begin(start: number): void {
    if (open.length >= limits.nesting) throw tooDeep({ start, end: start + 1 });
    const children = new Map<string | number, Span>();
    open.push({ span: { start, end: start, children }, children, entries: [] });
  }

  function end(offset: number, assemble: (entries: [string, JsonValue][]) => JsonValue): void {
    const closed = open.pop();
    if (!closed) return;
    closed.span.end = offset + 1;
    add(assemble(closed.entries), closed.span);
  }

  // A space in place of the byte-order mark keeps every offset.
  visit(
    text.replace(/^\uFEFF/, ' '),
    {
      onObjectBegin: begin,
      onArrayBegin: begin,
      onObjectEnd: (offset) => end(offset, objectFromEntries),
      onArrayEnd: (offset) => end(offset, (entries) => entries.map(([, value]) => value)),
      onObjectProperty(name, start, length) {
        const parent = open.at(-1);
        const range = { start, end: start + length };
        if (parent?.children.has(name)) throw duplicateKey(name, range);
        if (parent) parent.next = { name, range };
      },
      onLiteralValue(value: JsonValue, start, length) {
        const end = start + length;
        add(typeof value === 'number' ? numberFromText(text.slice(start, end)) : value, { start, end });
      },
      onError(code, start, length) {
        const cause = explanations[printParseErrorCode(code)] ?? 'it cannot be read here';
        throw new TextFault('syntax', `The JSON is broken: ${cause}.`, { start, end: start + length });
      },
    },
    { allowTrailingComma: true },
  );
  return result;
}
