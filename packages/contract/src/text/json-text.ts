import { parse, stringify } from 'lossless-json';
import type { JsonNumber, JsonValue } from '../json.ts';

/** A JSON number's text as a value: `bigint` for a whole number that a double cannot hold. */
export function numberFromText(text: string): JsonNumber {
  const value = Number(text);
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return value;
  const whole = /^(-?\d+)(\.0+)?$/.exec(text)?.[1];
  return whole === undefined ? value : BigInt(whole);
}

const mayHoldBigInteger = /(?:^|[\s:,[])-?\d{16}/;

/** `JSON.parse` that keeps every digit of large integers. */
export function parseJson(text: string): JsonValue {
  // The native parser also runs first on the rare text that needs the slow one, so that errors read the same.
  const value: JsonValue = JSON.parse(text);
  if (!mayHoldBigInteger.test(text)) return value;
  return parse(text, null, { parseNumber: numberFromText, onDuplicateKey: ({ newValue }) => newValue }) as JsonValue;
}

/** `JSON.stringify` that writes `bigint` as a number. */
export function stringifyJson(value: unknown, indent?: number): string {
  try {
    return JSON.stringify(value, null, indent) ?? 'null';
  } catch (error) {
    if (!(error instanceof TypeError) || /circular|cyclic/i.test(error.message)) throw error;
    return stringify(value, null, indent) ?? 'null';
  }
}
