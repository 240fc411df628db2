import { isJsonNumber } from '@covenant/contract';
import { isDecimal } from '../formats/checks.ts';
import { mostIntegerDigits, narrowInteger, numberOf, readNonFinite, readShortNumber } from '../rules/readers/number.ts';
import { readBareBoolean } from '../rules/readers/words.ts';
import { Refusal } from '../rules/rule.ts';

const point = 46;
const notFinite = new Refusal('Must be a finite number.', 'finite_number');
const intType = new Refusal('Must be a whole number.', 'int_type');
const intParsing = new Refusal('Must be a whole number, written like 1250.', 'int_parsing');
const intFromFloat = new Refusal('Must be a whole number, with no fraction.', 'int_from_float');
const intTooLong = new Refusal('Has too many digits for a whole number.', 'int_parsing_size');

/** Python lets single underscores stand inside a number. */
function withoutUnderscores(text: string): string {
  return /^_|_$|__/.test(text) ? text : text.replaceAll('_', '');
}

export function laxInteger(value: unknown): unknown {
  if (typeof value === 'string') {
    const short = readShortNumber(value, -1);
    if (!Number.isNaN(short)) return short;
    const [, sign = '', digits] = /^([+-]?)([\d_]+)(?:\.0+)?$/.exec(value.trim()) ?? [];
    const plain = withoutUnderscores(digits ?? '_');
    if (plain.includes('_')) return intParsing;
    return plain.length > mostIntegerDigits ? intTooLong : narrowInteger(BigInt(sign + plain));
  }
  if (typeof value === 'number')
    return Number.isInteger(value) ? value : Number.isFinite(value) ? intFromFloat : notFinite;
  if (typeof value === 'boolean') return Number(value);
  return typeof value === 'bigint' ? value : intType;
}

const floatType = new Refusal('Must be a number.', 'float_type');
const floatParsing = new Refusal('Must be a number, written like 1250.75.', 'float_parsing');

function floatOfText(text: string): number | bigint | undefined {
  const short = readShortNumber(text, point);
  if (!Number.isNaN(short)) return short;
  // Pydantic forgives spaces around a float or underscores in it, but not both.
  const plain = text.includes('_') ? withoutUnderscores(text) : text.trim();
  return isDecimal(plain) ? (numberOf(plain) ?? Number(plain)) : readNonFinite(plain);
}

export function laxNumber(value: unknown, allowsNonFinite: boolean): unknown {
  const number = typeof value === 'string' ? floatOfText(value) : typeof value === 'boolean' ? Number(value) : value;
  if (!isJsonNumber(number)) return typeof value === 'string' ? floatParsing : floatType;
  return allowsNonFinite || typeof number === 'bigint' || Number.isFinite(number) ? number : notFinite;
}

const boolType = new Refusal('Must be true or false.', 'bool_type');
const boolParsing = new Refusal('Must be true or false, yes or no, y or n, t or f, on or off, 1 or 0.', 'bool_parsing');

export function laxBoolean(value: unknown): unknown {
  if (typeof value === 'boolean') return value;
  if (typeof value === 'string') return readBareBoolean(value) ?? boolParsing;
  const isWhole = typeof value === 'bigint' || Number.isInteger(value);
  if (!isWhole || Math.abs(Number(value)) >= 2 ** 63) return boolType;
  return Number(value) === 0 || Number(value) === 1 ? Boolean(value) : boolParsing;
}

const decimalType = new Refusal('Must be a decimal number, as text or as a number.', 'decimal_type');
const decimalParsing = new Refusal('Must be a decimal number, written like 19.90.', 'decimal_parsing');

/** Unicode lays the digits of each script out in runs of ten. */
function asciiDigit(digit: string): string {
  const code = digit.codePointAt(0) ?? 0;
  let zero = code;
  while (/\p{Nd}/u.test(String.fromCodePoint(zero - 1))) zero--;
  return String((code - zero) % 10);
}

export function laxDecimal(value: unknown, allowsNonFinite: boolean): unknown {
  if (typeof value !== 'string' && !isJsonNumber(value)) return decimalType;
  const text = String(value)
    .trim()
    .replaceAll('_', '')
    .replace(/(?![0-9])\p{Nd}/gu, asciiDigit);
  if (isDecimal(text)) return printDecimal(text) ?? decimalParsing;
  const special = readNonFinite(text.replace(/^s(?=nan$)/i, ''));
  if (special === undefined) return decimalParsing;
  return allowsNonFinite ? String(special) : notFinite;
}

/** The General Decimal Arithmetic Specification's to-scientific-string, which keeps the zeros that end a fraction. */
function printDecimal(text: string): string | undefined {
  const [mantissa = '', power = '0'] = text.split(/e/i);
  if (!Number.isSafeInteger(Number(power))) return undefined;
  const [whole = '', fraction = ''] = mantissa.replace(/^[+-]/, '').split('.');
  const digits = (whole + fraction).replace(/^0+(?=\d)/, '');
  const exponent = Number(power) - fraction.length;
  const adjusted = exponent + digits.length - 1;
  const sign = text.startsWith('-') ? '-' : '';
  if (exponent === 0) return sign + digits;
  if (exponent < 0 && adjusted >= -6) {
    const padded = digits.padStart(1 - exponent, '0');
    return `${sign}${padded.slice(0, exponent)}.${padded.slice(exponent)}`;
  }
  return `${sign}${digits[0]}${digits.length > 1 ? '.' : ''}${digits.slice(1)}E${adjusted < 0 ? '' : '+'}${adjusted}`;
}
