import {
  entriesOf,
  isJsonObject,
  type JsonObject,
  type JsonValue,
  objectFromEntries,
  toPointer,
} from '@covenant/contract';
import { ImportError } from '../importer.ts';

export interface DraftField {
  readonly name: string;
  readonly schema: JsonObject;
  readonly required: boolean;
}

/** RFC 3339 demands a zone, which most databases and feeds leave out. These two accept both. */
export const zonelessTime: JsonObject = { type: 'string', format: 'time', 'x-config': { mode: 'lax' } };
export const zonelessDateTime: JsonObject = { type: 'string', format: 'date-time', coercion: 'coerce_to_datetime' };

/** The object without its undefined entries. */
export function defined(object: Readonly<Record<string, JsonValue | undefined>>): JsonObject {
  return objectFromEntries(entriesOf(object as JsonObject).filter(([, value]) => value !== undefined));
}

export function without(object: JsonObject, ...keys: readonly string[]): JsonObject {
  return objectFromEntries(entriesOf(object).filter(([key]) => !keys.includes(key)));
}

export function unlessEmpty<T extends JsonObject | JsonValue[]>(value: T): T | undefined {
  return Object.keys(value).length > 0 ? value : undefined;
}

export function textOf(value: JsonValue | undefined): string | undefined {
  return typeof value === 'string' ? value : undefined;
}

export function objectOf(value: JsonValue | undefined): JsonObject {
  return isJsonObject(value) ? value : {};
}

export function listOf(value: JsonValue | undefined): JsonValue[] {
  return Array.isArray(value) ? value : [];
}

export function referenceTo(name: string, home = '#/$defs'): JsonObject {
  return { $ref: home + toPointer([name]).replace(/[^\w\-./~$\u00a0-\u{10ffff}]/gu, encodeURIComponent) };
}

/** The same schema, also accepting null. */
export function orNull(schema: JsonObject): JsonObject {
  const { type, enum: choices, anyOf } = schema;
  if (['$ref', 'const', 'oneOf', 'allOf', 'not'].some((keyword) => keyword in schema)) {
    return { anyOf: [schema, { type: 'null' }] };
  }
  return defined({
    ...schema,
    type: type === undefined || type === 'null' ? type : [...new Set([type, 'null'].flat())],
    enum: Array.isArray(choices) && !choices.includes(null) ? [...choices, null] : choices,
    anyOf: Array.isArray(anyOf) ? [...anyOf, { type: 'null' }] : anyOf,
  });
}

/** `owner` says where the fields are, for the error about two of one name. */
export function fieldKeywords(fields: readonly DraftField[], owner: string): JsonObject {
  refuseTwins(
    fields.map((field) => field.name),
    `${owner} has two fields`,
  );
  return defined({
    required: unlessEmpty(fields.filter((field) => field.required).map((field) => field.name)),
    properties: unlessEmpty(objectFromEntries(fields.map((field) => [field.name, field.schema]))),
  });
}

/** One table is the schema itself. Several are `$defs`, and the root refers to the first. */
export function schemaOfTables(tables: readonly (readonly [string, JsonObject])[]): JsonObject {
  const [first] = tables;
  if (!first) return { type: 'object' };
  if (tables.length === 1) return { title: first[0], ...first[1] };
  refuseTwins(
    tables.map(([name]) => name),
    'There are two tables',
  );
  return { ...referenceTo(first[0]), $defs: objectFromEntries(tables) };
}

function refuseTwins(names: readonly string[], complaint: string): void {
  const seen = new Set<string>();
  for (const name of names) {
    if (seen.has(name)) throw new ImportError(`${complaint} named "${name}".`);
    seen.add(name);
  }
}
