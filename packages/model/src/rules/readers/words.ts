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

const uuidDigits = /^([\da-f]{8})-?([\da-f]{4})-?([\da-f]{4})-?([\da-f]{4})-?([\da-f]{12})$/;

const hexDigit = 1;
const hyphen = 2;
const characterKinds = /* @__PURE__ */ Uint8Array.from({ length: 128 }, (_, code) => kindOf(String.fromCharCode(code)));
const uuidLayout = /* @__PURE__ */ Uint8Array.from('00000000-0000-0000-0000-000000000000', kindOf);

function kindOf(character: string): number {
  return character === '-' ? hyphen : '0123456789abcdef'.includes(character) ? hexDigit : 0;
}

/** By table, because a pattern must guess between letter and digit 32 times, and random digits defeat the guess. */
function isCanonicalUuid(text: string): boolean {
  if (text.length !== uuidLayout.length) return false;
  for (let at = 0; at < uuidLayout.length; at++) {
    if (characterKinds[text.charCodeAt(at)] !== uuidLayout[at]) return false;
  }
  return true;
}

/** Gives the canonical form of a UUID in any case, with or without hyphens, braces or `urn:uuid:`. */
export function readUuid(text: string): string | undefined {
  if (isCanonicalUuid(text)) return text;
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
