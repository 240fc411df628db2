import {
  type Dialect,
  entriesOf,
  isAtLeast,
  isJsonNumber,
  type JsonObject,
  type JsonValue,
  objectFromEntries,
  type Path,
  rewriteSchema,
} from '@covenant/contract';
import type { Draft } from './draft.ts';

export const exclusiveBounds = [
  ['exclusiveMinimum', 'minimum'],
  ['exclusiveMaximum', 'maximum'],
] as const;

function renamed(schema: JsonObject, names: Readonly<Record<string, string>>): JsonObject {
  return objectFromEntries(
    entriesOf(schema).map(([key, value]) => [Object.hasOwn(names, key) ? (names[key] ?? key) : key, value]),
  );
}

function withBounds(schema: JsonObject, dialect: Dialect): JsonObject {
  const result = { ...schema };
  for (const [exclusive, inclusive] of exclusiveBounds) {
    const [flag, bound] = [schema[exclusive], schema[inclusive]];
    if (dialect === 'draft-04' && isJsonNumber(flag)) Object.assign(result, { [inclusive]: flag, [exclusive]: true });
    if (dialect === 'draft-04' || typeof flag !== 'boolean') continue;
    delete result[flag ? inclusive : exclusive];
    if (flag && bound !== undefined) result[exclusive] = bound;
  }
  return result;
}

/** A schema of any dialect, with its tuples, bounds and dependencies spelt as this one needs them. */
export function inDialect(schema: JsonValue, dialect: Dialect): JsonValue {
  return rewriteSchema(schema, [], (each) => {
    let result = withBounds(each, dialect);
    if (dialect === '2020-12' && Array.isArray(each.items))
      result = renamed(result, { items: 'prefixItems', additionalItems: 'items' });
    if (dialect !== '2020-12' && each.prefixItems)
      result = renamed(result, { prefixItems: 'items', items: 'additionalItems' });
    if (!isAtLeast(dialect, '2019-09') && !each.dependencies)
      result = renamed(result, { dependentRequired: 'dependencies' });
    return result;
  });
}

export function tupleKeywords(dialect: Dialect): { readonly positions: string; readonly rest: string } {
  return dialect === '2020-12'
    ? { positions: 'prefixItems', rest: 'items' }
    : { positions: 'items', rest: 'additionalItems' };
}

/** The section that the contract already uses, else its dialect's. */
export function definitionsPath(draft: Draft): Path {
  const { schemaPath, dialect } = draft.contract;
  const used = ['$defs', 'definitions'].find((section) => draft.get([...schemaPath, section]) !== undefined);
  return [...schemaPath, used ?? (isAtLeast(dialect, '2019-09') ? '$defs' : 'definitions')];
}

/** Makes a schema able to take a keyword: `true` becomes a map, and an old `$ref` stops silencing its siblings. */
export function makeWritable(draft: Draft, path: Path, asserts: boolean): void {
  const schema = draft.get(path);
  if (typeof schema === 'boolean') draft.set(path, schema ? {} : { not: {} });
  const { $ref } = draft.object(path);
  if (!asserts || typeof $ref !== 'string' || isAtLeast(draft.contract.dialect, '2019-09')) return;
  draft.insert([...path, 'allOf', draft.list([...path, 'allOf']).length], { $ref });
  draft.set([...path, '$ref'], undefined);
}
