import { isJsonNumber } from '@covenant/contract';
import { Refusal } from '../rules/rule.ts';

const second = 1_000_000n;
const minute = 60n * second;
const hour = 60n * minute;
const day = 24n * hour;
const year = 365n * day;
const tooLong = 1_000_000_000n * day;

const dateUnits: Readonly<Record<string, bigint>> = { Y: year, M: 30n * day, W: 7n * day, D: day };
const timeUnits: Readonly<Record<string, bigint>> = { H: hour, M: minute, S: second };

function readIso(text: string): bigint | undefined {
  const [matched, datePart = '', timePart = ''] =
    /^P((?:\d+(?:[.,]\d*)?[YMWD])*)(?:T((?:\d+(?:[.,]\d*)?[HMS])*))?$/.exec(text) ?? [];
  // Only the last amount may have a fraction.
  if (matched === undefined || datePart + timePart === '' || /[.,]\d*\D./.test(datePart + timePart)) return undefined;
  let total = 0n;
  for (const [part, units] of [
    [datePart, dateUnits],
    [timePart, timeUnits],
  ] as const) {
    for (const [, whole = '', fraction = '', letter = ''] of part.matchAll(/(\d+)[.,]?(\d*)(\D)/g)) {
      const unit = units[letter] ?? 0n;
      if (Number(whole) >= 2 ** 32) return undefined;
      total += BigInt(whole) * unit + BigInt(Math.round(Number(`0.${fraction}`) * Number(unit)));
    }
  }
  return total;
}

function readClock(text: string): bigint | undefined {
  const [, hours, minutes = '', seconds = '0', fraction = ''] =
    /^(\d+):([0-5]\d)(?::([0-5]\d)(?:[.,](\d+))?)?$/.exec(text) ?? [];
  if (hours === undefined || text.length < 5) return undefined;
  return (
    BigInt(hours) * hour +
    BigInt(minutes) * minute +
    BigInt(seconds) * second +
    BigInt(fraction.slice(0, 6).padEnd(6, '0'))
  );
}

/** Python's own spelling: `2 days, 09:30:15`. */
function readDays(text: string): bigint | undefined {
  const [, days, clock = ''] = /^(\d+) ?d(?:ays?)?,? ?(.*)$/i.exec(text) ?? [];
  if (days === undefined) return readClock(text);
  const rest = clock === '' ? 0n : readClock(clock);
  return rest === undefined || rest >= day ? undefined : BigInt(days) * day + rest;
}

/** In microseconds. A month is 30 days and a year 365, as in Pydantic. */
export function readDuration(text: string): bigint | undefined {
  if (text.length > 200) return undefined;
  const unsigned = text.replace(/^[+-]/, '');
  const size = unsigned.startsWith('P') ? readIso(unsigned) : readDays(unsigned);
  return size !== undefined && text.startsWith('-') ? -size : size;
}

function ofSeconds(seconds: number): bigint | undefined {
  if (!Number.isFinite(seconds)) return undefined;
  const whole = Math.trunc(seconds);
  return BigInt(whole) * second + BigInt(Math.round((seconds - whole) * 1e6));
}

/** ISO 8601, from microseconds. */
export function printDuration(duration: bigint): string {
  const size = duration < 0n ? -duration : duration;
  const part = (count: bigint, letter: string): string => (count === 0n ? '' : `${count}${letter}`);
  const fraction = `.${String(size % second).padStart(6, '0')}`.replace(/\.?0*$/, '');
  const seconds = size % minute === 0n ? '' : `${(size % minute) / second}${fraction}S`;
  const date = part(size / year, 'Y') + part((size % year) / day, 'D');
  const time = part((size % day) / hour, 'H') + part((size % hour) / minute, 'M') + seconds;
  return size === 0n ? 'PT0S' : `${duration < 0n ? '-' : ''}P${date}${time && `T${time}`}`;
}

export function laxDuration(value: unknown): unknown {
  if (typeof value !== 'string' && typeof value !== 'boolean' && !isJsonNumber(value)) {
    return new Refusal('Must be a duration.', 'time_delta_type');
  }
  const duration = typeof value === 'string' ? readDuration(value) : ofSeconds(Number(value));
  if (duration !== undefined && duration < tooLong && duration > -tooLong) return printDuration(duration);
  return new Refusal('Must be a duration, such as P3DT4H, 04:30:00 or a number of seconds.', 'time_delta_parsing');
}
