import { entriesOf, isJsonObject, type JsonObject, type JsonValue, objectFromEntries, type Path } from '../json.ts';
import { subschemaKeywords, subschemaMapKeywords } from './keywords.ts';

/** The subschemas that are written directly in a schema as objects, in any dialect, each with its relative path. */
export function writtenSubschemas(schema: JsonObject): [Path, JsonObject][] {
  const found: [Path, JsonObject][] = [];
  for (const [keyword, value] of Object.entries(schema)) {
    if (typeof value !== 'object' || value === null) continue;
    const isMap = subschemaMapKeywords.has(keyword);
    if (!isMap && !subschemaKeywords.has(keyword)) continue;
    if (!isMap && isJsonObject(value)) {
      found.push([[keyword], value]);
      continue;
    }
    for (const [key, item] of Array.isArray(value) ? value.entries() : Object.entries(value)) {
      if (isJsonObject(item)) found.push([[keyword, key], item]);
    }
  }
  return found;
}

type SchemaRewrite = (schema: JsonObject, path: Path) => JsonObject;

/** A copy of a schema as it is written, with it and each subschema rewritten, innermost first. Data such as `enum` is left alone. */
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
