import { narrowInteger } from '../rules/readers/number.ts';
import { ExpressionError, type ExpressionForm, type Span } from './syntax.ts';

export interface Token extends Span {
  readonly kind: 'constant' | 'word' | 'mark' | 'end';
  readonly text: string;
  readonly constant?: ExpressionForm;
}

const token =
  /(?<gap>\s+|\/\/.*)|(?<quote>(?:[bB]?[rR]?)(?:"""|'''|"|'))|(?<number>0[xX][\da-fA-F]+[uU]?|(?:\d*\.\d+|\d+)(?:[eE][+-]?\d+)?[uU]?)|(?<word>[\p{L}_][\p{L}\p{M}\d_]*)|===|!==|&&|\|\||<>|[=!<>]=|[\s\S]/uy;

const keywords = new Map([
  ['true', true],
  ['false', false],
  ['null', null],
]);

export function isPlainName(name: string): boolean {
  return /^[A-Za-z_]\w*$/.test(name) && !keywords.has(name) && name !== 'in';
}

export function tokenize(source: string): Token[] {
  const tokens: Token[] = [];
  for (let start = 0; start < source.length; ) {
    token.lastIndex = start;
    const match = token.exec(source);
    const text = match?.[0] ?? source.charAt(start);
    const { gap, quote, number, word } = match?.groups ?? {};
    const next: Token = quote
      ? readQuoted(source, start, quote)
      : { start, end: start + text.length, text, ...classify(text, number !== undefined, word !== undefined) };
    if (gap === undefined) tokens.push(next);
    start = next.end;
  }
  return tokens;
}

function classify(text: string, isNumber: boolean, isWord: boolean): Pick<Token, 'kind' | 'constant'> {
  const value = isNumber ? numberOfLiteral(text.replace(/u$/i, '')) : keywords.get(text);
  if (value !== undefined) return { kind: 'constant', constant: { kind: 'literal', value } };
  return { kind: isWord && text !== 'in' ? 'word' : 'mark' };
}

function numberOfLiteral(text: string): number | bigint {
  return /^(?:\d+$|0x)/i.test(text) ? narrowInteger(BigInt(text)) : Number(text);
}

function readQuoted(source: string, start: number, opening: string): Token {
  const quote = opening.replace(/^[br]+/i, '');
  const isRaw = /r/i.test(opening);
  const from = start + opening.length;
  let at = from;
  while (!source.startsWith(quote, at)) {
    if (at >= source.length)
      throw new ExpressionError(`This text has no closing ${quote}.`, { start, end: source.length });
    at += source[at] === '\\' && !isRaw ? 2 : 1;
  }
  const span = { start, end: at + quote.length };
  const body = source.slice(from, at);
  const pieces = isRaw
    ? [body]
    : body.split(/(\\(?:[xX][\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[0-3][0-7]{2}|.))/s);
  // Escapes are at the odd places.
  const decoded = pieces.map((piece, place) => (place % 2 === 0 ? piece : codeOfEscape(piece, span)));
  const constant: ExpressionForm = /b/i.test(opening)
    ? {
        kind: 'bytes',
        value: Uint8Array.from(
          decoded.flatMap((piece) => (typeof piece === 'string' ? [...new TextEncoder().encode(piece)] : [piece])),
        ),
      }
    : {
        kind: 'literal',
        value: decoded.map((piece) => (typeof piece === 'string' ? piece : String.fromCodePoint(piece))).join(''),
      };
  return { ...span, kind: 'constant', text: source.slice(start, span.end), constant };
}

function codeOfEscape(written: string, span: Span): number {
  if (written.length === 2) {
    const place = 'abfnrtv\\?"\'`'.indexOf(written.charAt(1));
    if (place >= 0) return '\x07\b\f\n\r\t\v\\?"\'`'.charCodeAt(place);
  } else {
    const code = /^\\\d/.test(written) ? Number.parseInt(written.slice(1), 8) : Number.parseInt(written.slice(2), 16);
    if (code <= 0x10ffff && (code < 0xd800 || code > 0xdfff)) return code;
  }
  throw new ExpressionError(`${written} is not an escape. Double the backslash, or put r before the quote.`, span);
}
