import type { Sql, SqlDialect } from '../dialect.ts';
import { literal } from '../quoting.ts';

function only(json: Sql, type: string): Sql {
  return `CASE WHEN jsonb_typeof(${json}) = '${type}' THEN ${json} END`;
}

export const postgresql: SqlDialect = {
  label: 'PostgreSQL',
  types: {
    text: 'text',
    int32: 'integer',
    int64: 'bigint',
    number: 'numeric',
    decimal: 'numeric',
    boolean: 'boolean',
    date: 'date',
    instant: 'timestamptz',
    clock: 'time',
    uuid: 'uuid',
    json: 'jsonb',
  },
  identifierQuote: '"',
  bareName: /^[a-z_][a-z\d_]*$/,
  illegalInName: /\p{Cc}/gu,
  maxNameBytes: 63,
  caseSensitive: true,
  reservedColumns: ['tableoid', 'xmin', 'cmin', 'xmax', 'cmax', 'ctid'],
  backslashEscapes: false,
  maxColumns: 1600,
  fence: 'OFFSET 0',
  checks: 'inline',
  keys: 'enforced',
  hasUniqueConstraint: true,
  canAddForeignKey: true,
  comments: 'statement',
  fresh: {
    now: 'CURRENT_TIMESTAMP',
    today: "CAST(CURRENT_TIMESTAMP AT TIME ZONE 'UTC' AS date)",
    uuid: 'gen_random_uuid()',
  },
  regex: { lookaround: true, wordBoundary: ['\\y', '\\Y'], properties: 'posix', maxRepeat: 255, escape: 'unicode' },
  search: (text, pattern) => `${text} ~ ${pattern}`,
  parse(text: Sql, type: string): Sql {
    if (type === 'integer' || type === 'number') return `CAST(${text} AS numeric)`;
    // PostgreSQL has no year 0, and a failed cast would end the query.
    const moment =
      type === 'date'
        ? `CAST(${text} AS date)`
        : `CASE WHEN ${text} ~ ':.*[Zz+-]' THEN CAST(${text} AS timestamptz) ELSE CAST(${text} AS timestamp) AT TIME ZONE 'UTC' END`;
    return `CASE WHEN ${text} NOT LIKE '0000%' THEN ${moment} END`;
  },
  epoch: (moment) => `EXTRACT(EPOCH FROM ${moment})`,
  position: (text, part) => `strpos(${text}, ${part})`,
  json: {
    of: (value) => `to_jsonb(${value})`,
    parse: (text) => `CAST(${text} AS jsonb)`,
    is: (json, type) => `jsonb_typeof(${json}) = '${type}'`,
    member: (json, name) => `(${json} -> ${literal(name, postgresql)})`,
    item: (json, index) => `(${only(json, 'array')} -> ${index})`,
    scalar: (json) => `(${json} #>> '{}')`,
    length: (array) => `jsonb_array_length(${only(array, 'array')})`,
    distinctLength: (array) =>
      `(SELECT COUNT(DISTINCT element) FROM jsonb_array_elements(${only(array, 'array')}) AS elements (element))`,
    sum: (array, item, expression) =>
      `(SELECT SUM(${expression}) FROM jsonb_array_elements(${only(array, 'array')}) AS elements (${item}))`,
    keys: (object) => `jsonb_path_query_array(${only(object, 'object')}, '$.keyvalue().key')`,
    values: (object) => `jsonb_path_query_array(${only(object, 'object')}, '$.*')`,
  },
};
