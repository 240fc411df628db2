const booleanWords = new Map<string, boolean>([
  ...['true', 'yes', 'y', 't', 'on', '1'].map((word) => [word, true] as const),
  ...['false', 'no', 'n', 'f', 'off', '0'].map((word) => [word, false] as const),
]);

/** Reads a yes-or-no word in any case, with nothing around it. */
export function readBareBoolean(text: string): boolean | undefined {
  if (text === 'true') return true;
  if (text === 'false') return false;
  return booleanWords.get(text.toLowerCase());
}

export function readBoolean(text: string): boolean | undefined {
  return readBareBoolean(text) ?? readBareBoolean(text.trim());
}

const canonicalUuid = /^[\da-f]{8}-[\da-f]{4}-[\da-f]{4}-[\da-f]{4}-[\da-f]{12}$/;
const uuidDigits = /^([\da-f]{8})-?([\da-f]{4})-?([\da-f]{4})-?([\da-f]{4})-?([\da-f]{12})$/;

/** Gives the canonical form of a UUID in any case, with or without hyphens, braces or `urn:uuid:`. */
export function readUuid(text: string): string | undefined {
  if (canonicalUuid.test(text)) return text;
  const bare = text
    .trim()
    .toLowerCase()
    .replace(/^urn:uuid:/, '')
    .replace(/^\{(.*)\}$/, '$1');
  return uuidDigits.exec(bare)?.slice(1).join('-');
}

export function isBlank(value: unknown): boolean {
  return typeof value === 'string' && value.trim() === '';
}

/** Whether a value is one of the ways in which exports write "nothing". */
export function meansNull(value: unknown): boolean {
  if (typeof value === 'string') return /^(?:nan|nat|null|none)?$/i.test(value.trim());
  return value === null || value === undefined || Number.isNaN(value instanceof Date ? value.getTime() : value);
}
