import { isDate, isDateTime, isLocalDateTime, isUsualDateTime } from '../../formats/calendar.ts';
import { formatReader } from './date-format.ts';
import { readingsOf } from './date-spellings.ts';
import { epochOf, isMidnight, type Moment, printDate, printDateTime } from './moment.ts';
import { placeIn, shiftTo, timeZoneOf } from './time-zone.ts';

export interface DateStyle {
  /** strftime (`%d/%m/%Y`) or letters (`DD/MM/YYYY`). ISO text is read beside it. */
  readonly format?: string | undefined;
  /** Where a time with no zone was read from the clock. The default is UTC. */
  readonly timezone?: string | undefined;
}

/** Makes a function that gives all that a text can mean in this style. */
export function momentReader({ format }: DateStyle): (text: string) => Moment[] {
  if (format === undefined) return readingsOf;
  const read = formatReader(format);
  return (text) => {
    const moment = read(text);
    if (moment) return [moment];
    // What was cleaned once must pass again.
    return /^\d{4}-\d\d-\d\d(?:T|$)/.test(text) ? readingsOf(text) : [];
  };
}

/** Makes a function that writes a moment as RFC 3339, in the style's zone if it has none. */
export function dateTimePrinter({ timezone = 'UTC' }: DateStyle): (moment: Moment) => string {
  const zone = timeZoneOf(timezone);
  return (moment) => printDateTime(moment.offset === undefined ? placeIn(zone, moment) : moment);
}

/** Makes the quick reader of what most files hold: RFC 3339, or a database's `2025-03-14 09:30:00` in UTC. */
export function usualDateTimeReader({ format, timezone }: DateStyle): (text: string) => string | undefined {
  const takesUtc = format === undefined && timezone === undefined;
  return (text) => {
    if (isUsualDateTime(text)) return text;
    return takesUtc && isLocalDateTime(text) ? `${text.slice(0, 10)}T${text.slice(11)}Z` : undefined;
  };
}

/** Makes a function that gives the clock whose day counts: the style's zone, or else the one written. */
export function localClock({ timezone }: DateStyle): (moment: Moment) => Moment {
  const zone = timezone === undefined ? undefined : timeZoneOf(timezone);
  return (moment) => (zone && moment.offset !== undefined ? shiftTo(zone, moment) : moment);
}

function only(readings: readonly Moment[]): Moment | undefined {
  return readings.length === 1 ? readings[0] : undefined;
}

/** Makes a reader that gives RFC 3339 text, or `undefined` for text that means no moment or several. */
export function dateTimeReader(style: DateStyle = {}): (text: string) => string | undefined {
  const read = momentReader(style);
  const print = dateTimePrinter(style);
  const readUsual = usualDateTimeReader(style);
  return (text) => {
    const usual = readUsual(text);
    if (usual !== undefined) return usual;
    const moment = only(read(text));
    if (moment) return print(moment);
    return isDateTime(text) ? text.toUpperCase() : undefined;
  };
}

/** Makes a reader that gives `YYYY-MM-DD`. Text with a time other than midnight gives `undefined`. */
export function dateReader(style: DateStyle = {}): (text: string) => string | undefined {
  const read = momentReader(style);
  const toLocal = localClock(style);
  return (text) => {
    if (style.format === undefined && isDate(text)) return text;
    const moment = only(read(text));
    const local = moment && toLocal(moment);
    return local && isMidnight(local) ? printDate(local) : undefined;
  };
}

/** The moment of ISO text, with or without a time or a zone. */
export function readIsoMoment(text: string): Moment | undefined {
  if (!/^\d{4}-\d\d-\d\d/.test(text)) return undefined;
  // A leap second counts as the second before it.
  return only(readingsOf(isDateTime(text) ? text.replace(':60', ':59') : text));
}

/** Milliseconds since 1970, with their fraction. */
export function instantOf(moment: Moment): number {
  return epochOf(moment) + Number(`0.${moment.fraction}`) * 1000;
}
