import type { CelEnv, CelFunc, CelInput, CelValue } from '@bufbuild/cel';
import { isJsonNumber, type JsonNumber } from '@covenant/contract';
import { loadCel, loadCelExtensions } from '#libraries';
import { readIsoMoment } from '../rules/readers/date.ts';
import { momentOfDate, momentOfUnixTime } from '../rules/readers/moment.ts';
import { numberReader } from '../rules/readers/number.ts';
import { timeZoneOf } from '../rules/readers/time-zone.ts';
import { add, divide, EvaluationError, multiply, remainder, round, subtract, wholeAsInt } from './arithmetic.ts';
import { built, payForText, walked } from './steps.ts';
import { type TimeMessage, timestampOf, timestampType } from './values.ts';

/** The message of the error that stands for an absent or null field that was met along the way. */
export const absentField = 'absent field';

/** Takes the place of a field that only a branch of `? :` reads, when it is absent or null. */
export const absentInput = new Uint8Array();

const dayLength = 86_400_000;

function numberIn(value: CelValue): JsonNumber {
  if (value === null) throw new EvaluationError(absentField);
  if (!isJsonNumber(value)) throw new EvaluationError('it needs a number where it has something else');
  return value;
}

function numbersIn(list: CelValue): JsonNumber[] {
  if (!loadCel().isCelList(list)) throw new EvaluationError('it needs a list where it has something else');
  walked(list);
  return Array.from(list, numberIn);
}

function extreme(list: CelValue, beats: (left: JsonNumber, right: JsonNumber) => boolean): JsonNumber {
  const numbers = numbersIn(list);
  if (numbers.length === 0) throw new EvaluationError(absentField);
  return numbers.reduce((best, number) => (beats(number, best) ? number : best));
}

function towards(value: CelValue, whole: (number: number) => number): JsonNumber {
  const number = numberIn(value);
  return typeof number === 'bigint' ? number : wholeAsInt(whole(number));
}

function timestampIn(value: CelValue): TimeMessage | undefined {
  const message = typeof value === 'object' && value !== null && 'message' in value ? value.message : undefined;
  return message?.$typeName === timestampType ? (message as TimeMessage) : undefined;
}

function toTimestamp(value: CelValue): CelInput {
  const moment =
    typeof value === 'string' ? readIsoMoment(value) : isJsonNumber(value) && momentOfUnixTime(Number(value));
  const timestamp = moment ? timestampOf(moment) : timestampIn(value);
  if (!timestamp) throw new EvaluationError('timestamp() needs ISO text, such as "2025-03-14"');
  return timestamp;
}

function entryOf(object: CelValue, key: CelValue): CelValue {
  const { isCelList, isCelMap } = loadCel();
  const index = isJsonNumber(key) ? wholeAsInt(key) : key;
  if (isCelList(object)) return (typeof index === 'bigint' ? object.get(Number(index)) : undefined) ?? null;
  return (isCelMap(object) ? object.get(index as string) : undefined) ?? null;
}

const readNumber = numberReader();

function numberFrom(value: CelValue): JsonNumber {
  const number = typeof value === 'string' ? readNumber(value) : numberIn(value);
  if (number === undefined) throw new EvaluationError('the text is not a number');
  return wholeAsInt(number);
}

function withDaysAsHours(text: CelValue): CelValue {
  if (typeof text !== 'string' || text.length > 128) return text;
  return text.replace(/(\d+(?:\.\d+)?)d/g, (_, days: string) => `${multiply(Number(days), 24)}h`);
}

/** The library's own takes quadratic time, and replaces nothing under a negative limit, which CEL reads as no limit. */
function replaceIn(text: CelValue, old: CelValue, next: CelValue, limit: CelValue): string {
  if (typeof text !== 'string' || typeof old !== 'string' || typeof next !== 'string') {
    throw new EvaluationError('it needs text where it has something else');
  }
  const parts = old === '' ? ['', ...text, ''] : text.split(old);
  const count = numberIn(limit) < 0 ? parts.length - 1 : Math.min(Number(limit), parts.length - 1);
  payForText(text.length + count * (next.length + 1));
  return [parts.slice(0, count + 1).join(next), ...parts.slice(count + 1)].join(old);
}

/** Functions that take any values. They are reached under these names, and never clash with the library's. */
export const ownFunctions: Readonly<Record<string, (...args: CelValue[]) => CelInput>> = {
  now: () => timestampOf(momentOfDate(new Date())),
  today: () => timestampOf(momentOfDate(new Date(Date.now() - (Date.now() % dayLength)))),
  sum: (list) => numbersIn(list).reduce(add, 0n),
  min: (list) => extreme(list, (left, right) => left < right),
  max: (list) => extreme(list, (left, right) => left > right),
  abs: (number) => (numberIn(number) < 0 ? -numberIn(number) : number),
  round: (number, places) => round(numberIn(number), Number(numberIn(places))),
  floor: (number) => towards(number, Math.floor),
  ceil: (number) => towards(number, Math.ceil),
  double: numberFrom,
  timestamp: toTimestamp,
  hours: withDaysAsHours,
  // Text beside an instant is read as one; the library's int() still handles times and durations.
  like: (text, other) => (timestampIn(other) ? toTimestamp(text) : text),
  truncated: (value) => (typeof value === 'object' && value !== null ? value : towards(numberFrom(value), Math.trunc)),
  replaced: replaceIn,
  walked,
  built,
  needed: (input) => {
    if (input === absentInput) throw new EvaluationError(absentField);
    return input;
  },
  entry: entryOf,
  field: (object, key) => {
    const value = entryOf(object, key);
    if (value === null) throw new EvaluationError(absentField);
    return value;
  },
};

// The library's own getters pass through the machine's time zone, and are an hour out when its clocks change.
const clockGetters: Readonly<Record<string, (clock: Date) => number>> = {
  getFullYear: (clock) => clock.getUTCFullYear(),
  getMonth: (clock) => clock.getUTCMonth(),
  getDate: (clock) => clock.getUTCDate(),
  getDayOfMonth: (clock) => clock.getUTCDate() - 1,
  getDayOfWeek: (clock) => clock.getUTCDay(),
  getDayOfYear: (clock) => (clock.getTime() - new Date(clock).setUTCMonth(0, 1)) / dayLength,
  getHours: (clock) => clock.getUTCHours(),
  getMinutes: (clock) => clock.getUTCMinutes(),
  getSeconds: (clock) => clock.getUTCSeconds(),
  getMilliseconds: (clock) => clock.getUTCMilliseconds(),
};

function clockOf(instant: CelValue, zone = 'UTC'): Date {
  const { seconds = 0n, nanos = 0 } = timestampIn(instant) ?? {};
  const epoch = Number(seconds) * 1000 + Math.floor(nanos / 1e6);
  return new Date(epoch + timeZoneOf(zone)(epoch) * 60_000);
}

function makeFunctions(): CelFunc[] {
  const { celFunc, celMethod, objectType, CelScalar } = loadCel();
  const { INT, DOUBLE, DYN, STRING } = CelScalar;
  const timestamp = objectType(timestampType);
  const operators = { '_+_': add, '_-_': subtract, '_*_': multiply, '_/_': divide, '_%_': remainder };
  return [
    ...Object.entries(operators).flatMap(([name, operate]) =>
      [INT, DOUBLE].flatMap((left) => [INT, DOUBLE].map((right) => celFunc(name, [left, right], DYN, operate))),
    ),
    celFunc('-_', [INT], INT, (number) => -number),
    celFunc('int', [INT], INT, (number) => number),
    ...Object.entries(ownFunctions).map(([name, run]) =>
      celFunc(
        `own_${name}`,
        Array.from({ length: run.length }, () => DYN),
        DYN,
        run,
      ),
    ),
    ...Object.entries(clockGetters).flatMap(([name, read]) => {
      function get(this: CelValue, zone?: string): bigint {
        return BigInt(read(clockOf(this, zone)));
      }
      return [celMethod(name, timestamp, [], INT, get), celMethod(name, timestamp, [STRING], INT, get)];
    }),
  ];
}

let environment: CelEnv | undefined;

/** CEL's standard functions with one kind of number, and ours. */
export function celEnvironment(): CelEnv {
  environment ??= loadCel().celEnv({ funcs: [...loadCelExtensions().strings, ...makeFunctions()] });
  return environment;
}
