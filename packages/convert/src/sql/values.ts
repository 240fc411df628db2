import type { JsonType, Shape } from '@covenant/contract';
import { scalarKindOf } from './column-types.ts';
import { all, any, FALSE, not, TRUE, when } from './conditions.ts';
import { type Context, matches } from './context.ts';
import type { Sql } from './dialect.ts';
import { formatPatterns, looseFormatPatterns, numberPattern } from './format-patterns.ts';
import { acceptsNull, type Column } from './layout.ts';
import { convertsType, needsCleaning, rawValue } from './raw-values.ts';

/** A value of the data as SQL sees it. Each reading is NULL, or missing, where the value is of another type. */
export interface Value {
  readonly shape: Shape | undefined;
  /** Neither of these is ever NULL. */
  readonly absent: Sql;
  readonly isNull: Sql;
  /** Not TRUE for a value that is absent or null. */
  is(type: Exclude<JsonType, 'null'>): Sql;
  readonly text?: Sql | undefined;
  readonly number?: Sql | undefined;
  readonly boolean?: Sql | undefined;
  readonly moment?: { readonly sql: Sql; readonly type: 'date' | 'instant' } | undefined;
  readonly json?: Sql;
  /** The format that the column's type guarantees. */
  readonly typedFormat?: string | undefined;
  /** Whether dates and times may be spelt as databases and files spell them. */
  readonly isLoose?: boolean;
  member?(name: string): Value | undefined;
  /** An item, or the value of a map, by the SQL that stands for it. */
  inner?(json: Sql, shape: Shape | undefined): Value;
}

/** In a table or a struct, one NULL stands for both null and absent. */
export function nullness(sql: Sql, holdsNull: boolean): Pick<Value, 'absent' | 'isNull'> {
  return holdsNull ? { absent: FALSE, isNull: `${sql} IS NULL` } : { absent: `${sql} IS NULL`, isNull: FALSE };
}

export function momentOf(text: Sql, format: string | undefined, { dialect }: Context): Value['moment'] {
  const pattern =
    format === 'date'
      ? formatPatterns.get(format)
      : format === 'date-time'
        ? looseFormatPatterns.get(format)
        : undefined;
  const type = format === 'date' ? 'date' : 'instant';
  return pattern ? { type, sql: when(matches(text, pattern, dialect), dialect.parse(text, type)) } : undefined;
}

export function numberIn(text: Sql, { dialect }: Context): Sql {
  return when(matches(text, numberPattern, dialect), dialect.parse(text, 'number'));
}

export function rowValue(shape: Shape, members: ReadonlyMap<string, Value>): Value {
  return {
    shape,
    absent: FALSE,
    isNull: FALSE,
    is: (type) => (type === 'object' ? TRUE : FALSE),
    member: (name) => members.get(name),
  };
}

/** A column that has the type that the `sql` export gives it. */
export function typedValue({ sql, type, field, holdsNull }: Column, context: Context): Value {
  const { shape } = field;
  const { dialect } = context;
  const scalar = scalarKindOf(shape);
  if (type.kind === 'json' || type.kind === 'nested' || !scalar) {
    return jsonValue(type.kind === 'json' ? sql : dialect.json.of(sql), shape, context, {
      holdsNull,
      inStruct: type.kind === 'nested',
    });
  }
  const isNumeric = scalar === 'integer' || scalar === 'number';
  const isTypedText = scalar === 'string' && type.kind !== 'text';
  const printsAsWritten = type.kind === 'date' || type.kind === 'uuid';
  return {
    shape,
    ...nullness(sql, holdsNull),
    is: (asked) =>
      asked === scalar || (asked === 'number' && isNumeric)
        ? TRUE
        : asked === 'integer' && isNumeric
          ? `${sql} = FLOOR(${sql})`
          : FALSE,
    text: type.kind === 'text' ? sql : printsAsWritten ? `CAST(${sql} AS ${dialect.types.text})` : undefined,
    number: isNumeric || type.kind === 'decimal' ? sql : undefined,
    boolean: scalar === 'boolean' ? sql : undefined,
    moment: type.kind === 'date' || type.kind === 'instant' ? { sql, type: type.kind } : undefined,
    typedFormat: isTypedText ? shape.format : undefined,
  };
}

interface JsonPlace {
  /** Set for a column: whether its NULL stands for null. */
  readonly holdsNull?: boolean;
  /** Within a struct, as in a table, there is no null apart from an absent field. */
  readonly inStruct: boolean;
}

export function jsonValue(
  json: Sql,
  shape: Shape | undefined,
  context: Context,
  { holdsNull, inStruct }: JsonPlace,
): Value {
  const { dialect } = context;
  const functions = dialect.json;
  const missing = `${json} IS NULL`;
  const isJsonNull = `COALESCE(${functions.is(json, 'null')}, FALSE)`;
  const text = when(functions.is(json, 'string'), functions.scalar(json));
  const number = when(functions.is(json, 'number'), dialect.parse(functions.scalar(json), 'number'));
  const merged = holdsNull
    ? { absent: FALSE, isNull: any(missing, isJsonNull) }
    : { absent: any(missing, isJsonNull), isNull: FALSE };
  const presence = holdsNull || (inStruct && holdsNull === false) ? merged : { absent: missing, isNull: isJsonNull };
  function is(type: Exclude<JsonType, 'null'>): Sql {
    return type === 'integer'
      ? all(functions.is(json, 'number'), `${number} = FLOOR(${number})`)
      : functions.is(json, type);
  }
  if (context.use === 'raw' && shape && scalarKindOf(shape) && needsCleaning(shape)) {
    const cleaned = rawValue(when(not(functions.is(json, 'null')), functions.scalar(json)), shape, false, context);
    const isScalar = all(not(functions.is(json, 'object')), not(functions.is(json, 'array')));
    return {
      ...cleaned,
      absent: presence.absent,
      isNull: any(presence.isNull, cleaned.isNull),
      is: convertsType(shape) ? (type) => all(isScalar, cleaned.is(type)) : is,
    };
  }
  return {
    shape,
    ...presence,
    is,
    text,
    number,
    boolean: when(functions.is(json, 'boolean'), `${functions.scalar(json)} = 'true'`),
    moment: momentOf(text, shape?.format, context),
    json,
    isLoose: inStruct,
    member(name: string): Value {
      const member = shape?.fields.find((field) => field.name === name)?.shape;
      return jsonValue(functions.member(json, name), member, context, {
        inStruct,
        holdsNull: inStruct && member ? acceptsNull(member) : undefined,
      });
    },
    inner: (item, itemShape) => jsonValue(item, itemShape, context, { inStruct }),
  };
}
