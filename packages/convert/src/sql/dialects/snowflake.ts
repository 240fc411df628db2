import type { SqlDialect } from '../dialect.ts';
import { literal } from '../quoting.ts';

const jsonTypes = {
  null: "= 'NULL_VALUE'",
  boolean: "= 'BOOLEAN'",
  string: "= 'VARCHAR'",
  array: "= 'ARRAY'",
  object: "= 'OBJECT'",
  number: "IN ('INTEGER', 'DECIMAL', 'DOUBLE')",
};
const parsers = {
  integer: 'TRY_TO_NUMBER',
  number: 'TRY_TO_DOUBLE',
  date: 'TRY_TO_DATE',
  instant: 'TRY_TO_TIMESTAMP_TZ',
};

export const snowflake: SqlDialect = {
  label: 'Snowflake',
  types: {
    text: 'VARCHAR',
    int32: 'INTEGER',
    int64: 'BIGINT',
    number: 'FLOAT',
    decimal: 'NUMBER',
    boolean: 'BOOLEAN',
    date: 'DATE',
    instant: 'TIMESTAMP_TZ',
    clock: 'TIME',
    json: 'VARIANT',
  },
  identifierQuote: '"',
  bareName: /^[a-z_]\w*$/i,
  illegalInName: /\p{Cc}/gu,
  maxNameBytes: 255,
  caseSensitive: false,
  backslashEscapes: true,
  checks: 'inline',
  keys: 'informational',
  hasUniqueConstraint: true,
  canAddForeignKey: true,
  comments: 'inline',
  tableSuffix: ({ comment }) => (comment ? [`COMMENT = ${comment}`] : []),
  fresh: { now: 'CAST(CURRENT_TIMESTAMP() AS TIMESTAMP_TZ)', today: 'CURRENT_DATE()', uuid: 'UUID_STRING()' },
  regex: { lookaround: false, wordBoundary: ['\\b', '\\B'], properties: 'none', maxRepeat: 255, escape: 'none' },
  // REGEXP_LIKE matches the whole text, so the pattern is given room at both ends.
  search: (text, pattern) => `REGEXP_LIKE(${text}, '.*(${pattern.slice(1, -1)}).*', 's')`,
  parse: (text, type) => `${parsers[type]}(${text})`,
  toDecimal: (number) => `TRY_TO_NUMBER(TO_VARCHAR(${number}), 38, 18)`,
  epoch: (moment, type) =>
    `(DATE_PART(EPOCH_MICROSECOND, ${type === 'date' ? `TO_TIMESTAMP_NTZ(${moment})` : moment}) / 1000000)`,
  position: (text, part) => `POSITION(${part}, ${text})`,
  json: {
    of: (value) => `TO_VARIANT(${value})`,
    parse: (text) => `TRY_PARSE_JSON(${text})`,
    is: (json, type) => `TYPEOF(${json}) ${jsonTypes[type]}`,
    member: (json, name) => `GET(${json}, ${literal(name, snowflake)})`,
    item: (json, index) => `GET(${json}, ${index})`,
    scalar: (json) => `CAST(${json} AS VARCHAR)`,
    length: (array) => `ARRAY_SIZE(${array})`,
    distinctLength: (array) => `ARRAY_SIZE(ARRAY_DISTINCT(AS_ARRAY(${array})))`,
    sum: (array, item, expression) =>
      `REDUCE(AS_ARRAY(${array}), CAST(0 AS FLOAT), (running_total, ${item}) -> running_total + COALESCE(${expression}, 0))`,
    keys: (object) => `TO_VARIANT(OBJECT_KEYS(AS_OBJECT(${object})))`,
  },
};
