import type { JsonNumber } from '@covenant/contract';
import { exactDecimalOf, mostIntegerDigits } from '../rules/readers/number.ts';

/** A failure whose message is safe to show: it never holds a value. */
export class EvaluationError extends Error {}

/** `units` divided by ten to the `scale`. */
interface Scaled {
  readonly units: bigint;
  readonly scale: number;
}

const tooLarge = 10n ** BigInt(mostIntegerDigits);

/** Inside an expression every whole number is CEL's int, so that it can index a list. */
export function wholeAsInt(number: JsonNumber): JsonNumber {
  return Number.isSafeInteger(number) ? BigInt(number) : number;
}

/** A double counts as the decimal that it prints as, so that 0.1 + 0.2 is 0.3, as on paper. */
function scaledOf(number: JsonNumber): Scaled {
  if (typeof number === 'bigint') return { units: number, scale: 0 };
  if (!Number.isFinite(number)) throw new EvaluationError('a number is not finite');
  const text = String(number);
  const point = text.indexOf('.');
  if (point >= 0 && !text.includes('e'))
    return { units: BigInt(text.slice(0, point) + text.slice(point + 1)), scale: text.length - point - 1 };
  const { negative, digits, exponent } = exactDecimalOf(text);
  const units = BigInt(digits) * 10n ** BigInt(Math.max(0, exponent));
  return { units: negative ? -units : units, scale: Math.max(0, -exponent) };
}

function numberOfScaled(units: bigint, scale: number): JsonNumber {
  if (units > tooLarge || units < -tooLarge) throw new EvaluationError('a number grew too large');
  if (scale === 0) return units;
  const one = 10n ** BigInt(scale);
  return units % one === 0n ? units / one : finite(Number(`${units}e-${scale}`));
}

function finite(number: number): number {
  if (!Number.isFinite(number)) throw new EvaluationError('a number grew too large');
  return number;
}

function aligned(left: JsonNumber, right: JsonNumber): [left: bigint, right: bigint, scale: number] {
  const first = scaledOf(left);
  const second = scaledOf(right);
  const scale = Math.max(first.scale, second.scale);
  return [first.units * 10n ** BigInt(scale - first.scale), second.units * 10n ** BigInt(scale - second.scale), scale];
}

function divisible(left: JsonNumber, right: JsonNumber): [left: bigint, right: bigint, scale: number] {
  if (Number(right) === 0) throw new EvaluationError('it divides by zero');
  return aligned(left, right);
}

export function add(left: JsonNumber, right: JsonNumber): JsonNumber {
  const [first, second, scale] = aligned(left, right);
  return numberOfScaled(first + second, scale);
}

export function subtract(left: JsonNumber, right: JsonNumber): JsonNumber {
  return add(left, -right);
}

export function multiply(left: JsonNumber, right: JsonNumber): JsonNumber {
  const first = scaledOf(left);
  const second = scaledOf(right);
  return numberOfScaled(first.units * second.units, first.scale + second.scale);
}

export function divide(left: JsonNumber, right: JsonNumber): JsonNumber {
  const [dividend, divisor] = divisible(left, right);
  if (dividend % divisor === 0n) return dividend / divisor;
  const quotient = Number(dividend) / Number(divisor);
  return quotient !== 0 && Number.isFinite(quotient) ? quotient : finite(Number(left) / Number(right));
}

export function remainder(left: JsonNumber, right: JsonNumber): JsonNumber {
  const [dividend, divisor, scale] = divisible(left, right);
  return numberOfScaled(dividend % divisor, scale);
}

/** A half goes away from zero, as in a spreadsheet. */
export function round(number: JsonNumber, places: number): JsonNumber {
  if (!Number.isInteger(places) || Math.abs(places) > 300)
    throw new EvaluationError('round() needs a whole number of places');
  const { units, scale } = scaledOf(number);
  if (scale <= places) return number;
  const step = 10n ** BigInt(scale - places);
  const rounded = (units + (units < 0n ? -step : step) / 2n) / step;
  return numberOfScaled(rounded * step, scale);
}
