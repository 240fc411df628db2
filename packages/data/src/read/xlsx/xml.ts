/// <reference path="./saxen.d.ts" />
import { Parser } from 'saxen';
import { chunkSize } from '../../bytes/byte-source.ts';
import { DataError } from '../../data-error.ts';

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Element names come without their namespace prefix. */
export interface XmlHooks {
  open(name: string, attributes: () => Attributes): void;
  close?(name: string): void;
  text?(text: string): void;
}

export function damaged(): DataError {
  return new DataError('The workbook is damaged or cut short. Open it in a spreadsheet program and save it again.');
}

/** Parses a part piece by piece, yielding the fraction done after each. */
export function* scanXml(part: Uint8Array, hooks: XmlHooks): Generator<number> {
  const parser = new Parser();
  const decoder = new TextDecoder(part[0] === 0xff ? 'utf-16le' : 'utf-8');
  parser.on('openTag', (name, attributes) => hooks.open(localName(name), attributes));
  parser.on('closeTag', (name) => hooks.close?.(localName(name)));
  parser.on('text', (text) => hooks.text?.(decodeEntities(text)));
  parser.on('cdata', (text) => hooks.text?.(text));
  parser.on('error', () => {
    throw damaged();
  });
  for (let start = 0; start < part.length; start += chunkSize) {
    parser.write(decoder.decode(part.subarray(start, start + chunkSize), { stream: true }));
    yield Math.min(1, (start + chunkSize) / part.length);
  }
  parser.end();
}

export function readXml(part: Uint8Array | undefined, hooks: XmlHooks): void {
  if (part) Array.from(scanXml(part, hooks));
}

const entities: Attributes = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

export function decodeEntities(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(/&(?:(amp|lt|gt|quot|apos)|#(\d{1,6}|x[\da-fA-F]{1,5}));/g, (_, name?: string, code?: string) =>
    name ? (entities[name] ?? '') : String.fromCodePoint(code?.startsWith('x') ? Number(`0${code}`) : Number(code)),
  );
}

/** ECMA-376 writes characters that XML cannot hold as `_x000D_`. */
export function unescapeCell(text: string): string {
  return text.replace(/_x([\da-fA-F]{4})_/g, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)));
}

function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}
