import {
  entriesOf,
  isJsonObject,
  type JsonObject,
  type JsonValue,
  limitKeywords,
  objectFromEntries,
  type SchemaNode,
} from '@covenant/contract';
import { copyDeep } from '../engine/values.ts';
import type { Lowering } from './lowering.ts';

const valueKeywords = ['enum', 'const', ...limitKeywords, 'minContains', 'maxContains', 'required'] as const;
const schemaKeywords = [
  'additionalProperties',
  'unevaluatedProperties',
  'items',
  'unevaluatedItems',
  'then',
  'else',
] as const;
const testKeywords = ['propertyNames', 'contains', 'not', 'if'] as const;
const listKeywords = ['prefixItems', 'allOf', 'anyOf', 'oneOf'] as const;
const mapKeywords = ['properties', 'patternProperties', 'dependentSchemas'] as const;

/** What is written again from the node, resolved by bundling, or said in standard keywords instead. */
const rewritten: ReadonlySet<string> = new Set([
  ...[valueKeywords, schemaKeywords, testKeywords, listKeywords, mapKeywords].flat(),
  ...['type', 'dependentRequired', 'dependencies', 'additionalItems'],
  ...['$schema', '$id', 'id', '$vocabulary', '$defs', 'definitions'],
  ...['$ref', '$anchor', '$dynamicRef', '$dynamicAnchor', '$recursiveRef', '$recursiveAnchor'],
  ...['coercion', 'validations', 'x-validators', 'x-checks', 'x-config', 'x-aliases', 'x-serialization-alias'],
  ...['x-computed', 'x-default', 'x-exclude', 'x-on-error'],
]);

/** A node's standard keywords in their 2020-12 form, with its annotations and unknown keywords, in written order. */
export function standardKeywords(node: SchemaNode, lowering: Lowering, isTest: boolean): JsonObject {
  const lower = (child: SchemaNode): JsonValue => lowering.schemaOf(child, isTest);
  const levelled = new Map<string, unknown>();
  if (node.ref) levelled.set('$ref', lowering.referenceTo(node.ref));
  levelled.set('type', node.types?.length === 1 ? node.types[0] : copyDeep(node.types));
  for (const keyword of valueKeywords) levelled.set(keyword, copyDeep(node[keyword]));
  for (const keyword of mapKeywords) {
    const children = node[keyword];
    levelled.set(keyword, children && objectFromEntries([...children].map(([name, child]) => [name, lower(child)])));
  }
  for (const keyword of listKeywords) levelled.set(keyword, node[keyword]?.map(lower));
  for (const keyword of schemaKeywords) levelled.set(keyword, node[keyword] && lower(node[keyword]));
  for (const keyword of testKeywords) levelled.set(keyword, node[keyword] && lowering.schemaOf(node[keyword], true));
  levelled.set('dependentRequired', node.dependentRequired && copyDeep(Object.fromEntries(node.dependentRequired)));

  const written = isJsonObject(node.raw) ? entriesOf(node.raw) : [];
  const entries = new Map(written.map(([key, value]) => [key, rewritten.has(key) ? undefined : copyDeep(value)]));
  for (const [keyword, value] of levelled) if (value !== undefined) entries.set(keyword, value);
  return objectFromEntries([...entries].filter((entry): entry is [string, JsonValue] => entry[1] !== undefined));
}
