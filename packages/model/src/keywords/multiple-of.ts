import type { JsonNumber } from '@covenant/contract';

/** Whether one number divides the other when both are read as the decimals that they print as. */
export function isMultipleOf(value: JsonNumber, divisor: JsonNumber): boolean {
  if (typeof value === 'number' && !Number.isFinite(value)) return false;
  if (Number.isSafeInteger(value) && Number.isSafeInteger(divisor)) return Number(value) % Number(divisor) === 0;
  const dividend = toDecimal(value);
  const unit = toDecimal(divisor);
  const shift = dividend.exponent - unit.exponent;
  if (shift >= 0) return (dividend.digits * 10n ** BigInt(shift)) % unit.digits === 0n;
  return dividend.digits % (unit.digits * 10n ** BigInt(-shift)) === 0n;
}

function toDecimal(value: JsonNumber): { digits: bigint; exponent: number } {
  const [mantissa = '', exponent = '0'] = String(value).split('e');
  const [whole = '', fraction = ''] = mantissa.split('.');
  return { digits: BigInt(whole + fraction), exponent: Number(exponent) - fraction.length };
}
