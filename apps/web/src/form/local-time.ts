function twoDigits(value: number): string {
  return String(Math.trunc(value)).padStart(2, '0');
}

function offsetAt(instant: Date): string {
  const minutes = -instant.getTimezoneOffset();
  return minutes === 0
    ? 'Z'
    : `${minutes < 0 ? '-' : '+'}${twoDigits(Math.abs(minutes) / 60)}:${twoDigits(Math.abs(minutes) % 60)}`;
}

function wallClock(instant: Date): string {
  return new Date(instant.getTime() - instant.getTimezoneOffset() * 60_000).toISOString().replace(/(\.000)?Z$/, '');
}

/** What a date and time picker gives, as RFC 3339: with seconds, and with the offset that holds here on that day. */
export function fromLocalTime(typed: string, addsZone: boolean): string {
  const text = typed.replace(/(?<=^|T)\d\d:\d\d$/, '$&:00');
  if (!addsZone) return text;
  if (/^\d\d:/.test(text)) return text + offsetAt(new Date());
  const instant = new Date(text);
  // Read back from the instant, since a time that the clocks skip falls an hour later.
  return Number.isNaN(instant.getTime()) ? text : wallClock(instant) + offsetAt(instant);
}

/** The reverse, to fill a picker. A time of day is taken to be today's. */
export function toLocalTime(text: string): string {
  if (!/(Z|[+-]\d\d:\d\d)$/i.test(text)) return text;
  const isTime = /^\d\d:/.test(text);
  const instant = new Date(isTime ? `${wallClock(new Date()).slice(0, 11)}${text}` : text);
  return Number.isNaN(instant.getTime()) ? text : wallClock(instant).slice(isTime ? 11 : 0);
}
