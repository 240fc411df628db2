import {
  entriesOf,
  isJsonObject,
  type JsonObject,
  type JsonValue,
  objectFromEntries,
  type RuleUse,
  type SchemaNode,
  type Shape,
  stringifyJson,
} from '@covenant/contract';
import type { Losses } from './losses.ts';

type Inert =
  | 'id'
  | 'raw'
  | 'path'
  | 'file'
  | 'definitionName'
  | 'config'
  | 'title'
  | 'description'
  | 'examples'
  | 'deprecated'
  | 'readOnly'
  | 'writeOnly'
  | 'classification';

// Typed by the view, so a keyword that is added there does not compile until it is listed here.
const keywords: Record<Exclude<keyof SchemaNode, Inert>, string> = {
  never: 'false',
  unresolved: '$ref',
  ref: '$ref',
  types: 'type',
  enum: 'enum',
  const: 'const',
  minimum: 'minimum',
  maximum: 'maximum',
  exclusiveMinimum: 'exclusiveMinimum',
  exclusiveMaximum: 'exclusiveMaximum',
  multipleOf: 'multipleOf',
  minLength: 'minLength',
  maxLength: 'maxLength',
  pattern: 'pattern',
  format: 'format',
  minItems: 'minItems',
  maxItems: 'maxItems',
  uniqueItems: 'uniqueItems',
  minProperties: 'minProperties',
  maxProperties: 'maxProperties',
  properties: 'properties',
  patternProperties: 'patternProperties',
  additionalProperties: 'additionalProperties',
  unevaluatedProperties: 'unevaluatedProperties',
  propertyNames: 'propertyNames',
  required: 'required',
  dependentRequired: 'dependentRequired',
  dependentSchemas: 'dependentSchemas',
  prefixItems: 'prefixItems',
  items: 'items',
  unevaluatedItems: 'unevaluatedItems',
  contains: 'contains',
  minContains: 'minContains',
  maxContains: 'maxContains',
  allOf: 'allOf',
  anyOf: 'anyOf',
  oneOf: 'oneOf',
  not: 'not',
  if: 'if',
  then: 'then',
  else: 'else',
  discriminator: 'discriminator',
  default: 'default',
  freshDefault: 'x-default',
  aliases: 'x-aliases',
  serializationAlias: 'x-serialization-alias',
  computed: 'x-computed',
  exclude: 'x-exclude',
  secret: 'x-secret',
  onError: 'x-on-error',
  references: 'x-references',
  primaryKey: 'x-primary-key',
  uniqueKeys: 'x-unique',
  coercions: 'coercion',
  validations: 'validations',
  checks: 'x-checks',
};
const keywordPlaces = new Map(Object.keys(keywords).map((key, place) => [key, place]));
const idleWhenTrue = new Set<keyof SchemaNode>([
  'additionalProperties',
  'unevaluatedProperties',
  'propertyNames',
  'items',
  'unevaluatedItems',
]);
const ruleLists = new Set<keyof SchemaNode>(['coercions', 'validations', 'checks']);

function hasEffect(node: SchemaNode, key: keyof SchemaNode): boolean {
  const value = node[key];
  if (ruleLists.has(key)) return (value as readonly unknown[]).length > 0;
  if (key === 'default' || key === 'const') return value !== undefined;
  return value !== undefined && value !== false && !(idleWhenTrue.has(key) && (value as SchemaNode).raw === true);
}

/** Every keyword of a node that has an effect on data, by its written name. The schema `false` is `false`. */
export function keywordsOf(node: SchemaNode): string[] {
  const used = (Object.keys(node) as (keyof SchemaNode)[]).filter(
    (key) => keywordPlaces.has(key) && hasEffect(node, key),
  );
  used.sort((left, right) => Number(keywordPlaces.get(left)) - Number(keywordPlaces.get(right)));
  const configured = isJsonObject(node.raw) && node.raw['x-config'] !== undefined;
  return [...used.map((key) => keywords[key as keyof typeof keywords]), ...(configured ? ['x-config'] : [])];
}

/** Whether the shape has absorbed the keyword: references, `allOf`, and unions that only add null or list choices. */
function isAbsorbed(shape: Shape, part: SchemaNode, keyword: string): boolean {
  if (keyword === '$ref') return !part.unresolved;
  if (keyword !== 'anyOf' && keyword !== 'oneOf') return keyword === 'allOf';
  return !shape.unions.some((union) => union.node === part && union.keyword === keyword);
}

/** Lists as a loss each keyword of the shape that the target has not dealt with. */
export function reportUnhandled(
  shape: Shape,
  handled: ReadonlySet<string>,
  losses: Losses,
  explain: (keyword: string) => string,
): void {
  for (const part of shape.parts) {
    for (const keyword of keywordsOf(part)) {
      if (handled.has(keyword) || isAbsorbed(shape, part, keyword)) continue;
      const rules = keyword === 'coercion' ? part.coercions : keyword === 'validations' ? part.validations : [];
      for (const rule of rules) losses.add(rule, explain(rule.name));
      if (keyword === 'false') losses.add(part, explain('the ban on any value'));
      else if (rules.length === 0) losses.add(part, explain(keyword), keyword);
    }
  }
}

/** A validation as it is written under `validations`. */
export function validationEntry({ name, options, message, severity }: RuleUse): [string, JsonValue] {
  const written = {
    ...options,
    ...(message === undefined ? {} : { message }),
    ...(severity === 'error' ? {} : { severity }),
  };
  return [name, Object.keys(written).length > 0 ? written : null];
}

const structural = new Set([
  '$ref',
  'allOf',
  '$defs',
  'definitions',
  '$schema',
  '$id',
  'id',
  '$anchor',
  '$dynamicAnchor',
  'coercion',
  'validations',
  'x-validators',
  'x-checks',
]);

/**
 * The shape's other keywords, unknown ones too, for a target with room to store what it cannot apply.
 * Those that hold a reference are left out, since it would lead nowhere.
 */
export function remainingKeywords(shape: Shape, covered: ReadonlySet<string>): JsonObject {
  const entries = shape.parts
    .toReversed()
    .flatMap((part) =>
      entriesOf(isJsonObject(part.raw) ? part.raw : {}).filter(
        ([keyword, value]) =>
          !structural.has(keyword) &&
          !isAbsorbed(shape, part, keyword) &&
          !/"\$(?:dynamic|recursive)?ref"/i.test(stringifyJson({ [keyword]: value })),
      ),
    );
  const coercions = shape.coercions.map(({ name, options }) =>
    Object.keys(options).length > 0 ? { name, ...options } : name,
  );
  const checks = shape.checks.map(({ rule, message, field, severity }) => ({
    rule,
    ...(message && { message }),
    ...(field && { field }),
    ...(severity === 'warning' && { severity }),
  }));
  if (coercions.length > 0)
    entries.push(['coercion', coercions.length === 1 ? (coercions[0] as JsonValue) : coercions]);
  if (shape.validations.length > 0)
    entries.push(['validations', objectFromEntries(shape.validations.map(validationEntry))]);
  if (checks.length > 0) entries.push(['x-checks', checks]);
  return objectFromEntries(entries.filter(([keyword]) => !covered.has(keyword)));
}
