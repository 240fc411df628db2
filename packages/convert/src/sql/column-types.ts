import { isJsonNumber, type JsonValue, type SchemaNode, type Shape, typeOfValue } from '@covenant/contract';
import { loweredLimitsOf } from '../lowered-limits.ts';
import type { ScalarType, SqlDialect } from './dialect.ts';
import { identifier, SqlNames } from './quoting.ts';

export interface ColumnType {
  /** `nested` is a native struct or array. */
  readonly kind: ScalarType | 'json' | 'nested';
  readonly sql: string;
}

const formatTypes: ReadonlyMap<string | undefined, ScalarType> = new Map([
  ['date', 'date'],
  ['date-time', 'instant'],
  ['uuid', 'uuid'],
]);
const deepestNesting = 6;

/** The one type of all values other than null, where there is one. */
export function scalarKindOf(shape: Shape): 'string' | 'integer' | 'number' | 'boolean' | undefined {
  const [kind, ...others] = new Set(shape.types ?? loweredChoicesOf(shape)?.map(typeOfValue) ?? [shape.kind]);
  return others.length === 0 && (kind === 'string' || kind === 'integer' || kind === 'number' || kind === 'boolean')
    ? kind
    : undefined;
}

function loweredChoicesOf(shape: Shape): JsonValue[] | undefined {
  const choices = loweredLimitsOf(shape).enum;
  return Array.isArray(choices) ? choices.filter((choice) => choice !== null) : undefined;
}

/** The precision and scale that `decimal_digits` fixes. */
export function digitsOf(shape: Shape): readonly [number, number] | undefined {
  const { max_digits, decimal_places } =
    shape.validations.find((rule) => rule.name === 'decimal_digits' && rule.severity === 'error')?.options ?? {};
  return typeof max_digits === 'number' && typeof decimal_places === 'number' && max_digits > 0 && max_digits <= 38
    ? [max_digits, decimal_places]
    : undefined;
}

export function columnTypeOf(shape: Shape, dialect: SqlDialect, open: readonly SchemaNode[] = []): ColumnType {
  const scalar = scalarKindOf(shape);
  if (!scalar) {
    const sql = open.length < deepestNesting ? nestedTypeOf(shape, dialect, open) : undefined;
    return sql && sql.length < 20_000 ? { kind: 'nested', sql } : { kind: 'json', sql: dialect.types.json };
  }
  const digits =
    scalar === 'number' || scalar === 'integer' || shape.format === 'decimal' ? digitsOf(shape) : undefined;
  const wanted = scalar === 'string' ? textTypeOf(shape) : scalar === 'integer' ? integerTypeOf(shape) : scalar;
  if (digits || wanted === 'decimal')
    return { kind: 'decimal', sql: `${dialect.types.decimal}(${(digits ?? [38, 0]).join(', ')})` };
  const sql = dialect.types[wanted];
  return sql ? { kind: wanted, sql } : { kind: 'text', sql: dialect.types.text };
}

function textTypeOf({ format, config }: Shape): ScalarType {
  if (config.formats === 'annotate') return 'text';
  // A TIME has no zone, and only lax mode does without one.
  return format === 'time' && config.mode === 'lax' ? 'clock' : (formatTypes.get(format) ?? 'text');
}

function integerTypeOf(shape: Shape): ScalarType {
  const limits = loweredLimitsOf(shape);
  const bounds = [limits.minimum ?? limits.exclusiveMinimum, limits.maximum ?? limits.exclusiveMaximum];
  if (bounds.some((bound) => isJsonNumber(bound) && (bound >= 2n ** 63n || bound < -(2n ** 63n)))) return 'decimal';
  return bounds.every((bound) => isJsonNumber(bound) && bound < 2 ** 31 && bound >= -(2 ** 31)) ? 'int32' : 'int64';
}

function nestedTypeOf(shape: Shape, dialect: SqlDialect, open: readonly SchemaNode[]): string | undefined {
  const owner = shape.parts.find((part) => part.properties ?? part.items);
  const varies =
    shape.unions.length > 0 ||
    shape.values ||
    shape.prefixItems.length > 0 ||
    shape.parts.some((part) => part.patternProperties ?? part.if ?? part.dependentSchemas);
  if (!dialect.nested || !owner || varies || open.includes(owner)) return undefined;
  const inner = [...open, owner];
  if (shape.kind === 'array') return shape.items && dialect.nested.array(columnTypeOf(shape.items, dialect, inner).sql);
  const names = new SqlNames(dialect);
  // A struct's keys are its type, so one that the database would rename keeps the whole group in JSON.
  if (
    shape.kind !== 'object' ||
    shape.fields.length === 0 ||
    shape.fields.some(({ name }) => names.claim(name) !== name)
  )
    return undefined;
  return dialect.nested.struct(
    shape.fields.map((field) => [identifier(field.name, dialect), columnTypeOf(field.shape, dialect, inner).sql]),
  );
}
