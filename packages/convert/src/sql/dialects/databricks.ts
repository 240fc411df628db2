import type { SqlDialect } from '../dialect.ts';
import { literal } from '../quoting.ts';

const jsonTypes = {
  null: 'VOID',
  boolean: 'BOOLEAN',
  string: 'STRING',
  array: 'ARRAY',
  object: 'OBJECT|STRUCT',
  number: 'BIGINT|DECIMAL|DOUBLE|FLOAT',
};
const parsedTypes = { integer: 'DECIMAL(38, 0)', number: 'DOUBLE', date: 'DATE', instant: 'TIMESTAMP' };

export const databricks: SqlDialect = {
  label: 'Databricks',
  types: {
    text: 'STRING',
    int32: 'INT',
    int64: 'BIGINT',
    number: 'DOUBLE',
    decimal: 'DECIMAL',
    boolean: 'BOOLEAN',
    date: 'DATE',
    instant: 'TIMESTAMP',
    json: 'VARIANT',
  },
  nested: {
    struct: (fields) => `STRUCT<${fields.map((field) => field.join(': ')).join(', ')}>`,
    array: (element) => `ARRAY<${element}>`,
  },
  identifierQuote: '`',
  bareName: /^[a-z_]\w*$/i,
  illegalInName: /\p{Cc}/gu,
  maxNameBytes: 255,
  caseSensitive: false,
  backslashEscapes: true,
  checks: 'alter',
  keys: 'informational',
  hasUniqueConstraint: false,
  canAddForeignKey: true,
  comments: 'inline',
  tableSuffix({ comment, hasDefaults, hasOddNames }): string[] {
    const properties = [
      ...(hasDefaults ? ["'delta.feature.allowColumnDefaults' = 'supported'"] : []),
      ...(hasOddNames ? ["'delta.columnMapping.mode' = 'name'"] : []),
    ];
    return [
      ...(comment ? [`COMMENT ${comment}`] : []),
      ...(properties.length > 0 ? [`TBLPROPERTIES (${properties.join(', ')})`] : []),
    ];
  },
  fresh: { now: 'CURRENT_TIMESTAMP()', today: 'CURRENT_DATE()', uuid: 'uuid()' },
  // Java's `$` also matches before a final line break.
  regex: {
    lookaround: true,
    wordBoundary: ['\\b', '\\B'],
    properties: 'unicode',
    maxRepeat: 2 ** 31 - 1,
    escape: 'braces',
    end: '\\z',
  },
  search: (text, pattern) => `${text} RLIKE ${pattern}`,
  parse: (text, type) => `TRY_CAST(${text} AS ${parsedTypes[type]})`,
  toDecimal: (number) => `TRY_CAST(CAST(${number} AS STRING) AS DECIMAL(38, 18))`,
  epoch: (moment, type) =>
    type === 'date' ? `(CAST(unix_date(${moment}) AS BIGINT) * 86400)` : `(unix_micros(${moment}) / 1000000)`,
  position: (text, part) => `instr(${text}, ${part})`,
  json: {
    of: (value) => `variant_get(parse_json(to_json(named_struct('v', ${value}))), '$.v')`,
    parse: (text) => `try_parse_json(${text})`,
    is: (json, type) => `schema_of_variant(${json}) RLIKE '^(${jsonTypes[type]})'`,
    member: (json, name) =>
      `try_variant_get(${json}, ${literal(name.includes('"') ? `$['${name}']` : `$["${name}"]`, databricks)}, 'variant')`,
    item: (json, index) => `try_variant_get(${json}, '$[${index}]', 'variant')`,
    scalar: (json) => `CAST(${json} AS STRING)`,
    length: (array) => `array_size(TRY_CAST(${array} AS ARRAY<VARIANT>))`,
    distinctLength: (array) =>
      `array_size(array_distinct(transform(TRY_CAST(${array} AS ARRAY<VARIANT>), element -> to_json(element))))`,
    sum: (array, item, expression) =>
      `aggregate(TRY_CAST(${array} AS ARRAY<VARIANT>), CAST(0 AS DOUBLE), (running_total, ${item}) -> running_total + COALESCE(${expression}, 0))`,
  },
};
