import { parseJson, setOwn } from '@covenant/contract';
import { type Fault, fault } from '../errors/fault.ts';
import { type Fields, maxDepth } from './values.ts';

const utf8 = new TextDecoder('utf-8', { fatal: true });

export function readJsonInput(input: string | Uint8Array): { readonly data: unknown } | { readonly fault: Fault } {
  let text: string | undefined;
  try {
    text = typeof input === 'string' ? input.replace(/^\uFEFF/, '') : utf8.decode(input);
    return { data: parseJson(text) };
  } catch (error) {
    return { fault: jsonFault(text, error) };
  }
}

/** Says where JSON text breaks. The parser's own message quotes the text, which may hold a secret. */
function jsonFault(text: string | undefined, error: unknown): Fault {
  if (error instanceof RangeError) return fault('recursion_loop', { max_depth: maxDepth }, undefined);
  if (text === undefined) return fault('json_invalid', { error: 'it is neither text nor UTF-8' }, undefined);
  const offset = /at position (\d+)/.exec(String(error))?.[1];
  const lines = text.slice(0, Number(offset)).split('\n');
  const place = `line ${lines.length}, column ${(lines.at(-1)?.length ?? 0) + 1}`;
  const cause =
    text.trim() === ''
      ? 'it is empty'
      : /end of/.test(String(error))
        ? 'it ends too early'
        : 'it has an unexpected character';
  return fault('json_invalid', { error: offset === undefined ? cause : place }, undefined);
}

/** A plain record from `URLSearchParams`, `FormData`, a `Map` or `process.env`. A repeated name gives a list. */
export function recordOfStrings(source: unknown): unknown {
  if (typeof source !== 'object' || source === null || Array.isArray(source)) return source;
  const hasEntries = source instanceof URLSearchParams || source instanceof FormData || source instanceof Map;
  if (!hasEntries) return Symbol.iterator in source ? source : { ...source };
  const record: Fields = {};
  for (const [key, value] of source as Iterable<[unknown, unknown]>) {
    if (typeof key !== 'string') continue;
    setOwn(record, key, Object.hasOwn(record, key) ? [record[key], value].flat() : value);
  }
  return record;
}
