import type { JsonObject } from '@covenant/contract';
import { defined, zonelessDateTime, zonelessTime } from '../drafting/schemas.ts';
import type { SqlType } from './syntax.ts';

const text = { type: 'string' };
/** What Snowflake prints for text that was given no size. */
const snowflakeTextSize = 16_777_216;
const plainTypes: readonly (readonly [RegExp, JsonObject])[] = [
  [
    /^(?:(?:big|medium|byte|huge)?int(?:eger|4|8|32|64)?|(?:big|small)?serial\d?|long|year|unsigned big int)(?: signed)?$/,
    { type: 'integer' },
  ],
  [
    /^(?:(?:big|medium)?int(?:eger)? unsigned.*|u(?:tiny|small|big|huge)?int(?:eger|\d+)?)$/,
    { type: 'integer', minimum: 0 },
  ],
  [/^(?:smallint|int2|int16|short)$/, { type: 'integer', minimum: -32768, maximum: 32767 }],
  [/^smallint unsigned/, { type: 'integer', minimum: 0, maximum: 65535 }],
  // Signed in MySQL, unsigned in SQL Server.
  [/^tinyint$/, { type: 'integer', minimum: -128, maximum: 255 }],
  [/^tinyint unsigned/, { type: 'integer', minimum: 0, maximum: 255 }],
  [
    /^(?:float\d*|real|double|binary_(?:float|double)|(?:small)?money)(?: precision)?(?: unsigned)?$/,
    { type: 'number' },
  ],
  [/^(?:bool(?:ean)?|bit|logical)$/, { type: 'boolean' }],
  [/^(?:(?:tiny|medium|long|n|ci)?text|n?clob|xml|name|cidr|inet|macaddr|sysname|tsvector)$/, text],
  [/^(?:uuid|uniqueidentifier)$/, { ...text, format: 'uuid' }],
  [/^date$/, { ...text, format: 'date' }],
  [/^(?:timestamp(?:tz|_l?tz| with .*)|datetimeoffset)$/, { ...text, format: 'date-time' }],
  [/^(?:timestamp(?:_\w+| without .*)?|(?:small)?datetime(?:2|64)?)$/, zonelessDateTime],
  [/^(?:timetz|time with time zone)$/, { ...text, format: 'time' }],
  [/^time(?: without time zone)?$/, zonelessTime],
  [/^interval$/, { ...text, format: 'duration' }],
  [/^(?:bytea|bytes|(?:tiny|medium|long)?blob|(?:var)?binary|raw|image|rowversion)$/, { ...text, format: 'base64' }],
  [/^(?:jsonb?|variant|super|sql_variant|any)$/, {}],
  [/^(?:object|struct|record|hstore|map)$/, { type: 'object' }],
  [/^array$/, { type: 'array' }],
];

/** The schema of a built-in type that holds no other type, or `undefined` for a name that is not known. */
export function schemaOfPlainType({ name, args }: Pick<SqlType, 'name' | 'args'>): JsonObject | undefined {
  // Oracle's `NUMBER(*, 2)` has as many digits as there can be.
  const [size, scale] = args.map((arg) => (/^\d+$/.test(arg) ? Number(arg) : arg === '*' ? 38 : undefined));
  if (name === 'enum') return { ...text, enum: [...args] };
  // How MySQL writes BOOLEAN.
  if (name === 'tinyint' && size === 1) return { type: 'boolean', coercion: 'coerce_to_boolean' };
  if (/^(?:bit varying|varbit)$/.test(name) || (name === 'bit' && size !== undefined && size > 1))
    return defined({ ...text, pattern: '^[01]*$', maxLength: size });
  if (/^(?:n?(?:var)?char(?:2|acter)?(?: varying)?|bpchar|string|text)$/.test(name))
    return defined({ ...text, maxLength: size === snowflakeTextSize ? undefined : size });
  if (/^(?:(?:big)?(?:numeric|decimal)|dec|number)(?: unsigned)?$/.test(name)) {
    const type = size !== undefined && !scale ? 'integer' : 'number';
    const unbounded = size === undefined || (type === 'integer' && size >= 38);
    return defined({
      type,
      minimum: name.endsWith('unsigned') ? 0 : undefined,
      validations: unbounded ? undefined : { decimal_digits: { max_digits: size, decimal_places: scale ?? 0 } },
    });
  }
  return plainTypes.find(([pattern]) => pattern.test(name))?.[1];
}
