import { loadFormatChecks } from '#libraries';

const usualEmail = /^[\w+-]{1,64}(?:\.[\w+-]{1,64}){0,8}@[a-z\d]{1,63}(?:\.[a-z\d]{1,63}){0,8}$/i;

export function isEmail(text: string): boolean {
  if (usualEmail.test(text)) return true;
  if (!text.includes('@')) return false;
  const { IsEmail, IsIPv6 } = loadFormatChecks();
  const literal = /@\[IPv6:([^@\]]*)\]$/i.exec(text)?.[1];
  return literal === undefined ? IsEmail(text) : IsIPv6(literal) && IsEmail(text.replace(/\[[^[]*$/, 'example.com'));
}

const uuid = /^[\da-fA-F]{8}-[\da-fA-F]{4}-[\da-fA-F]{4}-[\da-fA-F]{4}-[\da-fA-F]{12}$/;

export function isUuid(text: string): boolean {
  return uuid.test(text);
}

/** RFC 9562: the version is the 13th digit, and means something only under that RFC's variant. */
export function isUuidOfVersion(text: string, version: number): boolean {
  return uuid.test(text) && text[14] === String(version) && '89abAB'.includes(text.charAt(19));
}

const decimal = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;

export function isDecimal(text: string): boolean {
  return decimal.test(text);
}

/** RFC 4648, section 4. */
export function isBase64(text: string): boolean {
  return text.length % 4 === 0 && /^[A-Za-z\d+/]*={0,2}$/.test(text);
}

/** RFC 4648, section 5, where padding is optional. */
export function isBase64Url(text: string): boolean {
  return /^[\w-]*={0,2}$/.test(text) && (text.endsWith('=') ? text.length % 4 === 0 : text.length % 4 !== 1);
}

/** 12 to 19 digits whose last is the Luhn check digit (ISO/IEC 7812). */
export function isPaymentCard(text: string): boolean {
  if (!/^\d{12,19}$/.test(text)) return false;
  let sum = 0;
  for (let place = 0; place < text.length; place++) {
    const digit = Number(text[text.length - 1 - place]) * (place % 2 === 1 ? 2 : 1);
    sum += digit > 9 ? digit - 9 : digit;
  }
  return sum % 10 === 0;
}

/** CIDR notation with no host bits set. An address alone is a network of one. */
export function isNetwork(text: string, version: 4 | 6): boolean {
  const width = version === 4 ? 32 : 128;
  const [address = '', prefix = String(width), ...rest] = text.split('/');
  const { IsIPv4, IsIPv6 } = loadFormatChecks();
  if (rest.length > 0 || !/^\d{1,3}$/.test(prefix) || Number(prefix) > width) return false;
  if (!(version === 4 ? IsIPv4(address) : IsIPv6(address))) return false;
  return BigInt.asUintN(width - Number(prefix), BigInt(`0x${hexOfAddress(address)}`)) === 0n;
}

function hexOfAddress(address: string): string {
  const hexOfPart = (part: string): string =>
    part.includes('.')
      ? part.replace(/(\d+)\.?/g, (_, byte: string) => Number(byte).toString(16).padStart(2, '0'))
      : part.padStart(4, '0');
  const [head = '', tail] = address.split('::').map((half) => half.split(':').filter(Boolean).map(hexOfPart).join(''));
  return tail === undefined ? head : head.padEnd(32 - tail.length, '0') + tail;
}

/** RFC 3987 allows a host such as `[v1.fe]`, for IP versions yet to come. The library knows no such host. */
function withPlainHost(text: string): string {
  return text.replace(/^([^/?#]*\/\/(?:[^/?#@]*@)?)\[v[\da-f]+\.[\w.~!$&'()*+,;=:-]+\](?![^:/?#])/i, '$1example.com');
}

export function isIri(text: string): boolean {
  return loadFormatChecks().IsIri(withPlainHost(text));
}

export function isIriReference(text: string): boolean {
  return loadFormatChecks().IsIriReference(withPlainHost(text));
}
