import { formatPath, type JsonValue, type SchemaNode, type Shape, shapeOf, stringifyJson } from '@covenant/contract';
import { findCoercion, findValidation, formats } from '@covenant/model';
import type { Losses } from '../losses.ts';
import { loweredLimitsOf, lowerRule } from '../lowered-limits.ts';
import { capitalise } from '../naming.ts';
import { reportUnhandled } from '../unhandled.ts';
import { isOnlyADemand, type Outline } from './outline.ts';
import { labelOfType, typeLabels } from './type-labels.ts';

const worded = new Set(
  `type enum const false minimum maximum exclusiveMinimum exclusiveMaximum multipleOf minLength maxLength pattern format minItems maxItems uniqueItems
  minProperties maxProperties properties required additionalProperties unevaluatedProperties patternProperties propertyNames dependentRequired
  dependentSchemas prefixItems items unevaluatedItems contains minContains maxContains anyOf oneOf not if then else discriminator default x-default
  x-aliases x-serialization-alias x-computed x-exclude x-secret x-on-error x-references x-primary-key x-unique coercion validations x-checks x-config`.split(
    /\s+/,
  ),
);
const deepestPhrase = 3;

export function showValue(value: JsonValue): string {
  return typeof value === 'string' && value.trim() === value && value !== '' ? value : stringifyJson(value);
}

export function listed(words: readonly string[], conjunction: 'and' | 'or'): string {
  return words.length > 1 ? `${words.slice(0, -1).join(', ')} ${conjunction} ${words.at(-1)}` : words.join('');
}

export function typeLabelOf(shape: Shape, outline: Outline, depth = 0): string {
  const model = depth >= 0 ? outline.modelOf(shape) : undefined;
  if (model) return model.name;
  const inner = (held: Shape | undefined): string | undefined =>
    held && held.kind !== 'any' && depth < deepestPhrase ? typeLabelOf(held, outline, depth + 1) : undefined;
  if (shape.kind === 'array' && shape.prefixItems.length === 0 && inner(shape.items))
    return `List of ${inner(shape.items)}`;
  if (shape.kind === 'object' && shape.fields.length === 0 && inner(shape.values))
    return `Map of ${inner(shape.values)}`;
  if (shape.kind === 'mixed')
    return listed(
      (shape.types ?? []).map((type) => labelOfType(type) ?? type),
      'or',
    );
  return (
    labelOfType(shape.kind, shape.format) ??
    (shape.kind === 'union' ? 'One of' : shape.kind === 'never' ? 'Not allowed' : 'Any value')
  );
}

function range(least: JsonValue | undefined, most: JsonValue | undefined, unit: string): string[] {
  const counted = (count: JsonValue): string => `${count}${unit && ` ${unit}${count === 1 ? '' : 's'}`}`;
  if (least !== undefined && most !== undefined)
    return [least === most ? `exactly ${counted(most)}` : `${least} to ${counted(most)}`];
  return least !== undefined ? [`at least ${counted(least)}`] : most !== undefined ? [`at most ${counted(most)}`] : [];
}

/** The limits of a value, with the validations that are limits folded in so that none is said twice. */
function limitPhrases(shape: Shape): string[] {
  const limits = loweredLimitsOf(shape);
  const format = shape.config.formats === 'assert' ? formats.get(shape.format ?? '') : undefined;
  const isInType =
    typeLabels.get(labelOfType('string', shape.format) ?? '')?.format !== undefined && shape.kind === 'string';
  const others = shape.validations.filter((rule) => {
    const lowered = lowerRule(rule, shape);
    return rule.severity === 'warning' || !lowered || 'pattern' in lowered;
  });
  return [
    ...(format && !isInType ? [format.description] : []),
    ...(limits.exclusiveMinimum === undefined ? [] : [`more than ${limits.exclusiveMinimum}`]),
    ...range(limits.minimum, limits.maximum, ''),
    ...(limits.exclusiveMaximum === undefined ? [] : [`less than ${limits.exclusiveMaximum}`]),
    ...new Set(shape.parts.flatMap(({ multipleOf }) => (multipleOf === undefined ? [] : `in steps of ${multipleOf}`))),
    ...range(limits.minLength || undefined, limits.maxLength, 'character'),
    ...shape.patterns.map((pattern) => `matches the pattern ${pattern}`),
    ...range(limits.minItems || undefined, limits.maxItems, 'item'),
    ...(limits.uniqueItems ? ['no repeated items'] : []),
    ...range(limits.minProperties || undefined, limits.maxProperties, 'key'),
    ...others.map((rule) => {
      const phrase =
        (rule.name === 'expression' && rule.message) ||
        (findValidation(rule.name)?.describe(rule.options, shape.types) ?? rule.name);
      return rule.severity === 'warning' ? `${phrase} (a warning only)` : phrase;
    }),
  ];
}

/** A condition in words: "kind is card and last4 is given". */
function conditionOf(node: SchemaNode, losses: Losses, depth: number): string {
  const shape = shapeOf(node);
  if (depth >= deepestPhrase) {
    losses.add(node, 'This condition is too deeply nested to put into words.');
    return 'a further condition is met';
  }
  const described = shape.fields.map(({ name, node: child, required }) => {
    const phrase = conditionOf(child, losses, depth + 1);
    return phrase === 'any value'
      ? required
        ? `${name} is given`
        : ''
      : `${name} is ${required && !shapeOf(child).choices ? 'given and ' : ''}${phrase}`;
  });
  const own =
    shape.parts.some((part) => part.types) && shape.kind !== 'object'
      ? (shape.types ?? []).map((type) => labelOfType(type, shape.format)?.toLowerCase() ?? type)
      : [];
  const phrases = [
    shape.kind === 'never'
      ? 'not allowed'
      : shape.kind === 'null'
        ? 'empty'
        : listed(shape.choices?.map(showValue) ?? own, 'or'),
    ...limitPhrases(shape),
    ...described,
    ...shape.required
      .filter((name) => !shape.fields.some((field) => field.name === name))
      .map((name) => `${name} is given`),
    ...(shape.items ? [`each item ${conditionOf(shape.items.node, losses, depth + 1)}`] : []),
    ...shape.unions.map(
      ({ branches }) =>
        `either ${listed(
          branches.map((branch) => conditionOf(branch.node, losses, depth + 1)),
          'or',
        )}`,
    ),
    ...shape.parts.flatMap((part) => logicPhrases(part, losses, depth + 1)),
  ];
  return listed(phrases.filter(Boolean), 'and') || 'any value';
}

function logicPhrases(part: SchemaNode, losses: Losses, depth: number): string[] {
  const say = (node: SchemaNode): string => conditionOf(node, losses, depth);
  return [
    ...[...(part.dependentRequired ?? [])].map(
      ([name, needed]) => `when ${name} is given, so must be ${listed(needed, 'and')}`,
    ),
    ...[...(part.dependentSchemas ?? [])].map(([name, schema]) => `when ${name} is given: ${say(schema)}`),
    ...(part.if && part.then ? [`when ${say(part.if)}: ${say(part.then)}`] : []),
    ...(part.if && part.else ? [`unless ${say(part.if)}: ${say(part.else)}`] : []),
    ...(part.not ? [`not allowed: ${say(part.not)}`] : []),
    ...(part.contains
      ? [`${range(part.minContains ?? 1, part.maxContains, 'item')[0]} with: ${say(part.contains)}`]
      : []),
    ...(part.propertyNames ? [`each key: ${say(part.propertyNames)}`] : []),
    ...[...(part.patternProperties ?? [])].map(
      ([pattern, schema]) => `under keys that match ${pattern}: ${say(schema)}`,
    ),
    ...part.checks.map(
      ({ message, rule, severity }) =>
        `${message ? `${message.replace(/\.$/, '')} (${rule})` : `must hold: ${rule}`}${severity === 'warning' ? ' (a warning only)' : ''}`,
    ),
  ];
}

/** Everything that a value must meet, apart from its type, its choices and what its fields say for themselves. */
export function rulesInWords(shape: Shape, losses: Losses): string[] {
  reportUnhandled(shape, worded, losses, (keyword) => `${keyword} cannot be put into words here.`);
  const { config, primaryKey, uniqueKeys = [] } = shape;
  const undeclared = shape.required.filter((name) => !shape.fields.some((field) => field.name === name));
  const unions = shape.unions.map(({ keyword, branches, discriminator }) => {
    const howMany = keyword === 'oneOf' ? 'exactly one' : 'at least one';
    if (branches.every(isOnlyADemand))
      return `needs ${howMany} of: ${branches.map(({ required }) => listed(required, 'and')).join('; ')}`;
    return discriminator ? `${discriminator} says which option applies` : `fits ${howMany} of the options`;
  });
  return [
    ...limitPhrases(shape),
    ...(shape.kind === 'string' && shape.parts.some((part) => part.types)
      ? range(config.str_min_length ?? undefined, config.str_max_length ?? undefined, 'character')
      : []),
    ...(undeclared.length > 0 ? [`must have ${listed(undeclared, 'and')}`] : []),
    ...(primaryKey && primaryKey.length > 1
      ? [`each record is identified by ${listed(primaryKey, 'and')} together`]
      : []),
    ...uniqueKeys.filter((key) => key.length > 1).map((key) => `no two records have the same ${listed(key, 'and')}`),
    ...unions,
    ...shape.parts.flatMap((part) => logicPhrases(part, losses, 0)),
    ...(shape.extra === 'allow'
      ? []
      : [shape.extra === 'forbid' ? 'no other fields are allowed' : 'other fields are dropped']),
    ...(shape.prefixItems.length > 0 && shape.items?.kind === 'never' ? ['no further items'] : []),
    ...(shape.references === undefined ? [] : [`refers to ${shape.references}`]),
  ].map((phrase) => (/^\w+ says /.test(phrase) ? phrase : capitalise(phrase)));
}

/** What happens to a value on its way in and out. */
export function handlingInWords(shape: Shape, aliases: readonly (readonly (string | number)[])[]): string[] {
  const { config, computed, serializationAlias, onError } = shape;
  const isText = shape.kind === 'string';
  const steps = shape.coercions.map(({ name, options }) => {
    const coercion = findCoercion(name);
    const settings = Object.entries(options).map(
      ([key, value]) =>
        `${(coercion?.options.find((option) => option.name === key)?.label ?? key).toLowerCase()} ${stringifyJson(value)}`,
    );
    return `${coercion?.label ?? name}${settings.length > 0 ? ` (${settings.join(', ')})` : ''}`;
  });
  return [
    aliases.length > 0 && `Read from ${listed(aliases.map(formatPath), 'or')}`,
    isText && config.str_strip_whitespace && 'Trim spaces',
    isText && config.str_to_lower && 'Make lower case',
    isText && config.str_to_upper && 'Make upper case',
    ...steps,
    config.mode === 'lax' &&
      steps.length === 0 &&
      (shape.format !== undefined || ['integer', 'number', 'boolean'].includes(shape.kind)) &&
      'Convert where the meaning is clear',
    onError && `A faulty value is ${onError === 'omit' ? 'left out' : 'replaced by the default'}, with a warning`,
    computed !== undefined && `Worked out as ${computed}`,
    serializationAlias !== undefined && `Written out as ${serializationAlias}`,
    shape.exclude && 'Left out of the output',
  ].filter((phrase) => typeof phrase === 'string');
}
