import {
  defaultConfig,
  isJsonObject,
  type JsonObject,
  type JsonValue,
  limitKeywords,
  type Path,
  type SchemaNode,
  type Shape,
  shapeOf,
} from '@covenant/contract';
import { clausesOf } from './clauses.ts';
import { ownPartsOf, rawOf, unionOf } from './own-parts.ts';

/** About a field's part in its record rather than about its value. */
export const fieldKeywords = [
  'title',
  'description',
  'default',
  'deprecated',
  'readOnly',
  'writeOnly',
  'x-aliases',
  'x-serialization-alias',
  'x-computed',
  'x-default',
  'x-exclude',
  'x-secret',
  'x-on-error',
  'x-classification',
  'x-references',
];

const writtenKeywords = [...fieldKeywords, 'examples', '$comment'];
const shownKeywords = new Set<string>([
  ...limitKeywords,
  ...writtenKeywords,
  ...['type', 'enum', 'const', '$ref', 'allOf', 'anyOf', 'oneOf', 'discriminator', 'if', 'then', 'else'],
  ...['properties', 'patternProperties', 'additionalProperties', 'required', 'dependentRequired'],
  ...['items', 'prefixItems', 'additionalItems', 'coercion', 'validations', 'x-validators', 'x-checks'],
  ...['x-config', 'x-primary-key', 'x-unique', '$schema', '$id', 'id', '$anchor', '$defs', 'definitions', 'version'],
]);

function isOwnKeyword(part: SchemaNode, keyword: string): boolean {
  if (!keyword.startsWith('x-') || shownKeywords.has(keyword)) return false;
  return [rawOf(part)[keyword]].flat().every((value) => typeof value !== 'object' || value === null);
}

/** Other people's `x-` keywords, where the value is plain enough for an input. */
export function ownKeywordsOf(parts: readonly SchemaNode[]): string[] {
  return [...new Set(parts.flatMap((part) => Object.keys(rawOf(part)).filter((key) => isOwnKeyword(part, key))))];
}

/** The outermost part wins, as it does in a shape. */
function keywordsIn(parts: readonly SchemaNode[]): JsonObject {
  const settings: JsonObject = {};
  for (const part of parts.toReversed()) {
    const raw = rawOf(part);
    for (const keyword of limitKeywords) if (part[keyword] !== undefined) settings[keyword] = part[keyword];
    for (const keyword of writtenKeywords) if (raw[keyword] !== undefined) settings[keyword] = raw[keyword];
    const config = raw['x-config'];
    for (const [name, value] of isJsonObject(config) ? Object.entries(config) : []) settings[`config.${name}`] = value;
    for (const keyword of ownKeywordsOf([part])) settings[keyword] = raw[keyword] ?? null;
    if (part.not?.enum && isShown(part, 'not')) settings.forbidden = [...part.not.enum];
    if (part.propertyNames?.pattern) settings.keyPattern = part.propertyNames.pattern;
  }
  return settings;
}

function groupSettings(shape: Shape, parts: readonly SchemaNode[]): Record<string, JsonValue | undefined> {
  return {
    closed: parts.some((part) => (part.additionalProperties ?? part.unevaluatedProperties)?.never),
    requires: parts.flatMap((part) => part.required ?? []),
    primaryKey: shape.primaryKey && [...shape.primaryKey],
    uniqueKeys: shape.uniqueKeys?.map((key) => [...key]),
    includes: parts.flatMap((part) => part.ref?.definitionName ?? []),
  };
}

function fieldSettings(name: string, group: Shape): Record<string, JsonValue | undefined> {
  return {
    required: requiredIn(group).has(name),
    key: group.primaryKey?.includes(name),
    unique: group.uniqueKeys?.some((key) => key.length === 1 && key[0] === name),
    needs: group.parts.map((part) => part.dependentRequired?.get(name)).find(Boolean) as string[] | undefined,
  };
}

const requiredNames = new WeakMap<Shape, Set<string>>();

function requiredIn(group: Shape): Set<string> {
  const names = requiredNames.get(group) ?? new Set(group.required);
  requiredNames.set(group, names);
  return names;
}

/** `field` says which field of which group the node is. */
export function settingsOf(node: SchemaNode, field?: { readonly name: string; readonly group: Shape }): JsonObject {
  const shape = shapeOf(node);
  const parts = ownPartsOf(node);
  const union = unionOf(node);
  const derived: Record<string, JsonValue | undefined> = {
    nullable: shape.nullable,
    choices: shape.choices && [...shape.choices],
    ...(shape.kind === 'array' && { closed: parts.some((part) => part.items?.never) }),
    ...(['object', 'any'].includes(shape.kind) && groupSettings(shape, parts)),
    ...(union && !shape.choices && { exactlyOne: union.keyword === 'oneOf', discriminator: shape.discriminator }),
    ...(field && fieldSettings(field.name, field.group)),
  };
  const settings = keywordsIn(parts);
  for (const [id, value] of Object.entries(derived)) if (value !== undefined) settings[id] = value;
  return settings;
}

export function inheritedOf(node: SchemaNode, above: SchemaNode | undefined): JsonObject {
  const own = ownPartsOf(node);
  const inherited: JsonObject = {};
  if (above && above.config !== defaultConfig) {
    for (const [name, value] of Object.entries(above.config)) {
      if (value !== defaultConfig[name as keyof typeof defaultConfig]) inherited[`config.${name}`] = value;
    }
  }
  return { ...inherited, ...keywordsIn(shapeOf(node).parts.filter((part) => !own.includes(part))) };
}

function isShown(part: SchemaNode, keyword: string): boolean {
  if (keyword === 'if')
    return part.if !== undefined && clausesOf(part.if) !== undefined && (part.then ?? part.else) !== undefined;
  if (keyword === 'unevaluatedProperties') return part.unevaluatedProperties?.never === true;
  if (keyword === 'dependencies') return part.dependentSchemas === undefined;
  if (keyword === 'propertyNames')
    return part.propertyNames !== undefined && Object.keys(rawOf(part.propertyNames)).join() === 'pattern';
  if (keyword === 'not') return part.not !== undefined && Object.keys(rawOf(part.not)).join() === 'enum';
  return shownKeywords.has(keyword) || isOwnKeyword(part, keyword);
}

export function codeOnlyOf(node: SchemaNode): Path[] {
  return ownPartsOf(node).flatMap((part) =>
    Object.keys(rawOf(part))
      .filter((keyword) => !isShown(part, keyword))
      .map((keyword) => [...part.path, keyword]),
  );
}
