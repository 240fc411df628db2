import { isDay } from '../../formats/calendar.ts';

/** What a clock and a calendar show. */
export interface Moment {
  readonly year: number;
  readonly month: number;
  readonly day: number;
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  /** The digits after the seconds' point, as written. */
  readonly fraction: string;
  /** Minutes ahead of UTC, where that is known. */
  readonly offset: number | undefined;
}

export const midnight = { hour: 0, minute: 0, second: 0, fraction: '', offset: undefined } as const;

export type Day = Pick<Moment, 'year' | 'month' | 'day'>;
export type Clock = Omit<Moment, keyof Day>;

/** Spelt out because spreading two objects takes microseconds, and this runs for each cell. */
export function momentOn({ year, month, day }: Day, { hour, minute, second, fraction, offset }: Clock): Moment {
  return { year, month, day, hour, minute, second, fraction, offset };
}

export function exists({ year, month, day, hour, minute, second, offset = 0 }: Moment): boolean {
  const inDay = hour < 24 && minute < 60 && second < 60 && Math.abs(offset) < 1440;
  return inDay && year >= 0 && year <= 9999 && isDay(year, month, day);
}

export function isMidnight({ hour, minute, second, fraction }: Moment): boolean {
  return hour + minute + second + Number(fraction) === 0;
}

/** Whole seconds as milliseconds since 1970. A moment with no offset is in UTC. */
export function epochOf({ year, month, day, hour, minute, second, offset = 0 }: Moment): number {
  // Date.UTC takes the years 0 to 99 for 1900 to 1999; the calendar repeats after 400 years.
  return Date.UTC(year + 400, month - 1, day, hour, minute - offset, second) - 146_097 * 86_400_000;
}

export function momentAt(epoch: number, fraction: string, offset = 0): Moment {
  const clock = new Date(epoch + offset * 60_000);
  return {
    year: clock.getUTCFullYear(),
    month: clock.getUTCMonth() + 1,
    day: clock.getUTCDate(),
    hour: clock.getUTCHours(),
    minute: clock.getUTCMinutes(),
    second: clock.getUTCSeconds(),
    fraction,
    offset,
  };
}

export function momentOfDate(date: Date): Moment {
  const milliseconds = date.getUTCMilliseconds();
  return momentAt(date.getTime(), milliseconds === 0 ? '' : padded(milliseconds, 3));
}

/** Seconds since 1970, or milliseconds where seconds would be past the year 2603, as in Pydantic. */
export function momentOfUnixTime(time: number): Moment {
  const perSecond = Math.abs(time) > 2e10 ? 1000 : 1;
  const whole = Math.floor(time / perSecond);
  const microseconds = Math.round(((time - whole * perSecond) / perSecond) * 1e6);
  const fraction = padded(microseconds % 1e6, 6).replace(/(?:000)+$/, '');
  return momentAt((whole + Math.floor(microseconds / 1e6)) * 1000, fraction);
}

export function padded(number: number, width = 2): string {
  return String(number).padStart(width, '0');
}

export function printDate({ year, month, day }: Moment): string {
  return `${padded(year, 4)}-${padded(month)}-${padded(day)}`;
}

export function printTime({ hour, minute, second, fraction, offset }: Clock): string {
  const clock = `${padded(hour)}:${padded(minute)}:${padded(second)}${fraction && `.${fraction}`}`;
  if (offset === undefined) return clock;
  if (offset === 0) return `${clock}Z`;
  const size = Math.abs(offset);
  return `${clock}${offset < 0 ? '-' : '+'}${padded(Math.floor(size / 60))}:${padded(size % 60)}`;
}

export function printDateTime(moment: Moment): string {
  return `${printDate(moment)}T${printTime(moment)}`;
}

/** Reads `Z`, `UTC`, `+01:00`, `-0530`, `+01` or `GMT+1` as minutes. */
export function readOffset(text: string): number | undefined {
  if (/^(?:z|utc?|gmt)$/i.test(text)) return 0;
  const [, sign, hours, minutes = '0'] = /^(?:utc|gmt)?([+-])([01]?\d|2[0-3])(?::?([0-5]\d))?$/i.exec(text) ?? [];
  if (sign === undefined) return undefined;
  const size = Number(hours) * 60 + Number(minutes);
  return sign === '-' ? 0 - size : size;
}

/** POSIX's rule for two digits: 69 to 99 are in the 1900s. */
export function readYear(digits: string): number {
  const year = Number(digits);
  return digits.length > 2 ? year : year + (year >= 69 ? 1900 : 2000);
}

const months = 'january february march april may june july august september october november december'.split(' ');

/** From 1, for an English name or three or more of its first letters; 0 for any other word. */
export function readMonthName(word: string): number {
  const start = word.toLowerCase();
  return start.length < 3 ? 0 : months.findIndex((month) => month.startsWith(start)) + 1;
}

/** NaN for an hour that a 12-hour clock does not have. */
export function hourOfDay(hour: number, half: string | undefined): number {
  if (half === undefined) return hour;
  return hour > 12 ? Number.NaN : (hour % 12) + (/^p/i.test(half) ? 12 : 0);
}
