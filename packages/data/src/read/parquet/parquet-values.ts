import { isJsonObject, parseJson, setOwn } from '@covenant/contract';
import type { ParquetParsers, SchemaElement, SchemaTree } from 'hyparquet';

type Convert = (value: unknown) => unknown;

const utf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/** The library's own give `Date` objects, which drop microseconds, and read JSON without regard to large integers. */
export const parsers: Partial<ParquetParsers> = {
  timestampFromMilliseconds: (count) => instant(count, 3),
  timestampFromMicroseconds: (count) => instant(count, 6),
  timestampFromNanoseconds: (count) => instant(count, 9),
  dateFromDays: (days) => new Date(days * 86_400_000).toISOString().slice(0, -14),
  jsonFromBytes: (bytes) => bytes && parseJson(utf8.decode(bytes)),
};

/** Turns a column's values into JSON. It also takes decimals out of the library's hands, which would round them. */
export function converterOf({ element, children }: SchemaTree, onRounding: () => void): Convert {
  const [only] = children;
  const kind = element.converted_type ?? element.logical_type?.type;
  let convert: Convert;
  if (!only) convert = leafConverter(element, onRounding);
  else if (kind === 'LIST')
    convert = converterOf(only.children.length === 1 && only.children[0] ? only.children[0] : only, onRounding);
  else if (kind === 'MAP' && only.children[1]) {
    const convertValue = converterOf(only.children[1], onRounding);
    convert = (value) => mapEntries(value, () => convertValue);
  } else {
    const converters = new Map(children.map((child) => [child.element.name, converterOf(child, onRounding)]));
    convert = (value) => mapEntries(value, (key) => converters.get(key) ?? plain);
  }
  return function throughLists(value: unknown): unknown {
    if (value === null || value === undefined) return null;
    return Array.isArray(value) ? value.map(throughLists) : convert(value);
  };
}

function leafConverter(element: SchemaElement, onRounding: () => void): Convert {
  const { logical_type: logical, converted_type: converted } = element;
  if (converted === 'DECIMAL' || logical?.type === 'DECIMAL') {
    const scale = logical?.type === 'DECIMAL' ? logical.scale : (element.scale ?? 0);
    delete element.converted_type;
    return (value) =>
      decimal(value instanceof Uint8Array ? signedInteger(value) : BigInt(value as number), scale, onRounding);
  }
  if (logical?.type === 'TIME' || converted === 'TIME_MILLIS' || converted === 'TIME_MICROS') {
    const unit = logical?.type === 'TIME' ? logical.unit : converted === 'TIME_MILLIS' ? 'MILLIS' : 'MICROS';
    return (value) => instant(BigInt(value as number), { MILLIS: 3, MICROS: 6, NANOS: 9 }[unit]).slice(11);
  }
  return element.type === 'FLOAT' ? (value) => shortestFloat(value as number) : plain;
}

function plain(value: unknown): unknown {
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : value;
  if (value instanceof Uint8Array) return textOrBase64(value);
  if (value instanceof Date) return value.toISOString();
  if (Array.isArray(value)) return value.map(plain);
  return isJsonObject(value) ? mapEntries(value, () => plain) : (value ?? null);
}

function mapEntries(value: unknown, converterFor: (key: string) => Convert): unknown {
  if (!isJsonObject(value)) return plain(value);
  const object = {};
  for (const [key, child] of Object.entries(value)) setOwn(object, key, converterFor(key)(child));
  return object;
}

function instant(count: bigint, digits: number): string {
  const unit = 10n ** BigInt(digits);
  const fraction = ((count % unit) + unit) % unit;
  const seconds = new Date(Number((count - fraction) / unit) * 1000).toISOString().slice(0, -5);
  return `${seconds}${`.${String(fraction).padStart(digits, '0')}`.replace(/\.?0*$/, '')}Z`;
}

function decimal(unscaled: bigint, scale: number, onRounding: () => void): unknown {
  const unit = 10n ** BigInt(scale);
  if (unscaled % unit === 0n) return plain(unscaled / unit);
  if (String(unscaled).replace(/^-|0+$/g, '').length > 15) onRounding();
  return Number(`${unscaled}e-${scale}`);
}

function signedInteger(bytes: Uint8Array): bigint {
  return BigInt.asIntN(
    bytes.length * 8,
    bytes.reduce((value, byte) => (value << 8n) | BigInt(byte), 0n),
  );
}

/** The 0.1 that was written, not the 0.10000000149 that 32 bits make of it. */
function shortestFloat(value: number): number {
  for (let digits = 6; digits <= 9; digits++) {
    const shorter = Number(value.toPrecision(digits));
    if (Math.fround(shorter) === value) return shorter;
  }
  return value;
}

function textOrBase64(bytes: Uint8Array): string {
  try {
    return utf8.decode(bytes);
  } catch {
    return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  }
}
