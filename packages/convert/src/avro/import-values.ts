import { isJsonObject, type JsonObject, type JsonValue, type Path } from '@covenant/contract';
import { textOf, zonelessDateTime, zonelessTime } from '../drafting/schemas.ts';
import type { Losses } from '../losses.ts';

// A contract describes values as people read them, and Avro as it encodes them.

const millisecondsPer: Readonly<Record<string, number>> = { date: 86_400_000, millis: 1, micros: 1e-3, nanos: 1e-6 };

export function logicalSchema(type: JsonObject, path: Path, losses: Losses): JsonObject | undefined {
  const logical = textOf(type.logicalType);
  if (logical === undefined) return undefined;
  if (logical === 'uuid' || logical === 'date' || logical === 'duration') return { type: 'string', format: logical };
  if (/^timestamp-(?:millis|micros|nanos)$/.test(logical)) return { type: 'string', format: 'date-time' };
  if (/^local-timestamp-(?:millis|micros|nanos)$/.test(logical)) return zonelessDateTime;
  if (/^time-(?:millis|micros)$/.test(logical)) return zonelessTime;
  if (logical === 'big-decimal') return { type: 'number' };
  if (logical === 'decimal' && typeof type.precision === 'number') {
    return {
      type: 'number',
      validations: { decimal_digits: { max_digits: type.precision, decimal_places: type.scale ?? 0 } },
    };
  }
  losses.add({ path }, `The logical type ${logical} is not known, so the underlying type is used.`, 'logicalType');
  return undefined;
}

export function defaultOf(field: JsonObject, path: Path, losses: Losses): JsonValue | undefined {
  const value = field.default;
  // A default is meant to be of the union's first type, but many files have it otherwise.
  const type = [field.type].flat().find((branch) => (branch === 'null') === (value === null));
  if (value === undefined || type === 'null') return value;
  const kind = String(isJsonObject(type) ? (textOf(type.logicalType) ?? type.type) : type);
  const unit = /^date$|(?<=timestamp-)\w+$/.exec(kind)?.[0];
  const instant = new Date(Number(value) * (millisecondsPer[unit ?? ''] ?? Number.NaN));
  if (!Number.isNaN(instant.getTime())) return instant.toISOString().slice(0, kind === 'date' ? 10 : undefined);
  const isEncoded = /^(?:bytes|fixed|.*decimal|time.*|date|duration)$/.test(kind);
  const misfits = value === null || (typeof value === 'string' && /^(?:int|long|float|double|boolean)$/.test(kind));
  if (!isEncoded && !misfits) return value;
  const cause = misfits ? "is no value of the field's type" : 'is in a binary encoding';
  losses.add({ path }, `The default ${cause}, and is not carried over.`, 'default');
  return undefined;
}
