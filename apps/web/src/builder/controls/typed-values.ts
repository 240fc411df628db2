import { isJsonNumber, type JsonType, type JsonValue, parseJson, stringifyJson } from '@covenant/contract';

/** How a control turns what is typed into a value and back. `read` throws to refuse. */
export interface Spelling {
  read(text: string): JsonValue;
  write(value: JsonValue): string;
}

function asJson(text: string): JsonValue | undefined {
  try {
    return parseJson(text);
  } catch {
    return undefined;
  }
}

function writePlain(value: JsonValue): string {
  return typeof value === 'string' ? value : stringifyJson(value);
}

export const asText: Spelling = { read: (text) => text, write: writePlain };

export const asNumber: Spelling = {
  read(text) {
    const value = asJson(
      text
        .trim()
        .replace(/^\+|\.$/g, '')
        .replace(/^(-?)\./, '$10.')
        .replace(/^(-?)0+(?=\d)/, '$1'),
    );
    if (!isJsonNumber(value) || value === Number.POSITIVE_INFINITY || value === Number.NEGATIVE_INFINITY)
      throw new Error('Enter a number, such as 12 or 0.5.');
    return value;
  },
  write: writePlain,
};

export const asCount: Spelling = {
  read(text) {
    if (!/^\d{1,15}$/.test(text.trim())) throw new Error('Enter a whole number, 0 or more.');
    return Number(text);
  },
  write: writePlain,
};

/** A value for a field of these types. In a text field `007` stays text; quotes make text of anything. */
export function asValueOf(types: readonly JsonType[] | undefined, nullable = true): Spelling {
  const isText = types?.length === 1 && types[0] === 'string';
  function read(text: string): JsonValue {
    const value = asJson(text);
    if (value === undefined || (value === null && !nullable)) return text;
    return !isText || value === null || typeof value === 'string' ? value : text;
  }
  return {
    read,
    write: (value) =>
      typeof value === 'string' && value !== '' && read(value) === value ? value : stringifyJson(value),
  };
}

/** The cells of a pasted column or row. */
export function cellsOf(text: string): string[] {
  return text
    .split(/[\r\n\t]+/)
    .map((cell) => cell.trim())
    .filter(Boolean);
}
