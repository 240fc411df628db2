import { keywordReader } from '../dialects/level.ts';
import { entriesOf, isJsonNumber, isJsonObject, type JsonObject, type JsonValue, type Path } from '../json.ts';
import type { Location } from '../references/location.ts';
import { namesIn } from './read-traits.ts';
import type { JsonType, SchemaNode } from './schema-node.ts';

type Read = (keyword: string) => JsonValue | undefined;

/** Gives the node of the subschema at a relative path, or `undefined` where no schema is written there. */
export type Descend = (steps: Path) => SchemaNode | undefined;

const jsonTypes: readonly JsonType[] = ['null', 'boolean', 'integer', 'number', 'string', 'array', 'object'];
const bounds = ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf'] as const;
const counts = [
  'minLength',
  'maxLength',
  'minItems',
  'maxItems',
  'minContains',
  'maxContains',
  'minProperties',
  'maxProperties',
] as const;
const singles = [
  'additionalProperties',
  'unevaluatedProperties',
  'propertyNames',
  'unevaluatedItems',
  'contains',
  'not',
  'if',
  'then',
  'else',
] as const;
const draft4Flags = [
  ['exclusiveMinimum', 'minimum'],
  ['exclusiveMaximum', 'maximum'],
] as const;

function readAssertions(node: SchemaNode, read: Read): void {
  const type = read('type');
  const types = type === undefined ? [] : namesIn(type).flatMap((name) => jsonTypes.filter((known) => known === name));
  if (types.length > 0) node.types = types;
  const choices = read('enum');
  if (Array.isArray(choices)) node.enum = choices;
  if (read('const') !== undefined) node.const = read('const');
  for (const keyword of bounds) {
    const value = read(keyword);
    if (isJsonNumber(value)) node[keyword] = value;
  }
  for (const [exclusive, inclusive] of draft4Flags) {
    if (read(exclusive) !== true || node[inclusive] === undefined) continue;
    node[exclusive] = node[inclusive];
    delete node[inclusive];
  }
  for (const keyword of counts) {
    const value = read(keyword);
    if (isJsonNumber(value)) node[keyword] = Number(value);
  }
  for (const keyword of ['pattern', 'format'] as const) {
    const value = read(keyword);
    if (typeof value === 'string') node[keyword] = value;
  }
  if (read('uniqueItems') === true) node.uniqueItems = true;
  const required = read('required');
  if (Array.isArray(required) && required.length > 0) node.required = [...new Set(namesIn(required))];
}

function listAt(keyword: string, read: Read, descend: Descend): SchemaNode[] | undefined {
  const value = read(keyword);
  return Array.isArray(value) ? value.flatMap((_, index) => descend([keyword, index]) ?? []) : undefined;
}

function entriesAt(keyword: string, read: Read): [string, JsonValue][] {
  const value = read(keyword);
  return isJsonObject(value) ? entriesOf(value) : [];
}

function mapAt(keyword: string, read: Read, descend: Descend): Map<string, SchemaNode> {
  const nodes = new Map<string, SchemaNode>();
  for (const [name] of entriesAt(keyword, read)) {
    const node = descend([keyword, name]);
    if (node) nodes.set(name, node);
  }
  return nodes;
}

/** `dependencies` was split in two in 2019-09. It is honoured in every dialect, as the standard allows. */
function readDependencies(node: SchemaNode, read: Read, descend: Descend): void {
  if (!read('dependencies') && !read('dependentRequired') && !read('dependentSchemas')) return;
  const required = new Map<string, string[]>();
  for (const [name, names] of [...entriesAt('dependencies', read), ...entriesAt('dependentRequired', read)]) {
    if (Array.isArray(names)) required.set(name, [...new Set([...(required.get(name) ?? []), ...namesIn(names)])]);
  }
  const schemas = new Map([...mapAt('dependencies', read, descend), ...mapAt('dependentSchemas', read, descend)]);
  if (required.size > 0) node.dependentRequired = required;
  if (schemas.size > 0) node.dependentSchemas = schemas;
}

function readItems(node: SchemaNode, read: Read, descend: Descend): void {
  const [listKeyword, restKeyword] = Array.isArray(read('items'))
    ? ['items', 'additionalItems']
    : ['prefixItems', 'items'];
  const prefixItems = listAt(listKeyword, read, descend);
  if (prefixItems?.length) node.prefixItems = prefixItems;
  const items = read(restKeyword) === undefined ? undefined : descend([restKeyword]);
  if (items) node.items = items;
}

/** Fills a node with the standard keywords of its schema, in their 2020-12 form. References are not read here. */
export function readKeywords(node: SchemaNode, schema: JsonObject, location: Location, descend: Descend): void {
  const read = keywordReader(schema, location.language);
  readAssertions(node, read);
  for (const keyword of ['properties', 'patternProperties'] as const) {
    if (isJsonObject(read(keyword))) node[keyword] = mapAt(keyword, read, descend);
  }
  readItems(node, read, descend);
  for (const keyword of ['allOf', 'anyOf', 'oneOf'] as const) {
    const branches = listAt(keyword, read, descend);
    if (branches) node[keyword] = branches;
  }
  for (const keyword of singles) {
    const child = read(keyword) === undefined ? undefined : descend([keyword]);
    if (child) node[keyword] = child;
  }
  readDependencies(node, read, descend);
}
