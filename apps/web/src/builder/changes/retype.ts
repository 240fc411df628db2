import {
  allowsType,
  type JsonObject,
  type JsonType,
  type JsonValue,
  jsonEqual,
  type Path,
  type SchemaNode,
  type Shape,
  shapeOf,
  typeOfValue,
} from '@covenant/contract';
import { findCoercion, findValidation, formats } from '@covenant/model';
import { fieldTypes, type TypeId } from '../outline/field-types.ts';
import { rawOf, valuePartOf } from '../outline/own-parts.ts';
import { definitionUsedBy, typeOf } from '../outline/type-of.ts';
import { inDialect } from './dialect.ts';
import { type Draft, startsWith } from './draft.ts';
import type { IntentOf, TypeChoice } from './intent.ts';
import { outermost } from './places.ts';
import { followMove, referenceFrom } from './references.ts';
import { refuseIfUsed } from './remove.ts';
import { removeRule, replaceCoercion, rulesOf } from './rules.ts';
import { allowNull, typeKeyword } from './set-values.ts';

const numberKeywords = ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf'];
const keywordsByType: Readonly<Record<string, readonly string[]>> = {
  string: ['minLength', 'maxLength', 'pattern', 'format', 'contentEncoding', 'contentMediaType', 'contentSchema'],
  integer: numberKeywords,
  number: numberKeywords,
  array: ['minItems', 'maxItems', 'uniqueItems'],
  object: ['minProperties', 'maxProperties', 'propertyNames'],
};
const structureKeywords = [
  ...[
    'type',
    '$ref',
    '$dynamicRef',
    'enum',
    'const',
    'allOf',
    'anyOf',
    'oneOf',
    'not',
    'if',
    'then',
    'else',
    'discriminator',
  ],
  ...[
    'properties',
    'patternProperties',
    'additionalProperties',
    'unevaluatedProperties',
    'required',
    'dependentRequired',
  ],
  ...['dependentSchemas', 'dependencies', 'x-checks', 'x-primary-key', 'x-unique'],
  ...['items', 'prefixItems', 'additionalItems', 'unevaluatedItems', 'contains', 'minContains', 'maxContains'],
];

/** The keywords that describe a value, as opposed to the field that holds it. */
export const valueKeywords: ReadonlySet<string> = new Set([
  ...structureKeywords,
  ...Object.values(keywordsByType).flat(),
]);

export function schemaFor(draft: Draft, type: TypeChoice, at: Path): JsonObject {
  if (typeof type !== 'string') return { $ref: 'uri' in type ? type.uri : referenceFrom(draft, at, type) };
  return inDialect(fieldTypes[type].schema, draft.contract.dialect) as JsonObject;
}

export function retype(draft: Draft, { paths, type }: IntentOf<'retype'>): void {
  for (const node of outermost(paths).map((path) => draft.node(path))) {
    const shape = shapeOf(node);
    const old = definitionUsedBy(shape) ? undefined : typeOf(shape);
    if (old === type) continue;
    const part = valuePartOf(node);
    const item = part.items && valuePartOf(part.items);
    const isWrapped =
      (type === 'list' || type === 'alternatives') && !['any', 'list', 'tuple', 'alternatives'].includes(old ?? '');
    const { path } = part;
    if (typeof draft.get(path) === 'boolean') draft.set(path, {});
    if (isWrapped) wrap(draft, part, type);
    else if (old === 'list' && item && !item.ref && typeOf(shapeOf(item)) === type) unwrap(draft, part, item);
    else replace(draft, part, shape, old, type);
    if (part === node && shape.nullable && shape.types && type !== 'any') allowNull(draft, path);
    if (type !== 'alternatives') keepWhatFits(draft, node, type, old);
  }
}

function valueKeysAt(draft: Draft, path: Path): string[] {
  return Object.keys(draft.object(path)).filter((keyword) => valueKeywords.has(keyword));
}

/** What the field was becomes its list's item, or its first alternative. */
function wrap(draft: Draft, part: SchemaNode, type: 'list' | 'alternatives'): void {
  const { path } = part;
  const keys = valueKeysAt(draft, path);
  // A name that no schema uses holds the old keywords while those of the wrapper are written.
  const waiting = [...path, 'x-wrapped'];
  const inner = type === 'list' ? [...path, 'items'] : [...path, 'anyOf', 0];
  draft.set(waiting, {}, keys[0]);
  for (const key of keys) followMove(draft, [...path, key], [...inner, key]);
  for (const key of keys) draft.move([...path, key], [...waiting, key]);
  const types = part.types?.filter((each) => each !== 'null');
  if (types?.length) draft.set([...waiting, 'type'], typeKeyword(types));
  if (part.enum?.includes(null))
    draft.set(
      [...waiting, 'enum'],
      part.enum.filter((value) => value !== null),
    );
  if (type === 'list') draft.set([...path, 'type'], 'array', 'x-wrapped');
  else draft.set([...path, 'anyOf'], [{ type: types?.includes('string') ? 'number' : 'string' }], 'x-wrapped');
  const keysNow = Object.keys(draft.object(path));
  draft.move(waiting, inner, type === 'list' ? keysNow[keysNow.indexOf('type') + 1] : undefined);
}

function unwrap(draft: Draft, { path }: SchemaNode, item: SchemaNode): void {
  for (const key of valueKeysAt(draft, path)) if (key !== 'items') draft.set([...path, key], undefined);
  followMove(draft, item.path, path);
  for (const key of Object.keys(rawOf(item))) {
    if (draft.get([...path, key]) === undefined) draft.move([...item.path, key], [...path, key], 'items');
  }
  draft.set([...path, 'items'], undefined);
}

function replace(draft: Draft, part: SchemaNode, shape: Shape, old: TypeId | undefined, type: TypeChoice): void {
  const { path } = part;
  const schema = { ...schemaFor(draft, type, path) };
  const before = old ? fieldTypes[old].schema : {};
  if (type === 'choice') Object.assign(schema, startingChoices(shape));
  const fitting = keywordsByType[String(schema.type)] ?? [];
  const isKept = (key: string): boolean =>
    fitting.includes(key) && !(key in before) && !(key === 'pattern' && 'format' in schema) && key !== 'format';
  const dropped = valueKeysAt(draft, path).filter((key) => !(key in schema) && !isKept(key));
  refuseIfUsed(draft, (place) => dropped.some((key) => startsWith(place, [...path, key])));
  if (jsonEqual(draft.get([...path, 'examples']), before.examples)) draft.set([...path, 'examples'], undefined);
  let previous = ['type', ...dropped].find((key) => draft.get([...path, key]) !== undefined);
  for (const [key, value] of Object.entries(schema)) {
    draft.set([...path, key], value, previous);
    previous = key;
  }
  for (const key of dropped) draft.set([...path, key], undefined);
  if (part.properties?.size) draft.dropped.add('its fields');
  else if (dropped.some((key) => !(key in before) && !structureKeywords.includes(key))) draft.dropped.add('its limits');
}

/** The values that the field already names, so that its default and examples stay valid. */
function startingChoices({ kind, validations, examples = [], default: fallback }: Shape): JsonObject {
  const allowed = validations.find(({ name }) => name === 'only_allow')?.options.allowed_values;
  const isNumeric = kind === 'integer' || kind === 'number';
  const named = [...new Set([allowed ?? [], fallback ?? [], examples].flat())].filter(
    (value) => typeof value === (isNumeric ? 'number' : 'string'),
  );
  if (isNumeric) return { type: kind, enum: named.length > 0 ? named : [1, 2] };
  return named.length > 0 ? { enum: named } : {};
}

/** Takes away the default, the examples and the rules that the new type has no use for. */
function keepWhatFits(draft: Draft, node: SchemaNode, type: TypeChoice, old: TypeId | undefined): void {
  const written = draft.object(valuePartOf(node).path);
  const named = [written.type ?? []].flat() as JsonType[];
  const definition = typeof type === 'string' || 'uri' in type ? undefined : draft.node(type);
  const types = definition ? shapeOf(definition).types : named.length > 0 ? named : undefined;
  const format = formats.get(String(written.format));
  const fits = (value: JsonValue): boolean =>
    value === null ||
    (allowsType(types, typeOfValue(value)) && (typeof value !== 'string' || !format || format.check(value)));
  const { default: fallback } = rawOf(node);
  if (fallback !== undefined && !fits(fallback)) draft.dropped.add('its default');
  if (fallback !== undefined && !fits(fallback)) draft.set([...node.path, 'default'], undefined);
  if (rawOf(node).examples)
    draft.setFilled([...node.path, 'examples'], draft.list([...node.path, 'examples']).filter(fits));

  const coercion = typeof type === 'string' ? fieldTypes[type].coercion : undefined;
  for (const use of [...rulesOf(node, 'coercions'), ...rulesOf(node, 'validations')].reverse()) {
    const rule = rulesOf(node, 'coercions').includes(use) ? findCoercion(use.name) : findValidation(use.name);
    const isOldReader = old !== undefined && use.name === fieldTypes[old].coercion && coercion !== undefined;
    const suits = !types || !rule?.fits || rule.fits.some((each) => types.includes(each));
    if (isOldReader && coercion !== use.name) replaceCoercion(draft, use, coercion);
    else if (!suits && draft.get(use.path) !== undefined) {
      removeRule(draft, { path: node.path, rule: use.path });
      draft.dropped.add('the rules that no longer fit');
    }
  }
}
