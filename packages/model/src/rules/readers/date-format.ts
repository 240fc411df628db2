import {
  epochOf,
  exists,
  hourOfDay,
  type Moment,
  midnight,
  momentAt,
  readMonthName,
  readOffset,
  readYear,
} from './moment.ts';

/** What each strftime directive reads. The group's name says where the text goes. */
const directives = new Map([
  ['Y', '(?<year>\\d{4})'],
  ['y', '(?<year>\\d\\d)'],
  ['m', '(?<month>1[0-2]|0?[1-9])'],
  ['b', '(?<month>[a-z]{3,9})'],
  ['B', '(?<month>[a-z]{3,9})'],
  ['d', '(?<day>3[01]|[12]\\d|0?[1-9])'],
  ['e', '(?<day>3[01]|[12]\\d|0?[1-9])'],
  ['j', '(?<dayOfYear>\\d{1,3})'],
  ['a', '(?<weekday>[a-z]{3,9})'],
  ['A', '(?<weekday>[a-z]{3,9})'],
  ['H', '(?<hour>2[0-3]|[01]?\\d)'],
  ['I', '(?<hour>1[0-2]|0?[1-9])'],
  ['p', '(?<half>[ap]m)'],
  ['M', '(?<minute>[0-5]?\\d)'],
  ['S', '(?<second>[0-5]?\\d)'],
  ['f', '(?<fraction>\\d{1,9})'],
  ['z', '(?<zone>z|[+-]\\d\\d(?::?\\d\\d)?)'],
  ['Z', '(?<zone>z|utc|gmt)'],
  ['%', '%'],
]);

// biome-ignore format: a table
const letterTokens = new Map([
  ['YYYY', '%Y'], ['yyyy', '%Y'], ['YY', '%y'], ['yy', '%y'], ['MMMM', '%B'], ['MMM', '%b'], ['mmmm', '%B'],
  ['mmm', '%b'], ['MON', '%b'], ['MM', '%m'], ['M', '%m'], ['DD', '%d'], ['dd', '%d'], ['D', '%d'], ['d', '%d'],
  ['dddd', '%A'], ['ddd', '%a'], ['EEEE', '%A'], ['EEE', '%a'], ['HH24', '%H'], ['HH', '%H'], ['H', '%H'], ['hh', '%H'],
  ['h', '%H'], ['MI', '%M'], ['mm', '%m'], ['m', '%m'], ['ss', '%S'], ['SS', '%S'], ['s', '%S'], ['SSS', '%f'],
  ['SSSSSS', '%f'], ['A', '%p'], ['a', '%p'], ['Z', '%z'], ['ZZ', '%z'], ['XXX', '%z'], ['T', 'T'],
]);

/** Respells `DD/MM/YYYY HH:mm` as strftime. As in spreadsheets, an `mm` that follows the hour is minutes. */
function toStrftime(format: string): string {
  if (format.includes('%')) return format.replaceAll('%F', '%Y-%m-%d').replaceAll('%T', '%H:%M:%S');
  return format
    .replace(/'([^']*)'|MON|MI|HH24|([a-zA-Z])\2*/g, (token, quoted: string | undefined) => {
      const directive = quoted ?? letterTokens.get(token);
      if (directive === undefined) throw new SyntaxError(`"${token}" is not a part of a date`);
      return directive;
    })
    .replace(/(%H[:.]?)%m/, '$1%M');
}

/** A date format with a named group for each part. Throws a `SyntaxError` that says what is wrong with it. */
export function dateFormatPattern(format: string): RegExp {
  const source = toStrftime(format.trim()).replace(/%-?(.?)|\s+|[^\w]/gs, (token, letter: string | undefined) => {
    if (letter === undefined) return token.trim() === '' ? '\\s{1,9}' : `\\${token}`;
    const directive = directives.get(letter);
    if (directive === undefined) throw new SyntaxError(`"${token}" is not a part of a date`);
    return directive;
  });
  const parts = Array.from(source.matchAll(/\(\?<(\w+)>/g), ([, part]) => part);
  const twice = parts.find((part, index) => parts.indexOf(part) !== index);
  if (twice) throw new SyntaxError(`it has the ${twice} twice`);
  const absent = (parts.includes('dayOfYear') ? ['year'] : ['year', 'month']).find((part) => !parts.includes(part));
  if (absent) throw new SyntaxError(`it has no ${absent}`);
  return new RegExp(`^${source}$`, 'i');
}

export function formatReader(format: string): (text: string) => Moment | undefined {
  const pattern = dateFormatPattern(format);
  return (text) => {
    const groups = pattern.exec(text.trim())?.groups;
    const moment = groups && momentOf(groups);
    return moment && exists(moment) ? moment : undefined;
  };
}

function momentOf(groups: Partial<Record<string, string>>): Moment | undefined {
  const {
    year = '',
    month = '1',
    day = 1,
    dayOfYear,
    hour = 0,
    half,
    minute = 0,
    second = 0,
    fraction = '',
    zone,
  } = groups;
  const moment = {
    year: readYear(year),
    month: Number(month) || readMonthName(month),
    day: Number(day),
    hour: hourOfDay(Number(hour), half),
    minute: Number(minute),
    second: Number(second),
    fraction,
    offset: zone === undefined ? undefined : (readOffset(zone) ?? Number.NaN),
  };
  if (dayOfYear === undefined) return moment;
  const counted = momentAt(epochOf({ ...midnight, year: moment.year, month: 1, day: Number(dayOfYear) }), '');
  return counted.year === moment.year ? { ...moment, month: counted.month, day: counted.day } : undefined;
}
