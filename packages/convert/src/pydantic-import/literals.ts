import { type JsonNumber, numberFromText } from '@covenant/contract';

const escapes = new Map(
  Object.entries({ '\n': '', a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v', '\\': '\\' }),
);

/** The text of a string or bytes literal. An escape that Python does not know keeps its backslash. */
export function readString(literal: string): string {
  const [opening = '', prefix = '', quote = ''] = /^([a-z]*)("""|'''|"|')/i.exec(literal) ?? [];
  const body = literal.slice(opening.length, -quote.length);
  if (/r/i.test(prefix)) return body;
  return body.replace(/\\(x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[0-7]{1,3}|.)/gs, (whole, code: string) => {
    if (/^[0-7]/.test(code)) return String.fromCodePoint(Number.parseInt(code, 8));
    if (code.length === 1) return code === '"' || code === "'" ? code : (escapes.get(code) ?? whole);
    const point = Number.parseInt(code.slice(1), 16);
    return point > 0x10ffff ? whole : String.fromCodePoint(point);
  });
}

/** Undefined for a number that JSON cannot hold. */
export function readNumber(literal: string): JsonNumber | undefined {
  const digits = literal.replaceAll('_', '');
  if (/^(?:0[box][\da-f]+|\d+)$/i.test(digits)) return numberFromText(String(BigInt(digits)));
  return Number.isFinite(Number(digits)) ? Number(digits) : undefined;
}

/** A docstring without the indentation of the code around it (PEP 257). */
export function dedent(docstring: string): string {
  const [first = '', ...others] = docstring.split('\n');
  const margin = others.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), Infinity);
  return [first, ...others.map((line) => line.slice(margin))].join('\n').trim();
}
