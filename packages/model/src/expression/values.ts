import type { CelInput, CelValue } from '@bufbuild/cel';
import { getOwn, isJsonObject, type JsonValue, limits, objectFromEntries, type Shape } from '@covenant/contract';
import { loadCel } from '#libraries';
import { isDecimal } from '../formats/checks.ts';
import { printDuration, readDuration } from '../lax/duration.ts';
import { readIsoMoment } from '../rules/readers/date.ts';
import { epochOf, type Moment, momentAt, momentOfDate, padded, printDateTime } from '../rules/readers/moment.ts';
import { narrowInteger, numberOf } from '../rules/readers/number.ts';
import { EvaluationError, wholeAsInt } from './arithmetic.ts';

export const timestampType = 'google.protobuf.Timestamp';
const durationType = 'google.protobuf.Duration';

export interface TimeMessage<Name extends string = string> {
  readonly $typeName: Name;
  readonly seconds: bigint;
  readonly nanos: number;
}

export function timestampOf(moment: Moment): TimeMessage<typeof timestampType> {
  const nanos = Number(moment.fraction.slice(0, 9).padEnd(9, '0'));
  return { $typeName: timestampType, seconds: BigInt(epochOf(moment) / 1000), nanos };
}

const dateCoercions = ['coerce_to_date', 'coerce_to_datetime', 'coerce_to_nullable_datetime'];

/** What the text of a field stands for inside an expression. */
export function meaningOf(shape: Shape | undefined): 'instant' | 'duration' | 'decimal' | undefined {
  if (!shape) return undefined;
  const { format, coercions } = shape;
  if (format === 'date' || format === 'date-time' || coercions.some(({ name }) => dateCoercions.includes(name)))
    return 'instant';
  return format === 'duration' || format === 'decimal' ? format : undefined;
}

const fieldShapes = new WeakMap<Shape, ReadonlyMap<string, Shape>>();

/** The shape under a key: the object's own field, else one of a branch, else that of a map's values. */
export function shapeUnder(shape: Shape | undefined, key: string): Shape | undefined {
  if (!shape) return undefined;
  let byName = fieldShapes.get(shape);
  if (!byName) {
    const fields = [...shape.branches.flatMap((branch) => branch.fields), ...shape.fields];
    byName = new Map(fields.map((field) => [field.name, field.shape]));
    fieldShapes.set(shape, byName);
  }
  return byName.get(key) ?? shape.values;
}

function textToCel(text: string, shape: Shape | undefined): CelInput {
  const meaning = meaningOf(shape);
  if (meaning === 'decimal') return isDecimal(text) ? toCel(numberOf(text) ?? text, undefined) : text;
  const moment = meaning === 'instant' ? readIsoMoment(text) : undefined;
  if (moment) return timestampOf(moment);
  const micros = meaning === 'duration' ? readDuration(text) : undefined;
  if (micros === undefined) return text;
  const duration: TimeMessage = {
    $typeName: durationType,
    seconds: micros / 1_000_000n,
    nanos: Number(micros % 1_000_000n) * 1000,
  };
  return duration;
}

export function toCel(value: unknown, shape: Shape | undefined, depth = 0): CelInput {
  if (typeof value === 'string') return textToCel(value, shape);
  if (typeof value === 'number' || typeof value === 'bigint') return wholeAsInt(value);
  if (typeof value === 'boolean') return value;
  if (value instanceof Date) return timestampOf(momentOfDate(value));
  if (depth > limits.nesting) throw new EvaluationError('the value is nested too deeply');
  if (Array.isArray(value))
    return value.map((item, index) => toCel(item, shape?.prefixItems[index] ?? shape?.items, depth + 1));
  if (!isJsonObject(value)) return null;
  // A Map, because the library takes objects with a key such as `constructor` or `$typeName` for something else.
  return new Map(Object.keys(value).map((key) => [key, toCel(getOwn(value, key), shapeUnder(shape, key), depth + 1)]));
}

export function fromCel(value: CelValue): JsonValue {
  if (typeof value === 'bigint') return narrowInteger(value);
  if (typeof value === 'number' && !Number.isFinite(value))
    throw new EvaluationError('the result is not a finite number');
  if (typeof value !== 'object' || value === null) return value;
  const { isCelList, isCelMap } = loadCel();
  if (isCelList(value)) return Array.from(value, fromCel);
  if (isCelMap(value)) return objectFromEntries(Array.from(value, ([key, item]) => [String(key), fromCel(item)]));
  if (!('message' in value)) throw new EvaluationError('the result has no form in JSON');
  const { $typeName, seconds, nanos } = value.message as TimeMessage;
  if ($typeName === durationType) return printDuration(seconds * 1_000_000n + BigInt(Math.trunc(nanos / 1000)));
  return printDateTime(momentAt(Number(seconds) * 1000, padded(nanos, 9).replace(/(?:000)+$/, '')));
}
