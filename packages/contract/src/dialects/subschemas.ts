import { isJsonObject, type JsonObject, type Path } from '../json.ts';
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
