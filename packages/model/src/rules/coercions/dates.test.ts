import fc from 'fast-check';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { dateTimeReader } from '../readers/date.ts';
import { coerced, lossy } from '../testing/try-rule.ts';

// Far from UTC, so that any use of the machine's zone shows.
beforeAll(() => void vi.stubEnv('TZ', 'Pacific/Chatham'));
afterAll(() => void vi.unstubAllEnvs());

test.each([
  ['2025-03-04T10:00:00.123456789+05:30', '2025-03-04T10:00:00.123456789+05:30'],
  ['2025-03-04 10:00:05.5', '2025-03-04T10:00:05.5Z'],
  ['2025-03-04 10:00', '2025-03-04T10:00:00Z'],
  ['2025-03-04 10:00:00+01', '2025-03-04T10:00:00+01:00'],
  ['2025-03-04 10:00:00 UTC', '2025-03-04T10:00:00Z'],
  ['2016-12-31t23:59:60z', '2016-12-31T23:59:60Z'],
  ['2025/03/04', '2025-03-04T00:00:00Z'],
  ['20250304T101500Z', '2025-03-04T10:15:00Z'],
  ['01-JAN-14', '2014-01-01T00:00:00Z'],
  ['01-JAN-69', '1969-01-01T00:00:00Z'],
  ['01-JAN-68', '2068-01-01T00:00:00Z'],
  ['March 4th, 2025 at 12:05 AM', '2025-03-04T00:05:00Z'],
  ['Tue, 04 Mar 2025 10:00:00 -0500', '2025-03-04T10:00:00-05:00'],
  ['Tue Mar  4 10:00:00 2025', '2025-03-04T10:00:00Z'],
  ['Tue Mar 04 10:00:00 +0100 2025', '2025-03-04T10:00:00+01:00'],
  ['01-JAN-14 10.30.00.250000 PM', '2014-01-01T22:30:00.250000Z'],
  ['25/04/2025', '2025-04-25T00:00:00Z'],
  ['4/25/2025 1:30 pm', '2025-04-25T13:30:00Z'],
  ['04.04.2025', '2025-04-04T00:00:00Z'],
  [86_400, '1970-01-02T00:00:00Z'],
  [-0.25, '1969-12-31T23:59:59.750Z'],
  ['1700000000123', '2023-11-14T22:13:20.123Z'],
  [new Date(Date.UTC(2025, 2, 4)), '2025-03-04T00:00:00Z'],
])('coerce_to_datetime reads %o as %s', (input, value) => {
  expect(coerced('coerce_to_datetime', input)).toEqual({ value });
});

test.each([
  '03/04/2025',
  '25/04/24',
  '2025-02-29',
  '2025-03-04 25:00',
  '2025-03-04 10:00 CST',
  '2025',
  '45000',
  '',
  1e300,
])('coerce_to_datetime refuses %o rather than guess', (input) =>
  expect(coerced('coerce_to_datetime', input)).toEqual({ error: 'datetime_parsing' }),
);

test.each([
  [{ format: 'DD/MM/YYYY' }, '03/04/2025', '2025-04-03T00:00:00Z'],
  [{ format: '%m/%d/%Y %I:%M %p' }, '03/04/2025 12:30 PM', '2025-03-04T12:30:00Z'],
  [{ format: 'dd.mm.yyyy hh:mm' }, '03.04.2025 17:45', '2025-04-03T17:45:00Z'],
  [{ format: '%Y%j' }, 2024060, '2024-02-29T00:00:00Z'],
  [{ format: 'DD/MM/YYYY' }, '2025-04-03T00:00:00Z', '2025-04-03T00:00:00Z'],
  [{ timezone: 'Europe/Oslo' }, '2025-07-01 12:00', '2025-07-01T12:00:00+02:00'],
  [{ timezone: 'Europe/Oslo' }, '2025-10-26 02:30', '2025-10-26T02:30:00+02:00'],
  [{ timezone: 'Europe/Oslo' }, '2025-10-26 03:30', '2025-10-26T03:30:00+01:00'],
  [{ timezone: '-03:30' }, '2025-01-01', '2025-01-01T00:00:00-03:30'],
])('coerce_to_datetime with %o reads %s as %s', (options, input, value) => {
  expect(coerced({ name: 'coerce_to_datetime', ...options }, input)).toEqual({ value });
});

test('a local time comes back as it was written when Intl shows it in its zone', () => {
  const timeZone = 'America/St_Johns';
  const clock = new Intl.DateTimeFormat('sv', { timeZone, dateStyle: 'short', timeStyle: 'medium' });
  const read = dateTimeReader({ timezone: timeZone });
  const nearChanges = fc.tuple(
    fc.constantFrom(Date.UTC(2025, 2, 9), Date.UTC(2025, 10, 2)),
    fc.integer({ min: -2000, max: 2000 }),
  );
  fc.assert(
    fc.property(nearChanges, ([day, minutes]) => {
      const local = clock.format(day + minutes * 60_000);
      return clock.format(Date.parse(read(local)!)) === local;
    }),
    { seed: 2, numRuns: 500 },
  );
});

test('coerce_to_date warns when it drops a time of day', () => {
  expect(coerced('coerce_to_date', '2025-03-04T00:00:00+02:00')).toEqual({ value: '2025-03-04' });
  expect(coerced('coerce_to_date', '2025-03-04T23:30:00-08:00')).toEqual(lossy('2025-03-04'));
  expect(coerced({ name: 'coerce_to_date', timezone: 'Asia/Tokyo' }, '2025-03-04T23:30:00Z')).toEqual(
    lossy('2025-03-05'),
  );
});
