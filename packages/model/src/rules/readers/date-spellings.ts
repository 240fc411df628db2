import {
  type Clock,
  type Day,
  exists,
  hourOfDay,
  type Moment,
  midnight,
  momentOfUnixTime,
  momentOn,
  printDate,
  readMonthName,
  readOffset,
  readYear,
} from './moment.ts';

const longestSpelling = 80;
const compact = /^(\d{4})(\d\d)(\d\d)(?:T?(\d\d)(\d\d)(\d\d)?(?:\.(\d+))?(Z|[+-]\d\d(?::?\d\d)?)?)?$/i;
const clockAtEnd =
  /(?:T|,? +(?:at )?)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?(?:([ap])\.?m\.?)? ?((?:z|utc?|gmt)?(?:[+-][\d:]+)?)$/i;
/** As `date` and C's `ctime` print it: `Tue Mar  4 10:00:00 UTC 2025`. */
const yearAfterClock = /( \d\d:\d\d:\d\d(?: (?:utc|gmt|[+-]\d{4}))?) (\d{4})$/i;
/** As Oracle prints it: `01-JAN-14 10.30.00.000000 PM`. */
const dottedClock = / (\d\d)\.(\d\d)\.(\d\d)(?=(?:\.\d+)? [ap]m\b)/i;
const weekday = /^(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?\.?,? +/i;

/** Every moment that a text can mean. More than one is a guess that nobody should make silently. */
export function readingsOf(written: string): Moment[] {
  const text = written.trim();
  if (text.length > longestSpelling) return [];
  const packed = readCompact(text);
  if (packed) return [packed];
  // Shorter runs of digits are more often a year or a spreadsheet's day number than a time in early 1970.
  if (/^-?\d{9,13}(?:\.\d+)?$/.test(text)) return [momentOfUnixTime(Number(text))].filter(exists);
  const usual = text.replace(yearAfterClock, ' $2$1').replace(dottedClock, ' $1:$2:$3');
  const time = clockAtEnd.exec(usual);
  const clock = time ? readClock(time) : midnight;
  if (!clock) return [];
  const readings = daysOf(usual.slice(0, time?.index).replace(weekday, ''))
    .map((day) => momentOn(day, clock))
    .filter(exists);
  return readings.length < 2 ? readings : [...new Map(readings.map((each) => [printDate(each), each])).values()];
}

function readCompact(text: string): Moment | undefined {
  const [, year, month, day, hour = 0, minute = 0, second = 0, fraction = '', zone] = compact.exec(text) ?? [];
  // Twelve digits alone are also the milliseconds of a time before September 2001.
  if (year === undefined || (/^\d{12}$/.test(text) && !/^(?:19|20)/.test(text))) return undefined;
  const moment = {
    year: Number(year),
    month: Number(month),
    day: Number(day),
    hour: Number(hour),
    minute: Number(minute),
    second: Number(second),
    fraction,
    offset: zone === undefined ? undefined : (readOffset(zone) ?? Number.NaN),
  };
  return exists(moment) ? moment : undefined;
}

function readClock([, hour, minute, second = '0', fraction = '', half, zone]: RegExpExecArray): Clock | undefined {
  const offset = zone ? readOffset(zone) : undefined;
  if (zone && offset === undefined) return undefined;
  return { hour: hourOfDay(Number(hour), half), minute: Number(minute), second: Number(second), fraction, offset };
}

function daysOf(text: string): Day[] {
  const day = (year: string, month: number | string, date: string): Day => ({
    year: readYear(year),
    month: Number(month),
    day: Number(date),
  });
  const [, first = '', , second = '', third = ''] = /^(\d{1,4})([-/. ])(\d\d?)\2(\d{1,4})$/.exec(text) ?? [];
  if (first.length === 4) return third.length <= 2 ? [day(first, second, third)] : [];
  if (first.length === 1 || first.length === 2) {
    if (third.length % 2 === 1) return [];
    const yearLast = [day(third, second, first), day(third, first, second)];
    return third.length === 2 && first.length === 2 ? [...yearLast, day(first, second, third)] : yearLast;
  }
  const dayFirst = /^(\d\d?)(?:st|nd|rd|th|\.)?[-/ ]?([a-z]{3,9})\.?[-/, ]{0,2}(\d{4}|\d\d)$/i.exec(text);
  if (dayFirst) return [day(dayFirst[3] ?? '', readMonthName(dayFirst[2] ?? ''), dayFirst[1] ?? '')];
  const monthFirst = /^([a-z]{3,9})\.?[-/ ]{1,2}(\d\d?)(?:st|nd|rd|th)?[-/, ]{1,2}(\d{4}|\d\d)$/i.exec(text);
  if (monthFirst) return [day(monthFirst[3] ?? '', readMonthName(monthFirst[1] ?? ''), monthFirst[2] ?? '')];
  const yearFirst = /^(\d{4})[-/ ]([a-z]{3,9})[-/ ](\d\d?)$/i.exec(text);
  if (yearFirst) return [day(yearFirst[1] ?? '', readMonthName(yearFirst[2] ?? ''), yearFirst[3] ?? '')];
  const ideographs = /^(\d{4})[年년] ?(\d\d?)[月월] ?(\d\d?)[日일]$/.exec(text);
  return ideographs ? [day(ideographs[1] ?? '', ideographs[2] ?? '', ideographs[3] ?? '')] : [];
}
