import {
  type Config,
  type Contract,
  intersectTypes,
  type JsonType,
  type SchemaNode,
  typesOf,
} from '@covenant/contract';
import type { Losses } from '../losses.ts';
import { keywordsOf } from '../unhandled.ts';
import { Effect, type Effects } from './effects.ts';
import type { Value } from './value.ts';

export type Types = readonly JsonType[] | undefined;

/** What surrounds the nodes that a value is made from. */
export interface Setting {
  /** The types that what surrounds it has left. */
  readonly types?: Types;
  /** The choices whose branch is among the nodes already. */
  readonly taken?: readonly string[] | undefined;
  /** The nodes whose conversions have run. */
  readonly converted?: readonly SchemaNode[] | undefined;
  /** A test sees the input, but must judge it as converted: these nodes lend it their conversions. */
  readonly lenders?: readonly SchemaNode[] | undefined;
  /** `guard` is only asked whether data passes; `question` also ignores `x-config`, as `if` and `not` do. */
  readonly role?: 'guard' | 'question' | undefined;
  /** The object around it runs the validations that read its siblings. */
  readonly isField?: boolean | undefined;
}

export interface Builder {
  readonly contract: Contract;
  readonly losses: Losses;
  readonly effects: Effects;
  /** The nodes whose `x-on-error` has been seen to. */
  readonly recovering: Set<SchemaNode>;
  /** The value that all the nodes apply to. Its content is filled in later, since it may be its own ancestor. */
  valueOf(heads: readonly SchemaNode[], setting: Setting): Value;
}

/** One value while it is worked out. */
export interface Site extends Setting {
  readonly builder: Builder;
  readonly heads: readonly SchemaNode[];
  /** Every node that applies, outermost first. */
  readonly parts: readonly SchemaNode[];
  readonly config: Config;
  /** The parts include the "this" of "this or null", which null need not satisfy. */
  readonly isNullExempt?: boolean;
}

/** The nodes with all that they refer to or list under `allOf`, outermost first. */
export function partsOf(heads: readonly SchemaNode[]): SchemaNode[] {
  const [only] = heads;
  if (only && heads.length === 1 && !only.ref && !only.allOf) return [only];
  const parts = new Set<SchemaNode>();
  const pending = heads.toReversed();
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (parts.has(node)) continue;
    parts.add(node);
    pending.push(...(node.allOf?.toReversed() ?? []), ...(node.ref ? [node.ref] : []));
  }
  return [...parts];
}

const unbent = {
  mode: 'strict',
  extra: 'allow',
  str_strip_whitespace: false,
  str_to_lower: false,
  str_to_upper: false,
  str_min_length: null,
  str_max_length: null,
  coerce_numbers_to_str: false,
  validate_default: false,
} as const;

export function configOf(parts: readonly SchemaNode[], role?: Setting['role']): Config {
  const { config } = (parts.find((part) => part.properties) ??
    parts.find((part) => part.types) ??
    parts[0]) as SchemaNode;
  return role === 'question' ? { ...config, ...unbent } : config;
}

export function declaredTypesOf(parts: readonly SchemaNode[]): Types {
  return parts.map((part) => part.types).reduce(intersectTypes, undefined);
}

export function possibleTypesOf(nodes: readonly SchemaNode[]): Types {
  return nodes.map(typesOf).reduce(intersectTypes, undefined);
}

// The object that holds a field deals with these.
const fieldKeywords = new Set([
  'default',
  'x-default',
  'x-aliases',
  'x-serialization-alias',
  'x-computed',
  'x-exclude',
  'x-secret',
  'x-on-error',
  'x-references',
  'x-primary-key',
  'x-unique',
  'x-config',
  'discriminator',
]);
const knownKeywords = new WeakMap<SchemaNode, readonly string[]>();

/** The keywords by which a node judges or converts its own value. */
export function activeKeywordsOf(node: SchemaNode): readonly string[] {
  const keywords = knownKeywords.get(node) ?? keywordsOf(node).filter((keyword) => !fieldKeywords.has(keyword));
  knownKeywords.set(node, keywords);
  return keywords;
}

/** A value that asks a question about the site's own value. */
export function testOf(site: Site, node: SchemaNode, role: 'guard' | 'question', types: Types = site.types): Value {
  const lenders = [...(site.lenders ?? []), ...site.parts];
  return site.builder.valueOf([node], {
    // A question may convert the value to a type that it does not have here.
    types: role === 'question' && site.builder.effects.of([node]) & Effect.converts ? undefined : types,
    lenders,
    converted: lenders,
    role: site.role === 'question' ? site.role : role,
  });
}

/** The value inside a list or an object that `headsIn` finds the nodes of. */
export function childOf(
  site: Site,
  headsIn: (parts: readonly SchemaNode[]) => readonly SchemaNode[],
  isField = false,
): Value {
  const lenders = site.lenders && headsIn(site.lenders);
  return site.builder.valueOf(headsIn(site.parts), { role: site.role, isField, lenders });
}
