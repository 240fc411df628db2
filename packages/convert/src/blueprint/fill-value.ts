import {
  allowsType,
  intersectTypes,
  type JsonType,
  type SchemaNode,
  type Shape,
  typeOfValue,
  typesOf,
} from '@covenant/contract';
import { choicesOf, discriminatorGuards, guardOf, isBare, isOnlyNull, leadingChoice, writeOut } from './choices.ts';
import { conversionsOf, convertsItself } from './conversions.ts';
import { Effect } from './effects.ts';
import { type Demands, demandsOf, limitsOn, literalsOf } from './limits.ts';
import { describesItems, fillList } from './lists.ts';
import { describesFields, fillRecord } from './records.ts';
import { type Builder, configOf, partsOf, possibleTypesOf, type Setting, type Site } from './site.ts';
import { json, newValue, type Step, step, type Value } from './value.ts';

/** The site with "this or null" taken in, where the value is then simpler to state. */
function withNullFolded(site: Site): Site {
  const [choice, ...others] = choicesOf(site);
  if (!choice || others.length > 0 || !('branches' in choice) || choice.branches.length !== 2) return site;
  const [branch, twin] = choice.branches.filter((node) => !isOnlyNull(node));
  if (!branch || twin || (choice.keyword === 'oneOf' && allowsType(typesOf(branch), 'null'))) return site;
  const added = partsOf([branch]);
  if (choicesOf({ parts: added }).length > 0 || (isBare(site, choice) && !added.some(convertsItself))) return site;
  const parts = [...new Set([...site.parts, ...added])];
  const isNullable = allowsType(site.types, 'null') && demandsOf(site).constants?.includes(null) !== false;
  const types = intersectTypes(site.types, typesOf(branch))?.filter((type) => type !== 'null');
  if (!types) return site;
  return {
    ...site,
    parts,
    config: configOf(parts, site.role),
    taken: [...(site.taken ?? []), choice.id],
    types: isNullable ? [...types, 'null'] : types,
    isNullExempt: isNullable,
  };
}

function conversionsAt({ builder, parts, config, lenders = [], converted = [] }: Site): Step[] {
  const pending = (nodes: readonly SchemaNode[]): SchemaNode[] => nodes.filter((node) => !converted.includes(node));
  const [lent, own] = [pending(lenders), pending(parts).filter((part) => !lenders.includes(part))];
  return [
    ...(lent.length > 0 ? conversionsOf(lent, configOf(lent), builder.losses) : []),
    ...(own.length > 0 ? conversionsOf(own, config, builder.losses) : []),
  ];
}

function isWide({ format, kind }: Shape, demands: Demands): boolean {
  const numbers = [...demands.limits.map((limit) => 'bound' in limit && limit.bound), ...(demands.constants ?? [])];
  const isLarge = (number: unknown): boolean =>
    typeof number === 'bigint' || (kind === 'integer' && Math.abs(Number(number)) >= 2 ** 53);
  return format === 'int64' || format === 'uint64' || numbers.some(isLarge);
}

function fillTyped(value: Value, type: JsonType, site: Site, demands: Demands): void {
  const limits = limitsOn(type, demands);
  if (type === 'object') fillRecord(value, site, demands);
  else if (type === 'array') fillList(value, site, demands);
  else if (type === 'boolean' || type === 'null') value.body = { kind: type };
  else if (type !== 'string') value.body = { kind: type, limits, isWide: isWide(value.shape as Shape, demands) };
  else {
    const [format, ...others] = demands.formats;
    value.body = { kind: type, format, limits };
    for (const other of others) {
      const test = newValue({ kind: type, format: other, limits: [] }, undefined, true);
      value.guards.push(step('any_of', [test]));
    }
  }
}

/** The types that the keywords say something about. */
function describedTypes({ parts }: Site, demands: Demands): JsonType[] {
  const isLimited = (type: JsonType): boolean => limitsOn(type, demands).length > 0;
  const described: Record<string, unknown> = {
    object: parts.some(describesFields) || demands.minProperties || demands.maxProperties !== undefined,
    array: parts.some(describesItems) || demands.isUnique || isLimited('array'),
    string: demands.formats.length > 0 || isLimited('string'),
    number: isLimited('number'),
  };
  return Object.keys(described).filter((type) => described[type]) as JsonType[];
}

function fillBody(value: Value, site: Site, demands: Demands): void {
  const constants = demands.constants?.filter((constant) => allowsType(site.types, typeOfValue(constant)));
  if (constants && site.isNullExempt && !constants.includes(null)) constants.push(null);
  const literals = literalsOf({ ...demands, constants });
  if (literals) {
    const others = literals.filter((literal) => literal !== null);
    value.isNullable = others.length > 0 && others.length < literals.length;
    value.body =
      others.length > 0 ? { kind: 'constants', constants: others } : { kind: literals.length > 0 ? 'null' : 'never' };
    return;
  }
  if (constants) value.guards.push(step('only_allow', [json(constants)]));
  const described = site.types ? [] : describedTypes(site, demands);
  const types = site.types?.filter((type) => type !== 'null') ?? described;
  const [only] = types;
  if (!only) {
    value.body = { kind: !site.types ? 'any' : site.types.length > 0 ? 'null' : 'never' };
    return;
  }
  value.isNullable = site.types?.includes('null') ?? false;
  if (site.types && types.length === 1 && !(value.isNullable && only === 'object')) {
    fillTyped(value, only, site, demands);
    return;
  }
  const branches = types.map((type) => {
    const branch = newValue({ kind: 'any' }, value.shape, value.isTest);
    branch.changes = value.changes;
    fillTyped(branch, type, site, demands);
    return branch;
  });
  if (!site.types) branches.push(newValue({ kind: 'other', except: types }, undefined, value.isTest));
  const [first] = branches;
  value.body =
    first && branches.length === 1
      ? { kind: 'same', as: first }
      : { kind: 'union', branches, choice: 'first', tag: undefined };
}

/** Works out what a value's nodes ask of it. */
export function fillValue(value: Value, builder: Builder, heads: readonly SchemaNode[], setting: Setting): void {
  const parts = partsOf(heads);
  const types = intersectTypes(setting.types, possibleTypesOf(heads));
  // Spelt out because spreading objects of many shapes is slow, and this runs for each field.
  const { taken, converted, lenders, role, isField } = setting;
  const config = configOf(parts, role);
  const site = withNullFolded({ builder, heads, parts, types, config, taken, converted, lenders, role, isField });
  for (const part of site.parts) {
    if (part.unresolved !== undefined)
      builder.losses.add(part, `${part.unresolved} was not given, so nothing passes here.`, '$ref');
  }
  value.conversions = conversionsAt(site);
  value.changes =
    (builder.effects.beneath([...site.parts, ...(site.lenders ?? [])]) & (Effect.converts | Effect.fills)) !== 0;
  const choices = choicesOf(site);
  value.guards = discriminatorGuards(site, choices);
  const leading = leadingChoice(site, choices);
  if (leading) {
    value.body = writeOut(site, leading, value);
    return;
  }
  const demands = demandsOf(site);
  value.guards.push(...choices.map((choice) => guardOf(site, choice)));
  fillBody(value, site, demands);
  value.rules.push(...demands.rules);
}
