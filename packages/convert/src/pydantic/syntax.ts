// Every piece of a contract's text passes through this file, or patterns.ts, on its way into Python source.
import { entriesOf, isJsonObject, type JsonValue } from '@covenant/contract';
import { type Code, group } from '../blueprint/layout.ts';
import { singleLine } from '../losses.ts';

export const keywords: ReadonlySet<string> = new Set(
  `False None True and as assert async await break class continue def del elif else except finally for from global if
  import in is lambda nonlocal not or pass raise return try while with yield`.split(/\s+/),
);

/** Python folds a name to NFKC, so only one that is in that form already stays what it is. */
export function isIdentifier(name: string): boolean {
  return (
    /^[\p{L}_][\p{L}\p{Nd}\p{Mn}\p{Mc}_]*$/u.test(name) &&
    /^\p{XID_Continue}*$/u.test(name) &&
    name === name.normalize('NFKC') &&
    !keywords.has(name)
  );
}

export function stringLiteral(text: string): string {
  return JSON.stringify(text).replace(
    /[\u007f-\u009f\u2028\u2029]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function jsonCode(value: JsonValue): Code {
  if (typeof value === 'string') return stringLiteral(value);
  if (typeof value === 'boolean' || value === null) return value === null ? 'None' : value ? 'True' : 'False';
  if (Array.isArray(value)) return group('[', value.map(jsonCode), ']');
  if (!isJsonObject(value)) return String(value);
  return group(
    '{',
    entriesOf(value).map(([key, item]) => [`${stringLiteral(key)}: `, jsonCode(item)]),
    '}',
  );
}

function linesOf(paragraphs: readonly (string | undefined)[]): string[] {
  return paragraphs
    .flatMap((text) => (text?.trim() ? text.trim().split(/\r\n?|\n/) : []))
    .map((line) => singleLine(line).replace(/\p{Cs}/gu, '\ufffd'));
}

/** A docstring, or nothing for no text. */
export function docstring(paragraphs: readonly (string | undefined)[]): string[] {
  const spaced = paragraphs.map((text) => linesOf([text])).filter((lines) => lines.length > 0);
  const lines = spaced
    .flatMap((lines, at) => (at === 0 ? lines : ['', ...lines]))
    .map((line) => line.replace(/\\|"(?="|$)/g, '\\$&'));
  return lines.length === 0 ? [] : [`"""${lines.join('\n')}${lines.length > 1 ? '\n' : ''}"""`];
}

/** Comment lines, each ending in a line break. */
export function comment(paragraphs: readonly (string | undefined)[]): string {
  return linesOf(paragraphs)
    .map((line) => `${`# ${line}`.trimEnd()}\n`)
    .join('');
}
