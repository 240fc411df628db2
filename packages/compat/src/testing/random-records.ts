/** Records for testing the prover. They are made from the raw schema, by code that shares nothing with it. */
import { isJsonObject, type JsonObject, type JsonValue } from '@covenant/contract';
import { type Draw, keys, numbers, scalars, texts } from './draw.ts';

/** A value that owes nothing to any schema. */
export function randomValue(draw: Draw, depth = 0): JsonValue {
  const roll = draw.next() + depth * 0.42;
  if (roll < 0.68) return Object.fromEntries(draw.times(0, 3, () => [draw.of(keys), randomValue(draw, depth + 1)]));
  return roll < 0.8 || (depth === 2 && roll < 0.9)
    ? draw.times(0, 3, () => randomValue(draw, depth + 1))
    : draw.of(scalars);
}

function listOf(value: JsonValue | undefined): JsonValue[] {
  if (value === undefined) return [];
  return Array.isArray(value) ? value : [value];
}

function entriesOf(value: JsonValue | undefined): [string, JsonValue][] {
  return isJsonObject(value) ? Object.entries(value) : [];
}

/** The schemas that may apply at one place. `pick` chooses among alternatives. */
function partsOf(
  root: JsonObject,
  heads: readonly JsonValue[],
  pick: (options: JsonValue[]) => JsonValue[],
): JsonObject[] {
  const parts = new Set(heads.filter(isJsonObject));
  for (const part of parts) {
    const referred = part.$ref === '#' ? [root] : part.$ref ? entriesOf(root.$defs).map(([, schema]) => schema) : [];
    const alternatives = [
      part.anyOf,
      part.oneOf,
      part.if,
      part.then,
      part.else,
      part.not,
      entriesOf(part.dependentSchemas).map(([, schema]) => schema),
    ];
    for (const each of [
      ...referred,
      ...listOf(part.allOf),
      ...alternatives.flatMap((options) => pick(listOf(options))),
    ]) {
      if (isJsonObject(each)) parts.add(each);
    }
  }
  return [...parts];
}

function fieldsOf(parts: readonly JsonObject[]): Map<string, JsonValue[]> {
  const fields = new Map<string, JsonValue[]>();
  for (const [name, schema] of parts.flatMap((part) => entriesOf(part.properties)))
    fields.set(name, [...(fields.get(name) ?? []), schema]);
  return fields;
}

/** A value that often fits the schema, and often misses it narrowly. */
export function nearValue(draw: Draw, root: JsonObject, heads: readonly JsonValue[] = [root], depth = 0): JsonValue {
  if (depth > 4 || draw.next() < 0.06) return randomValue(draw, depth);
  const parts = partsOf(root, heads, (options) => (options.length > 0 && draw.next() < 0.8 ? [draw.of(options)] : []));
  function all(...keywords: string[]): JsonValue[] {
    return parts.flatMap((part) => keywords.flatMap((keyword) => listOf(part[keyword])));
  }
  const constants = all('enum', 'const');
  if (constants.length > 0 && draw.next() < 0.7) return draw.of(constants);
  const fields = fieldsOf(parts);
  const implied = [
    ...(fields.size + all('required', 'additionalProperties', 'patternProperties').length > 0 ? ['object'] : []),
    ...(all('items', 'prefixItems', 'contains', 'uniqueItems').length > 0 ? ['array'] : []),
  ];
  const type = draw.of([...all('type', 'type', 'type'), ...implied, ...implied, 'any']);
  if (type === 'array') {
    const schemas = all('items', 'prefixItems', 'contains', 'unevaluatedItems');
    return draw.times(0, 4, () => nearValue(draw, root, schemas.length > 0 ? [draw.of(schemas)] : [], depth + 1));
  }
  if (type !== 'object') {
    if (type === 'null') return null;
    return draw.of<JsonValue>(type === 'string' ? texts : type === 'integer' || type === 'number' ? numbers : scalars);
  }
  const record: JsonObject = {};
  const others = [
    ...all('additionalProperties', 'unevaluatedProperties'),
    ...all('patternProperties').flatMap((map) => entriesOf(map).map(([, schema]) => schema)),
  ];
  for (const name of [...all('required'), ...(draw.next() < 0.3 ? draw.some(keys) : [])])
    record[String(name)] = nearValue(draw, root, others, depth + 1);
  for (const [name, schemas] of fields) {
    if (!(name in record) && draw.next() < 0.3) continue;
    const value = nearValue(draw, root, schemas, depth + 1);
    if (draw.next() < 0.85) record[name] = value;
    else {
      delete record[name];
      Object.assign(
        record,
        draw.of<JsonObject>([
          { [name.toUpperCase()]: value },
          { x: value },
          { xa: value },
          { x: { a: value } },
          { x: [value] },
        ]),
      );
    }
  }
  return record;
}

/** Whether `properties` plainly names every field of the value, at every depth. */
export function isAllDeclared(root: JsonObject, value: JsonValue, heads: readonly JsonValue[] = [root]): boolean {
  const parts = partsOf(root, heads, () => []);
  if (Array.isArray(value)) {
    return value.every((item, index) =>
      isAllDeclared(
        root,
        item,
        parts.flatMap((part) => listOf(listOf(part.prefixItems)[index] ?? part.items)),
      ),
    );
  }
  const fields = fieldsOf(parts);
  return entriesOf(value).every(([name, field]) => fields.has(name) && isAllDeclared(root, field, fields.get(name)));
}
