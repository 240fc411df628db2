import type { JsonObject } from '@covenant/contract';
import { isDate, isDateTime } from '../../formats/calendar.ts';
import { textOption } from '../options.ts';
import { type DateStyle, dateTimePrinter, localClock, momentReader, usualDateTimeReader } from '../readers/date.ts';
import { exists, isMidnight, type Moment, momentOfDate, momentOfUnixTime, printDate } from '../readers/moment.ts';
import { type Coercion, Lossy, Refusal, type RuleFunction, type RuleOption, type RuleSite } from '../rule.ts';
import { nullOutcome } from './conversion.ts';

const styleOptions: readonly RuleOption[] = [
  {
    name: 'format',
    label: 'Written as',
    description: 'How the text is written, as DD/MM/YYYY HH:mm or %d/%m/%Y %H:%M. ISO text is still read.',
    kind: 'date-format',
    example: 'DD/MM/YYYY',
  },
  {
    name: 'timezone',
    label: 'Time zone',
    description: 'The zone of times that name none: an IANA name or an offset. UTC by default.',
    kind: 'timezone',
    example: 'Europe/Oslo',
  },
];

function styleOf(options: JsonObject): DateStyle {
  return { format: textOption(options, 'format'), timezone: textOption(options, 'timezone') };
}

/** Makes a function that gives the one moment that a value means, null where the field allows it, or a refusal. */
function momentFinder(
  style: DateStyle,
  site: RuleSite,
  code: 'date' | 'datetime',
): (value: unknown) => Moment | Refusal | null {
  const read = momentReader(style);
  const [noun, example] = code === 'date' ? ['a date', '2025-03-14'] : ['a date and time', '2025-03-14T09:30:00Z'];
  const spelling = style.format === undefined ? `such as ${example}` : `written as ${style.format}`;
  const unreadable = new Refusal(`Must be ${noun} that exists, ${spelling}.`, `${code}_parsing`);
  const ambiguous = new Refusal(
    `Can be read as more than one day. Write it like ${example}, or give the coercion a format such as DD/MM/YYYY.`,
    `${code}_parsing`,
  );
  const wrongType = new Refusal(`Must be ${noun}.`, `${code}_type`);
  const onNull = nullOutcome(site, wrongType);
  const fromText = (text: string): Moment | Refusal => {
    const readings = read(text);
    return readings.length > 1 ? ambiguous : (readings[0] ?? unreadable);
  };
  const checked = (moment: Moment): Moment | Refusal => (exists(moment) ? moment : unreadable);
  return (value) => {
    if (typeof value === 'string') return fromText(value);
    if (value instanceof Date) return checked(momentOfDate(value));
    if (typeof value !== 'number' && typeof value !== 'bigint') return value === null ? onNull : wrongType;
    // A format such as YYYYMMDD also describes numbers, which are then no Unix time.
    return style.format === undefined ? checked(momentOfUnixTime(Number(value))) : fromText(String(value));
  };
}

export const coerceToDatetime: Coercion = {
  name: 'coerce_to_datetime',
  label: 'Convert to a date and time',
  description:
    'Reads ISO text, Unix time, date objects and spellings that can mean one day only, and gives RFC 3339 text.',
  fits: ['string'],
  accepts: ['string', 'number'],
  gives: ['string'],
  givesFormat: 'date-time',
  options: styleOptions,
  build(options: JsonObject, site: RuleSite): RuleFunction {
    const style = styleOf(options);
    const find = momentFinder(style, site, 'datetime');
    const print = dateTimePrinter(style);
    const readUsual = usualDateTimeReader(style);
    return (value) => {
      const usual = typeof value === 'string' ? readUsual(value) : undefined;
      if (usual !== undefined) return usual;
      if (typeof value === 'string' && isDateTime(value)) return value.toUpperCase();
      const moment = find(value);
      return moment === null || moment instanceof Refusal ? moment : print(moment);
    };
  },
};

const outOfRange = new Refusal('Must be a date in the years 0 to 9999.', 'date_parsing');

export const coerceToDate: Coercion = {
  name: 'coerce_to_date',
  label: 'Convert to a date',
  description: 'Reads what coerce_to_datetime reads, and gives YYYY-MM-DD. A time of day is dropped with a warning.',
  fits: ['string'],
  accepts: ['string', 'number'],
  gives: ['string'],
  givesFormat: 'date',
  options: styleOptions,
  build(options: JsonObject, site: RuleSite): RuleFunction {
    const style = styleOf(options);
    const find = momentFinder(style, site, 'date');
    const toLocal = localClock(style);
    return (value) => {
      if (typeof value === 'string' && style.format === undefined && isDate(value)) return value;
      const moment = find(value);
      if (moment === null || moment instanceof Refusal) return moment;
      const local = toLocal(moment);
      if (!exists(local)) return outOfRange;
      return isMidnight(local) ? printDate(local) : new Lossy(printDate(local), 'The time of day was dropped.');
    };
  },
};
