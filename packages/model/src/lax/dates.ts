import { isJsonNumber } from '@covenant/contract';
import { isDate } from '../formats/calendar.ts';
import {
  exists,
  isMidnight,
  type Moment,
  midnight,
  momentAt,
  momentOfDate,
  momentOfUnixTime,
  padded,
  printDate,
  printDateTime,
  printTime,
  readOffset,
} from '../rules/readers/moment.ts';
import { Refusal } from '../rules/rule.ts';

const clockText = /^(\d\d):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?([Zz]|[+\u2212-]\d\d:?\d\d)?$/;
const unixText = /^[+-]?(?:\d+|(?:\d+\.\d*|\.\d+)(?:[eE][+-]?\d+)?)$/;

/** Python keeps microseconds, and prints all six digits or none. */
function inMicroseconds(moment: Moment): Moment {
  const fraction = moment.fraction.slice(0, 6).padEnd(6, '0');
  return { ...moment, fraction: fraction === '000000' ? '' : fraction };
}

function momentOfText(date: string, clock: string | undefined): Moment | undefined {
  if (!isDate(date)) return undefined;
  const day = { year: Number(date.slice(0, 4)), month: Number(date.slice(5, 7)), day: Number(date.slice(8)) };
  if (clock === undefined) return { ...day, ...midnight };
  const [, hour, minute, second = 0, fraction = '', zone] = clockText.exec(clock) ?? [];
  const offset = zone === undefined ? undefined : (readOffset(zone.replace('\u2212', '-')) ?? Number.NaN);
  return { ...day, hour: Number(hour), minute: Number(minute), second: Number(second), fraction, offset };
}

function findMoment(value: string | number | bigint | Date): Moment | undefined {
  if (value instanceof Date) return momentOfDate(value);
  if (typeof value !== 'string' || unixText.test(value)) return momentOfUnixTime(Number(value));
  if (value.length === 10) return momentOfText(value, undefined);
  return /[Tt _]/.test(value.charAt(10)) ? momentOfText(value.slice(0, 10), value.slice(11)) : undefined;
}

function readMoment(value: string | number | bigint | Date): Moment | undefined {
  const moment = findMoment(value);
  return moment && exists(moment) ? inMicroseconds(moment) : undefined;
}

function canBeMoment(value: unknown): value is string | number | bigint | Date {
  return typeof value === 'string' || isJsonNumber(value) || value instanceof Date;
}

const dateHelp = 'Must be a date that exists, such as 2025-03-14.';

export function laxDate(value: unknown): unknown {
  if (!canBeMoment(value)) return new Refusal('Must be a date.', 'date_type');
  const moment = readMoment(value);
  if (!moment) return new Refusal(dateHelp, 'date_from_datetime_parsing');
  if (!isMidnight(moment)) return new Refusal('Must be a date with no time of day.', 'date_from_datetime_inexact');
  return moment.year === 0 ? new Refusal(dateHelp, 'date_parsing') : printDate(moment);
}

const dateTimeHelp = 'Must be a date and time that exists, such as 2025-03-14T09:30:00Z.';

export function laxDateTime(value: unknown): unknown {
  if (!canBeMoment(value)) return new Refusal('Must be a date and time.', 'datetime_type');
  const moment = readMoment(value);
  if (moment && moment.year > 0) return printDateTime(moment);
  return new Refusal(
    dateTimeHelp,
    !moment && typeof value === 'string' ? 'datetime_from_date_parsing' : 'datetime_parsing',
  );
}

function timeOfSeconds(seconds: number): Moment | undefined {
  const microseconds = Math.round(seconds * 1e6);
  if (!(seconds >= 0 && microseconds < 86_400e6)) return undefined;
  return momentAt(Math.floor(microseconds / 1e6) * 1000, padded(microseconds % 1e6, 6));
}

export function laxTime(value: unknown): unknown {
  if (typeof value !== 'string' && !isJsonNumber(value)) return new Refusal('Must be a time of day.', 'time_type');
  const moment = typeof value === 'string' ? momentOfText('2000-01-01', value) : timeOfSeconds(Number(value));
  if (moment && exists(moment)) return printTime(inMicroseconds(moment));
  return new Refusal('Must be a time of day, such as 09:30 or 09:30:00Z.', 'time_parsing');
}
