import { epochOf, type Moment, momentAt, readOffset } from './moment.ts';

/** Gives the minutes that a zone is ahead of UTC at an instant. */
export type TimeZone = (epoch: number) => number;

const day = 86_400_000;
const daysKept = 50_000;
const zones = new Map<string, TimeZone>();

/** An IANA name such as `Europe/Oslo`, or a fixed offset. Throws a `RangeError` for anything else. */
export function timeZoneOf(name: string): TimeZone {
  const fixed = readOffset(name);
  if (fixed !== undefined) return () => fixed;
  const zone = zones.get(name) ?? namedZone(name);
  zones.set(name, zone);
  return zone;
}

export function isTimeZone(name: string): boolean {
  try {
    timeZoneOf(name);
    return true;
  } catch {
    return false;
  }
}

function namedZone(timeZone: string): TimeZone {
  const formatter = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  const lookUp: TimeZone = (epoch) => {
    const [, sign, hours = 0, minutes = 0] = /GMT([+\u2212-])(\d+):(\d+)/.exec(formatter.format(epoch)) ?? [];
    return (sign === '+' || sign === undefined ? 1 : -1) * (Number(hours) * 60 + Number(minutes));
  };
  // Intl takes microseconds for each answer, and on most days the offset is the same at both ends.
  const atDayStart = new Map<number, number>();
  const offsetOfDay = (index: number): number => {
    if (atDayStart.size > daysKept) atDayStart.clear();
    const offset = atDayStart.get(index) ?? lookUp(index * day);
    atDayStart.set(index, offset);
    return offset;
  };
  return (epoch) => {
    const index = Math.floor(epoch / day);
    const offset = offsetOfDay(index);
    return offset === offsetOfDay(index + 1) ? offset : lookUp(epoch);
  };
}

/** Gives a local time its offset. One that a clock change repeats or skips takes the offset before the change. */
export function placeIn(zone: TimeZone, local: Moment): Moment {
  const clock = epochOf(local);
  const before = zone(clock - day);
  const after = zone(clock + day);
  const fits = (offset: number): boolean => zone(clock - offset * 60_000) === offset;
  return { ...local, offset: before === after || fits(before) || !fits(after) ? before : after };
}

/** The same instant on the zone's clocks. */
export function shiftTo(zone: TimeZone, moment: Moment): Moment {
  const epoch = epochOf(moment);
  return momentAt(epoch, moment.fraction, zone(epoch));
}
