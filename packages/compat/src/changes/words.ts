import { type JsonType, type JsonValue, type Shape, stringifyJson } from '@covenant/contract';

const typeWords: Readonly<Record<JsonType, string>> = {
  string: 'text',
  integer: 'a whole number',
  number: 'a number',
  boolean: 'yes or no',
  array: 'a list',
  object: 'a group',
  null: 'null',
};

const longestQuote = 60;
const mostListed = 8;

export function typeOf({ types, kind, nullable }: Shape): string {
  if (kind === 'never') return 'not allowed';
  if (types === undefined) return 'any value';
  return types.length === 0 && nullable ? 'null' : listed(types.map((type) => typeWords[type]).sort(), 'or');
}

/** A value as it reads in a sentence: plain words bare, and anything that could mislead as JSON. */
export function shown(value: JsonValue): string {
  const isWord =
    typeof value === 'string' && /^[\p{L}_][\p{L}\d_./-]*$/u.test(value) && !/^(true|false|null)$/.test(value);
  const text = isWord ? value : stringifyJson(value);
  return text.length > longestQuote ? `${[...text].slice(0, longestQuote - 1).join('')}…` : text;
}

export function listed(words: readonly string[], joiner: 'and' | 'or' = 'and'): string {
  const kept =
    words.length > mostListed ? [...words.slice(0, mostListed - 1), `${words.length - mostListed + 1} more`] : words;
  return kept.length <= 1 ? kept.join('') : `${kept.slice(0, -1).join(', ')} ${joiner} ${kept.at(-1)}`;
}

/** "The default of x is now 2 (was 1)", for something that can be set, changed or taken away. */
export function restated(what: string, before: JsonValue | undefined, after: JsonValue | undefined): string {
  if (after === undefined) return `${what} was removed${before === undefined ? '' : ` (was ${shown(before)})`}`;
  return `${what} is now ${shown(after)}${before === undefined ? '' : ` (was ${shown(before)})`}`;
}

export function counted(count: number | bigint, noun: string): string {
  return `${count} ${noun}${Number(count) === 1 ? '' : 's'}`;
}
