import { toPointer } from '@covenant/contract';
import type { SqlDialect } from '../dialect.ts';
import { literal } from '../quoting.ts';

const jsonTypes = {
  null: "= 'NULL'",
  boolean: "= 'BOOLEAN'",
  string: "= 'VARCHAR'",
  array: "= 'ARRAY'",
  object: "= 'OBJECT'",
  number: "IN ('BIGINT', 'UBIGINT', 'DOUBLE')",
};
const parsedTypes = { integer: 'HUGEINT', number: 'DOUBLE', date: 'DATE' };

export const duckdb: SqlDialect = {
  label: 'DuckDB',
  types: {
    text: 'VARCHAR',
    int32: 'INTEGER',
    int64: 'BIGINT',
    number: 'DOUBLE',
    decimal: 'DECIMAL',
    boolean: 'BOOLEAN',
    date: 'DATE',
    instant: 'TIMESTAMPTZ',
    clock: 'TIME',
    uuid: 'UUID',
    json: 'JSON',
  },
  nested: {
    struct: (fields) => `STRUCT(${fields.map((field) => field.join(' ')).join(', ')})`,
    array: (element) => `${element}[]`,
  },
  identifierQuote: '"',
  bareName: /^[a-z_]\w*$/i,
  illegalInName: /\p{Cc}/gu,
  maxNameBytes: 255,
  caseSensitive: false,
  backslashEscapes: false,
  checks: 'inline',
  keys: 'enforced',
  hasUniqueConstraint: true,
  canAddForeignKey: false,
  comments: 'statement',
  fresh: { now: 'CURRENT_TIMESTAMP', today: 'CURRENT_DATE', uuid: 'uuid()' },
  regex: { lookaround: false, wordBoundary: ['\\b', '\\B'], properties: 'unicode', maxRepeat: 1000, escape: 'braces' },
  search: (text, pattern) => `regexp_matches(${text}, ${pattern})`,
  parse: (text, type) =>
    type === 'instant'
      ? `CASE WHEN regexp_matches(${text}, ':.*[Zz+-]') THEN TRY_CAST(upper(${text}) AS TIMESTAMPTZ) ELSE TRY_CAST(upper(${text}) AS TIMESTAMP) AT TIME ZONE 'UTC' END`
      : `TRY_CAST(${text} AS ${parsedTypes[type]})`,
  toDecimal: (number) => `TRY_CAST(CAST(${number} AS VARCHAR) AS DECIMAL(38, 18))`,
  epoch: (moment) => `epoch(${moment})`,
  position: (text, part) => `strpos(${text}, ${part})`,
  json: {
    of: (value) => `to_json(${value})`,
    parse: (text) => `TRY_CAST(${text} AS JSON)`,
    is: (json, type) => `json_type(${json}) ${jsonTypes[type]}`,
    // In a pointer, digits would also reach into a list.
    member: (json, name) =>
      `json_extract(${json}, ${literal(/^\d+$/.test(name) ? `$."${name}"` : toPointer([name]), duckdb)})`,
    item: (json, index) => `json_extract(${json}, '$[${index}]')`,
    scalar: (json) => `json_extract_string(${json}, '$')`,
    length: (array) => `CASE WHEN json_type(${array}) = 'ARRAY' THEN json_array_length(${array}) END`,
    distinctLength: (array) =>
      `list_unique(list_transform(json_extract(${array}, '$[*]'), lambda element: COALESCE(regexp_replace(CAST(element AS VARCHAR), '[.]0$', ''), 'null')))`,
    keepsKeyOrder: true,
    sum: (array, item, expression) =>
      `list_sum(list_transform(json_extract(${array}, '$[*]'), lambda ${item}: ${expression}))`,
    keys: (object) => `to_json(json_keys(${object}))`,
    values: (object) => `to_json(json_extract(${object}, '$.*'))`,
  },
};
