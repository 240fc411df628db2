import { source } from '../../blueprint/helper-library.ts';

export const dateHelpers = source`
/** What a clock shows, as if in UTC; the digits after its seconds; and the minutes it is ahead of UTC, if known. */
type ClockReading = { clock: number; fraction: string; offset: number | undefined };

type DateStyle = { format?: string; pattern?: RegExp; timezone?: string };

function isTime(text: string): boolean {
  const match = /^([01]\d|2[0-3]):([0-5]\d):([0-5]\d|60)(?:\.\d+)?(z|[+-](?:[01]\d|2[0-3]):[0-5]\d)$/i.exec(text);
  if (!match) return false;
  const [, hour, minute, second, zone = ""] = match;
  // A leap second ends a day in UTC.
  return second !== "60" || (Number(hour) * 60 + Number(minute) - offsetOf(zone) + 1440) % 1440 === 1439;
}

function isDateTime(text: string): boolean {
  return z.regexes.date.test(text.slice(0, 10)) && /t/i.test(text.charAt(10)) && isTime(text.slice(11));
}

/** The minutes in Z, UTC, +01:00 or GMT+1; NaN for anything else. */
function offsetOf(zone: string): number {
  if (/^(?:z|utc?|gmt)$/i.test(zone)) return 0;
  const [, sign, hours, minutes = 0] = /^(?:utc|gmt)?([+-])([01]?\d|2[0-3])(?::?([0-5]\d))?$/i.exec(zone) ?? [];
  return (sign === "-" ? -1 : 1) * (Number(hours) * 60 + Number(minutes));
}

function offsetIn(timeZone: string, instant: number): number {
  if (!Number.isNaN(offsetOf(timeZone))) return offsetOf(timeZone);
  const text = new Date(instant).toLocaleString("en-US", { timeZone, timeZoneName: "longOffset" });
  return offsetOf(/GMT(?:[+-]\d+:\d+)?/.exec(text.replace("\u2212", "-"))?.[0] ?? "");
}

/** The reading that the named groups of a match give, if such a day and time exist. */
function readingOf(parts: Record<string, string | undefined>): ClockReading[] {
  const { year = "", month = "1", day = 1, dayOfYear, hour = 0, half, minute = 0, second = 0, fraction = "", zone } = parts;
  const months = "january february march april may june july august september october november december".split(" ");
  const monthIndex = Number(month) ? Number(month) - 1 : months.findIndex((name) => name.startsWith(month.toLowerCase()));
  const fullYear = Number(year) + (year.length > 2 ? 0 : Number(year) >= 69 ? 1900 : 2000);
  const date = new Date(new Date(0).setUTCFullYear(fullYear, monthIndex, Number(dayOfYear ?? day)));
  const isDay = dayOfYear ? date.getUTCFullYear() === fullYear : date.getUTCMonth() === monthIndex;
  const isClock = Number(hour) <= (half ? 12 : 23) && Number(minute) < 60 && Number(second) < 60;
  const offset = zone ? offsetOf(zone) : undefined;
  if (!isDay || !isClock || Number.isNaN(offset)) return [];
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
  return [{ clock: date.setUTCHours(hours, Number(minute), Number(second)), fraction, offset }];
}

/** Seconds since 1970, or milliseconds where seconds would be past the year 2603. */
function unixReading(time: number): ClockReading[] {
  const seconds = Math.abs(time) > 2e10 ? Math.floor(time / 1000) : Math.floor(time);
  const micros = Math.round(Math.abs(time) > 2e10 ? (time - seconds * 1000) * 1000 : (time - seconds) * 1e6);
  const fraction = String(micros % 1e6).padStart(6, "0").replace(/(?:000)+$/, "");
  const clock = (seconds + Math.floor(micros / 1e6)) * 1000;
  return seconds >= -62_167_219_200 && seconds < 253_402_300_800 ? [{ clock, fraction, offset: 0 }] : [];
}

/** All that a text can mean. */
function readingsOf(written: string): ClockReading[] {
  const text = written
    .trim()
    .replace(/^(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?\.?,? +/i, "")
    .replace(/( \d\d:\d\d:\d\d(?: (?:utc|gmt|[+-]\d{4}))?) (\d{4})$/i, " $2$1")
    .replace(/ (\d\d)\.(\d\d)\.(\d\d)(?=(?:\.\d+)? [ap]m\b)/i, " $1:$2:$3");
  if (text.length > 80) return [];
  const compact =
    /^(?!(?!19|20)\d{12}$)(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)(?:T?(?<hour>\d\d)(?<minute>\d\d)(?<second>\d\d)?(?:\.(?<fraction>\d+))?(?<zone>Z|[+-]\d\d(?::?\d\d)?)?)?$/i;
  const packed = compact.exec(text)?.groups;
  if (packed && readingOf(packed).length > 0) return readingOf(packed);
  if (/^-?\d{9,13}(?:\.\d+)?$/.test(text)) return unixReading(Number(text));
  const clock =
    /(?:T|,? +(?:at )?)(?<hour>\d\d?):(?<minute>\d\d)(?::(?<second>\d\d)(?:[.,](?<fraction>\d+))?)? ?(?:(?<half>[ap])\.?m\.?)? ?(?<zone>(?:z|utc?|gmt)?(?:[+-][\d:]+)?)$/i;
  const time = clock.exec(text);
  return [
    /^(?<year>\d{4})([-/. ])(?<month>\d\d?)\2(?<day>\d\d?)$/,
    /^(?<year>\d\d)([-/. ])(?<month>\d\d?)\2(?<day>\d\d)$/,
    /^(?<day>\d\d?)([-/. ])(?<month>\d\d?)\2(?<year>\d{4}|\d\d)$/,
    /^(?<month>\d\d?)([-/. ])(?<day>\d\d?)\2(?<year>\d{4}|\d\d)$/,
    /^(?<day>\d\d?)(?:st|nd|rd|th|\.)?[-/ ]?(?<month>[a-z]{3,9})\.?[-/, ]{0,2}(?<year>\d{4}|\d\d)$/i,
    /^(?<month>[a-z]{3,9})\.?[-/ ]{1,2}(?<day>\d\d?)(?:st|nd|rd|th)?[-/, ]{1,2}(?<year>\d{4}|\d\d)$/i,
    /^(?<year>\d{4})[-/ ](?<month>[a-z]{3,9})[-/ ](?<day>\d\d?)$/i,
    /^(?<year>\d{4})[年년] ?(?<month>\d\d?)[月월] ?(?<day>\d\d?)[日일]$/,
  ].flatMap((spelling) => {
    const day = spelling.exec(text.slice(0, time?.index))?.groups;
    return day ? readingOf({ ...day, ...time?.groups }) : [];
  });
}

/** The one moment that a value means. Text that can mean two days gives none. */
function onlyReading(value: unknown, { pattern }: DateStyle = {}): ClockReading | undefined {
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? undefined : readingsOf(textOf(value))[0];
  if (typeof value === "number" && !pattern) return unixReading(value)[0];
  if (typeof value !== "string" && typeof value !== "number") return;
  const text = String(value);
  const parts = pattern?.exec(text.trim())?.groups;
  const [styled] = parts ? readingOf(parts) : [];
  if (styled || (pattern && !/^\d{4}-\d\d-\d\d(?:T|$)/.test(text))) return styled;
  const [first, ...others] = readingsOf(text);
  return others.every(({ clock }) => clock === first?.clock) ? first : undefined;
}

function readingText({ clock, fraction, offset }: ClockReading): string {
  const size = new Date(Math.abs(offset ?? 0) * 60_000).toISOString().slice(11, 16);
  const zone = offset === undefined ? "" : offset === 0 ? "Z" : (offset < 0 ? "-" : "+") + size;
  return new Date(clock).toISOString().slice(0, 19) + (fraction && \`.\${fraction}\`) + zone;
}

function coerceToDatetime({ timezone = "UTC", ...style }: DateStyle = {}): InputStep {
  return conversion(\`Must be a date and time, such as \${style.format ?? "2025-03-14T09:30:00Z"}.\`, (value) => {
    if (typeof value === "string" && isDateTime(value)) return value.toUpperCase();
    const reading = onlyReading(value, style);
    if (!reading || reading.offset !== undefined) return reading && readingText(reading);
    // A time that a clock change repeats or skips takes the offset before the change.
    const before = offsetIn(timezone, reading.clock - 86_400_000);
    const after = offsetIn(timezone, reading.clock + 86_400_000);
    const fits = (offset: number) => offsetIn(timezone, reading.clock - offset * 60_000) === offset;
    return readingText({ ...reading, offset: fits(before) || !fits(after) ? before : after });
  });
}

function coerceToDate({ timezone, ...style }: DateStyle = {}): InputStep {
  return conversion(\`Must be a date, such as \${style.format ?? "2025-03-14"}.\`, (value) => {
    const reading = onlyReading(value, style);
    if (!reading) return;
    const instant = reading.clock - (reading.offset ?? 0) * 60_000;
    const clock = timezone && reading.offset !== undefined ? instant + offsetIn(timezone, instant) * 60_000 : reading.clock;
    return new Date(clock).toISOString().slice(0, 10);
  });
}

function laxReading(value: unknown): ClockReading | undefined {
  const text = textOf(value);
  if (typeof value === "number" || /^[+-]?(?:\d+\.?\d*|\.\d+)$/.test(text)) return unixReading(Number(text))[0];
  const iso =
    /^(?<year>\d{4})-(?<month>\d\d)-(?<day>\d\d)(?:[t _](?<hour>\d\d):(?<minute>\d\d)(?::(?<second>\d\d)(?:[.,](?<fraction>\d+))?)?(?<zone>z|[+-]\d\d:?\d\d)?)?$/i;
  const parts = iso.exec(text)?.groups;
  return parts && readingOf(parts)[0];
}

function laxDateTime(value: unknown): string | undefined {
  const reading = laxReading(value);
  const fraction = reading?.fraction.slice(0, 6).padEnd(6, "0").replace("000000", "") ?? "";
  return reading && readingText({ ...reading, fraction });
}

function laxDate(value: unknown): string | undefined {
  return /^(.{10})T00:00:00(?!\.)/.exec(laxDateTime(value) ?? "")?.[1];
}

function laxTime(value: unknown): string | undefined {
  const isSeconds = typeof value === "number" && value >= 0 && value < 86_400;
  return laxDateTime(isSeconds ? value : \`2000-01-01T\${typeof value === "string" ? value : ""}\`)?.slice(11);
}

function laxDuration(value: unknown): string | undefined {
  if (typeof value === "number" || typeof value === "boolean") return durationText(Number(value) * 1000);
  const isIso = typeof value === "string" && /^-?P(?=.*\d)(?:[\d.]+[YMWD])*(?:T(?:[\d.]+[HMS])*)?$/.test(value);
  return isIso ? durationText(durationOf(value)) : undefined;
}

/** Milliseconds since 1970, of ISO text or Unix time. */
function instantOf(value: unknown): number {
  // A leap second counts as the second before it.
  const text = /^\d{4}-\d\d-\d\d/.test(String(value)) ? String(value).replace(/(?<=:\d\d):60/, ":59") : "";
  const reading = typeof value === "number" ? unixReading(value)[0] : readingsOf(text)[0];
  if (!reading) return Number.NaN;
  return reading.clock - (reading.offset ?? 0) * 60_000 + Number(\`0.\${reading.fraction}\`) * 1000;
}

function instantText(instant: number): string {
  return new Date(instant).toISOString().replace(".000", "");
}

/** The milliseconds of an ISO 8601 duration, in which a month is 30 days and a year 365. */
function durationOf(text: string): number {
  const [days = "", time = ""] = text.split("T");
  const total = (part: string, units: Record<string, number>) =>
    [...part.matchAll(/([\d.]+)(\D)/g)].reduce((sum, [, amount, unit = ""]) => sum + Number(amount) * (units[unit] ?? 0), 0);
  const seconds = total(days, { Y: 365, M: 30, W: 7, D: 1 }) * 86_400 + total(time, { H: 3600, M: 60, S: 1 });
  return seconds * (text.startsWith("-") ? -1000 : 1000);
}

function durationText(duration: number): string {
  const size = Math.abs(duration);
  const part = (count: number, unit: string) => (count >= 1 ? Math.floor(count) + unit : "");
  const days = part(size / 31_536e6, "Y") + part((size / 864e5) % 365, "D");
  const time = part((size / 36e5) % 24, "H") + part((size / 6e4) % 60, "M") + (size % 6e4 ? \`\${(size % 6e4) / 1000}S\` : "");
  return size === 0 ? "PT0S" : \`\${duration < 0 ? "-" : ""}P\${days}\${time && \`T\${time}\`}\`;
}

function textRule(message: string, test: (text: string) => boolean): ValueRule {
  return (value, ctx) => (typeof value !== "string" || test(value) ? undefined : refuse(ctx, message));
}

function isPast({ message = "Must be in the past." }: RuleOptions = {}): ValueRule {
  // A day is past once it has ended.
  return textRule(message, (text) => instantOf(text) + (text.length === 10 ? 86_400_000 : 0) <= Date.now());
}

function isFuture({ message = "Must be in the future." }: RuleOptions = {}): ValueRule {
  return textRule(message, (text) => instantOf(text) > Date.now());
}

/** Undefined for text that is no ISO date or time. */
function namesZone(text: string): boolean | undefined {
  const dated = text.replace(/^(?=\d\d:)/, "2000-01-01T").replace(/(?<=:\d\d):60/, ":59");
  const reading = /^\d{4}-\d\d-\d\d/.test(dated) ? readingsOf(dated)[0] : undefined;
  return reading && reading.offset !== undefined;
}

function hasTimezone({ message = "Must be a time with a time zone." }: RuleOptions = {}): ValueRule {
  return textRule(message, (text) => namesZone(text) === true);
}

function hasNoTimezone({ message = "Must be a time without a time zone." }: RuleOptions = {}): ValueRule {
  return textRule(message, (text) => namesZone(text) === false);
}
`;
