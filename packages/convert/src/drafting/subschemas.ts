import {
  entriesOf,
  isJsonObject,
  type JsonObject,
  type JsonValue,
  objectFromEntries,
  type Path,
  subschemaKeywords,
  subschemaMapKeywords,
} from '@covenant/contract';
import { defined, without } from './schemas.ts';

export type SchemaRewrite = (schema: JsonObject, path: Path) => JsonObject;

/** Rewrites a schema that is no contract, and so has no view, from the inside out. Data such as `enum` is left alone. */
export function rewriteSchema(value: JsonValue, path: Path, rewrite: SchemaRewrite): JsonValue {
  if (Array.isArray(value)) return value.map((item, index) => rewriteSchema(item, [...path, index], rewrite));
  if (!isJsonObject(value)) return value;
  const entries = entriesOf(value).map(([key, held]): [string, JsonValue] => {
    if (subschemaKeywords.has(key)) return [key, rewriteSchema(held, [...path, key], rewrite)];
    if (!subschemaMapKeywords.has(key) || !isJsonObject(held)) return [key, held];
    return [
      key,
      objectFromEntries(
        entriesOf(held).map(([name, item]) => [name, rewriteSchema(item, [...path, key, name], rewrite)]),
      ),
    ];
  });
  return rewrite(objectFromEntries(entries), path);
}

/** Draft 4, OpenAPI 3.0 and ODCS 3.0 write an exclusive bound as a flag beside the inclusive one. */
export function levelExclusiveBounds(schema: JsonObject): JsonObject {
  let levelled = schema;
  for (const [flag, limit] of [
    ['exclusiveMinimum', 'minimum'],
    ['exclusiveMaximum', 'maximum'],
  ] as const) {
    if (schema[flag] === true) levelled = defined({ ...levelled, [flag]: schema[limit], [limit]: undefined });
    if (schema[flag] === false) levelled = without(levelled, flag);
  }
  return levelled;
}
