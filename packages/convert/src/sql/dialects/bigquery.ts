import type { SqlDialect } from '../dialect.ts';
import { literal } from '../quoting.ts';

const parsedTypes = { integer: 'BIGNUMERIC', number: 'FLOAT64', date: 'DATE', instant: 'TIMESTAMP' };

export const bigquery: SqlDialect = {
  label: 'BigQuery',
  types: {
    text: 'STRING',
    int32: 'INT64',
    int64: 'INT64',
    number: 'FLOAT64',
    decimal: 'BIGNUMERIC',
    boolean: 'BOOL',
    date: 'DATE',
    instant: 'TIMESTAMP',
    clock: 'TIME',
    json: 'JSON',
  },
  nested: {
    struct: (fields) => `STRUCT<${fields.map((field) => field.join(' ')).join(', ')}>`,
    array: (element) => (element.startsWith('ARRAY') ? undefined : `ARRAY<${element}>`),
  },
  identifierQuote: '`',
  bareName: /^[a-z_]\w*$/i,
  illegalInName: /[^\p{L}\p{N}\p{M}_ &%=+:'<>#|-]/gu,
  maxNameBytes: 300,
  caseSensitive: false,
  backslashEscapes: true,
  maxColumns: 10_000,
  checks: 'none',
  keys: 'informational',
  hasUniqueConstraint: false,
  keySuffix: 'NOT ENFORCED',
  canAddForeignKey: true,
  comments: 'options',
  tableSuffix: ({ comment }) => (comment ? [`OPTIONS (description = ${comment})`] : []),
  fresh: { now: 'CURRENT_TIMESTAMP()', today: 'CURRENT_DATE()', uuid: 'GENERATE_UUID()' },
  regex: { lookaround: false, wordBoundary: ['\\b', '\\B'], properties: 'unicode', maxRepeat: 1000, escape: 'braces' },
  search: (text, pattern) => `REGEXP_CONTAINS(${text}, ${pattern})`,
  parse: (text, type) => `SAFE_CAST(${text} AS ${parsedTypes[type]})`,
  toDecimal: (number) => `SAFE_CAST(CAST(${number} AS STRING) AS BIGNUMERIC)`,
  epoch: (moment, type) => (type === 'date' ? `(UNIX_DATE(${moment}) * 86400)` : `(UNIX_MICROS(${moment}) / 1000000)`),
  position: (text, part) => `STRPOS(${text}, ${part})`,
  rows: (rows, columns) =>
    `UNNEST([\n${rows.map((row) => `  STRUCT(${row.map((cell, index) => `${cell} AS ${columns[index]}`).join(', ')})`).join(',\n')}\n]) AS rules`,
  json: {
    // TO_JSON makes JSON's null of SQL's.
    of: (value) => `IF(${value} IS NULL, NULL, TO_JSON(${value}))`,
    parse: (text) => `SAFE.PARSE_JSON(${text}, wide_number_mode => 'round')`,
    is: (json, type) => `JSON_TYPE(${json}) = '${type}'`,
    member: (json, name) => `${json}[${literal(name, bigquery)}]`,
    item: (json, index) => `${json}[${index}]`,
    scalar: (json) => `JSON_VALUE(${json})`,
    length: (array) => `ARRAY_LENGTH(JSON_QUERY_ARRAY(${array}))`,
    distinctLength: (array) =>
      `(SELECT COUNT(DISTINCT TO_JSON_STRING(element)) FROM UNNEST(JSON_QUERY_ARRAY(${array})) AS element)`,
    sum: (array, item, expression) => `(SELECT SUM(${expression}) FROM UNNEST(JSON_QUERY_ARRAY(${array})) AS ${item})`,
  },
};
