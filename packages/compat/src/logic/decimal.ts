import type { JsonNumber } from '@covenant/contract';

/** How many digits a number has after the point, as it is written. */
export function placesOf(value: JsonNumber): number {
  return Number.isInteger(value) ? 0 : Math.max(0, -partsOf(value).exponent);
}

/** The number times 10 to the `places`, exactly. `places` must be at least its own. */
export function toScaled(value: JsonNumber, places: number): bigint {
  const { digits, exponent } = partsOf(value);
  return digits * 10n ** BigInt(exponent + places);
}

export function fromScaled(scaled: bigint, places: number): JsonNumber {
  const unit = 10n ** BigInt(places);
  const value = Number(`${scaled}e-${places}`);
  return scaled % unit === 0n && !Number.isSafeInteger(value) ? scaled / unit : value;
}

export function isMultiple(value: JsonNumber, step: JsonNumber): boolean {
  if (step === 1) return typeof value === 'bigint' || Number.isInteger(value);
  if (typeof value === 'number' && !Number.isFinite(value)) return false;
  const places = Math.max(placesOf(value), placesOf(step));
  return toScaled(value, places) % toScaled(step, places) === 0n;
}

function partsOf(value: JsonNumber): { digits: bigint; exponent: number } {
  if (Number.isSafeInteger(value)) return { digits: BigInt(value), exponent: 0 };
  const [mantissa = '', power = '0'] = String(value).split('e');
  const [whole = '', fraction = ''] = mantissa.split('.');
  return { digits: BigInt(whole + fraction), exponent: Number(power) - fraction.length };
}
