import type { JsonNumber } from '@covenant/contract';
import { isDecimal } from '../../formats/checks.ts';

export interface NumberStyle {
  /** The decimal mark. The default is a point, or a comma where the point groups thousands. */
  readonly decimal?: string | undefined;
  /** The thousands separator. There is none by default. */
  readonly group?: string | undefined;
}

/** A decimal number held exactly: `digits` times ten to the `exponent`, with no zero at either end of `digits`. */
export interface ExactDecimal {
  readonly negative: boolean;
  readonly digits: string;
  readonly exponent: number;
}

/** Python's limit too: longer integers take quadratic time to read. */
export const mostIntegerDigits = 4300;

const powersOfTen = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

/**
 * Reads `-123.45` without allocating, and gives NaN for anything else. Up to 15 digits and a power of ten are both
 * exact as doubles, so their quotient is correctly rounded.
 */
export function readShortNumber(text: string, decimalMark: number): number {
  const length = text.length;
  const first = text.charCodeAt(0) === 45 ? 1 : 0;
  if (length === first || length - first > 15) return Number.NaN;
  let whole = 0;
  let markAt = -1;
  for (let at = first; at < length; at++) {
    const code = text.charCodeAt(at);
    if (code >= 48 && code <= 57) whole = whole * 10 + (code - 48);
    else if (code === decimalMark && markAt < 0 && at > first) markAt = at;
    else return Number.NaN;
  }
  const size = markAt < 0 ? whole : whole / (powersOfTen[length - 1 - markAt] as number);
  return first === 1 ? 0 - size : size;
}

export function decimalMarkOf({ decimal, group }: NumberStyle): string {
  return decimal ?? (group === '.' ? ',' : '.');
}

/** Makes a function that respells a number of this style with a point and no groups. */
export function numberRespeller(style: NumberStyle): (text: string) => string | undefined {
  const mark = decimalMarkOf(style);
  const { group } = style;
  return (written) => {
    let text = written.trim().replace(/^\u2212/, '-');
    // Spreadsheets write no-break spaces and curly apostrophes where people type plain ones.
    if (group === ' ') text = text.replace(/[\u00a0\u202f\u2009]/g, ' ');
    if (group === "'") text = text.replaceAll('\u2019', "'");
    const [whole = '', fraction, ...rest] = text.split(mark);
    if (rest.length > 0) return undefined;
    const groups = group ? whole.split(group) : [whole];
    if (groups.length > 1 && !isGrouped(groups, group)) return undefined;
    const digits = groups.join('');
    if (digits.includes('.')) return undefined;
    const plain = fraction === undefined ? digits : `${digits}.${fraction}`;
    return isDecimal(plain) ? plain : undefined;
  };
}

/** Groups of three, or the Indian 12,34,567, which is written with commas only. */
function isGrouped(groups: readonly string[], separator: string | undefined): boolean {
  if (groups.some((digits) => digits.includes('_'))) return false;
  const joined = groups.join('_');
  if (/^[+-]?[1-9]\d{0,2}(?:_\d{3})+$/.test(joined)) return true;
  return separator === ',' && /^[+-]?[1-9]\d?(?:_\d\d)+_\d{3}$/.test(joined);
}

/** Takes apart text for which `isDecimal` holds. */
export function exactDecimalOf(plain: string): ExactDecimal {
  const [mantissa = '', power = '0'] = plain.split(/e/i);
  const [whole = '', fraction = ''] = mantissa.replace(/^[+-]/, '').split('.');
  const all = (whole + fraction).replace(/^0+/, '');
  let end = all.length;
  while (all[end - 1] === '0') end--;
  const exponent = end === 0 ? 0 : Number(power) - fraction.length + all.length - end;
  return { negative: plain.startsWith('-'), digits: all.slice(0, end), exponent };
}

/** A `number` where that is exact. */
export function narrowInteger(integer: bigint): JsonNumber {
  const number = Number(integer);
  return Number.isSafeInteger(number) ? number : integer;
}

/** The part before the point, or `undefined` when it has too many digits. */
export function wholePartOf({ negative, digits, exponent }: ExactDecimal): JsonNumber | undefined {
  const length = digits.length + exponent;
  if (length > mostIntegerDigits) return undefined;
  if (length <= 0) return 0;
  return narrowInteger(BigInt((negative ? '-' : '') + digits.slice(0, length).padEnd(length, '0')));
}

/** The value of text for which `isDecimal` holds; `undefined` when it is too large. */
export function numberOf(plain: string): JsonNumber | undefined {
  const number = Number(plain);
  if (Math.abs(number) <= Number.MAX_SAFE_INTEGER) return number + 0;
  if (/^[+-]?\d+(?:\.0*)?$/.test(plain)) return wholePartOf(exactDecimalOf(plain));
  return Number.isFinite(number) ? number : undefined;
}

/** Makes a reader of numbers written in one style. Integers beyond 2^53 come as `bigint`. */
export function numberReader(style: NumberStyle = {}): (text: string) => JsonNumber | undefined {
  const mark = decimalMarkOf(style).charCodeAt(0);
  const respell = numberRespeller(style);
  return (text) => {
    const short = readShortNumber(text, mark);
    if (!Number.isNaN(short)) return short;
    const plain = respell(text);
    return plain === undefined ? undefined : numberOf(plain);
  };
}

/** Reads `inf`, `-Infinity` and `nan` in any case. */
export function readNonFinite(text: string): number | undefined {
  if (/^[+-]?nan$/i.test(text)) return Number.NaN;
  if (!/^[+-]?inf(?:inity)?$/i.test(text)) return undefined;
  return text.startsWith('-') ? Number.NEGATIVE_INFINITY : Number.POSITIVE_INFINITY;
}
