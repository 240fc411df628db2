import type { JsonValue } from '../json.ts';
import type { Check, Config, JsonType, Limits, RuleUse, SchemaNode, Traits } from './schema-node.ts';

/** `mixed` is several types at once; `union` is a choice between `branches` with no type of its own. */
export type ShapeKind = JsonType | 'any' | 'never' | 'mixed' | 'union';

export interface Field {
  readonly name: string;
  readonly required: boolean;
  readonly shape: Shape;
  /** The entry of `properties` that declares the field: the one that extends the others, where several do. */
  readonly node: SchemaNode;
  /** The part whose `properties` hold `node`. */
  readonly owner: SchemaNode;
}

export interface Union {
  readonly keyword: 'anyOf' | 'oneOf';
  /** The node that holds the keyword. */
  readonly node: SchemaNode;
  /** Without a branch that is only `null`. */
  readonly branches: readonly Shape[];
  /** The field that tells the branches apart: declared, or found from their constants. */
  readonly discriminator: string | undefined;
}

/**
 * A value as people think of it: references followed, `allOf` merged to its tightest limits, and "this or
 * null" folded into `nullable`. A shape is a summary; `parts` hold the exact meaning. The same nodes always
 * give the same shape object, so recursion shows as meeting a shape again.
 */
export interface Shape extends Readonly<Limits>, Readonly<Traits> {
  /** Where the shape starts, before any reference is followed. */
  readonly node: SchemaNode;
  /** Every node that applies to a value other than null, outermost first. */
  readonly parts: readonly SchemaNode[];
  /** The `$defs` entry or other reference target that the shape is, or is an instance of. */
  readonly definition: SchemaNode | undefined;
  /** Declared, or implied by constants or by keywords such as `properties` and `items`. */
  readonly kind: ShapeKind;
  /** The types other than null that are allowed, or `undefined` where nothing restricts them. */
  readonly types: readonly JsonType[] | undefined;
  /** Whether `type`, `enum`, `const` and the unions let null through. Rules are not consulted. */
  readonly nullable: boolean;
  /** From `enum` and `const`, or a union of nothing else; without null. */
  readonly choices: readonly JsonValue[] | undefined;
  /** Every `pattern` of the parts; `pattern` is the first. */
  readonly patterns: readonly string[];

  readonly fields: readonly Field[];
  /** Every required name, also those that are not fields. */
  readonly required: readonly string[];
  /** What becomes of undeclared keys, by `additionalProperties`, `unevaluatedProperties` or `x-config`. */
  readonly extra: 'allow' | 'ignore' | 'forbid';
  /** The shape of the values under undeclared keys: what makes an object a map. */
  readonly values: Shape | undefined;
  readonly prefixItems: readonly Shape[];
  /** The items after `prefixItems`. */
  readonly items: Shape | undefined;

  /** Every `anyOf` and `oneOf` that was not folded away. An object can have these beside its fields. */
  readonly unions: readonly Union[];
  /** The branches of the first union. */
  readonly branches: readonly Shape[];

  readonly coercions: readonly RuleUse[];
  readonly validations: readonly RuleUse[];
  readonly checks: readonly Check[];
  readonly config: Config;
}
