// Every piece of a contract's text passes through this file on its way into TypeScript source.
import { entriesOf, gather, isJsonObject, type JsonValue } from '@covenant/contract';
import { singleLine } from '../losses.ts';
import { pascalCase } from '../naming.ts';

const identifier = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;

const reservedWords = new Set(
  `any as await bigint boolean break case catch class const continue debugger declare default delete do else enum export
  extends false finally for function globalThis if implements import in infer instanceof interface keyof let never new
  null number object package private protected public readonly return static string super switch symbol this throw true
  try type typeof undefined unique unknown var void while with yield`.split(/\s+/),
);

/** The name as given where it can name a type, else the nearest that can. */
export function typeName(wanted: string): string {
  return identifier.test(wanted) && !reservedWords.has(wanted) ? wanted : pascalCase(wanted);
}

export function stringLiteral(text: string): string {
  // JSON leaves the two Unicode line ends bare, and `</script>` would end a page's inline script.
  return JSON.stringify(text).replace(
    /[\u2028\u2029]|<(?=\/script|!--)/gi,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function propertyKey(name: string): string {
  return /^[A-Za-z_$][\w$]*$/.test(name) ? name : stringLiteral(name);
}

export function literalType(value: JsonValue): string {
  if (typeof value === 'string') return stringLiteral(value);
  if (typeof value === 'bigint') return 'number | bigint';
  if (Array.isArray(value)) return `[${value.map(literalType).join(', ')}]`;
  if (!isJsonObject(value)) return String(value);
  const members = entriesOf(value).map(([key, item]) => `${propertyKey(key)}: ${literalType(item)}`);
  return `{ ${members.join('; ') || '[key: string]: never'} }`;
}

/** A doc comment ending in a line break, or nothing for no text. */
export function docComment(paragraphs: readonly (string | undefined)[]): string {
  const lines = gather(paragraphs, (text) => text?.trim().split(/\r\n?|\n/)).map((line) =>
    singleLine(line).replaceAll('*/', '*\\/').replaceAll('@ts-', '@\u200Bts-'),
  );
  if (lines.every((line) => line === '')) return '';
  return lines.length === 1
    ? `/** ${lines[0]} */\n`
    : `/**\n${lines.map((line) => `${` * ${line}`.trimEnd()}\n`).join('')} */\n`;
}

export function indent(text: string): string {
  return text.replace(/^(?=.)/gm, '  ');
}
