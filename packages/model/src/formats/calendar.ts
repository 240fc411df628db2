export function daysInMonth(year: number, month: number): number {
  if (month === 2) return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
  return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
}

export function isDay(year: number, month: number, day: number): boolean {
  return month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
}

const fullDate = /^\d{4}-\d\d-\d\d$/;
const fullTime = /^(?:[01]\d|2[0-3]):[0-5]\d:(?:[0-5]\d|60)(?:\.\d+)?(?:[Zz]|[+-](?:[01]\d|2[0-3]):[0-5]\d)$/;
const usualDateTime =
  /^\d{4}-\d\d-\d\dT(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?(?:Z|[+-](?:[01]\d|2[0-3]):[0-5]\d)$/;

function twoDigits(text: string, at: number): number {
  return (text.charCodeAt(at) - 48) * 10 + text.charCodeAt(at + 1) - 48;
}

function startsWithDay(text: string): boolean {
  return isDay(twoDigits(text, 0) * 100 + twoDigits(text, 2), twoDigits(text, 5), twoDigits(text, 8));
}

/** RFC 3339 `full-date`. */
export function isDate(text: string): boolean {
  return fullDate.test(text) && startsWithDay(text);
}

/** RFC 3339 `full-time`. A leap second is the last of a UTC day. */
export function isTime(text: string): boolean {
  if (!fullTime.test(text)) return false;
  if (twoDigits(text, 6) < 60) return true;
  const zoneAt = text.length - 6;
  const offset = /z$/i.test(text) ? 0 : twoDigits(text, zoneAt + 1) * 60 + twoDigits(text, zoneAt + 4);
  const minute = twoDigits(text, 0) * 60 + twoDigits(text, 3) + (text[zoneAt] === '-' ? offset : -offset);
  return (minute + 1440) % 1440 === 1439;
}

/** RFC 3339 `date-time` with capital letters and no leap second: what coercions give. */
export function isUsualDateTime(text: string): boolean {
  return usualDateTime.test(text) && startsWithDay(text);
}

const localDateTime = /^\d{4}-\d\d-\d\d[T ](?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?$/;

/** A date and a time to the second, with no zone. */
export function isLocalDateTime(text: string): boolean {
  return localDateTime.test(text) && startsWithDay(text);
}

/** RFC 3339 `date-time`. */
export function isDateTime(text: string): boolean {
  if (isUsualDateTime(text)) return true;
  return (text[10] === 'T' || text[10] === 't') && isDate(text.slice(0, 10)) && isTime(text.slice(11));
}
