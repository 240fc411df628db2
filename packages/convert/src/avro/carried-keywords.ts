import { entriesOf, type JsonObject, objectFromEntries } from '@covenant/contract';

const carried = new Set([
  ...['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf', 'minLength', 'maxLength', 'pattern'],
  ...[
    'format',
    'minItems',
    'maxItems',
    'uniqueItems',
    'enum',
    'title',
    'examples',
    'deprecated',
    'coercion',
    'validations',
  ],
]);

/** Avro lets a field have any attribute and ignores it, so these travel there in both directions. */
export function carriedKeywords(source: JsonObject): JsonObject {
  return objectFromEntries(
    entriesOf(source).filter(([key]) => carried.has(key) || (key.startsWith('x-') && key !== 'x-name')),
  );
}
