import { type JsonObject, type JsonValue, parseJson } from '@covenant/contract';
import { formats } from '@covenant/model';
import { literalFor } from './check-rules.ts';
import type { SqlExpression } from './syntax.ts';

const freshDefaults: readonly (readonly [RegExp, string, string])[] = [
  [
    /^(?:NOW|CURRENT_TIMESTAMP|LOCALTIMESTAMP|GET(?:UTC)?DATE|SYS(?:UTC)?DATE(?:TIME(?:OFFSET)?)?|SYSTIMESTAMP)$/,
    'date-time',
    'now',
  ],
  [/^(?:NOW|CURRENT_DATE|CURDATE|TODAY|GETDATE|SYSDATE)$/, 'date', 'today'],
  [/^(?:GEN_RANDOM_UUID|UUID_GENERATE_V4|NEWSEQUENTIALID|UUID|NEWID|UUID_STRING|GENERATE_UUID)$/, 'uuid', 'uuid'],
];

/** The keywords for a column's DEFAULT: none where it says nothing of the data, and `undefined` where they cannot say it. */
export function defaultKeywords(tree: SqlExpression, schema: JsonObject): JsonObject | undefined {
  if (tree.kind === 'call' && tree.name !== 'ARRAY') {
    const [first, second] = tree.args;
    // A sequence numbers the rows; it says nothing of which rows are valid.
    if (tree.name === 'NEXTVAL') return {};
    if (tree.name === 'TIMEZONE' && second) return defaultKeywords(second, schema);
    // SQLite's datetime('now').
    const name = first?.kind === 'literal' && first.value === 'now' && !second ? 'NOW' : tree.name;
    const fresh = freshDefaults.find(([pattern, format]) => pattern.test(name) && schema.format === format);
    return fresh && { 'x-default': fresh[2] };
  }
  const value = constantOf(tree);
  if (value === null) return {};
  const typed = value === undefined ? undefined : valueFor(schema, value);
  return typed === undefined ? undefined : { default: typed };
}

function constantOf(tree: SqlExpression): JsonValue | undefined {
  if (tree.kind === 'literal') return tree.value;
  // A default cannot read a column, so this is text in double quotes.
  if (tree.kind === 'column') return tree.isQuoted ? tree.name : undefined;
  const items = tree.args.map(constantOf);
  return tree.name === 'ARRAY' && items.every((item) => item !== undefined) ? items : undefined;
}

function valueFor(schema: JsonObject, written: JsonValue): JsonValue | undefined {
  const value = literalFor(schema, written);
  if (typeof value !== 'string') return value;
  if (schema.type === 'string') {
    // MySQL's zero dates are no dates. A time needs no zone here.
    const format = schema.format === 'time' ? undefined : formats.get(String(schema.format));
    return format?.check(value) === false ? undefined : value;
  }
  if (schema.type === 'array' && value === '{}') return [];
  try {
    return parseJson(value);
  } catch {
    return undefined;
  }
}
