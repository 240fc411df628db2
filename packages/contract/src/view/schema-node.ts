import type { JsonNumber, JsonObject, JsonValue, Path } from '../json.ts';

export type JsonType = 'null' | 'boolean' | 'integer' | 'number' | 'string' | 'array' | 'object';
export type Classification = 'public' | 'internal' | 'confidential' | 'pii';

/** Where something is written. */
export interface Place {
  /** From the top of the document, so it starts with `schema` in an envelope. */
  readonly path: Path;
  /** Set when the path is in another document than the contract's own. */
  readonly file?: string | undefined;
}

/** A coercion or a validation, whichever way it was written: inline, in `x-validators` or in a rule file. */
export interface RuleUse extends Place {
  readonly name: string;
  /** Without `name`, `message` and `severity`. */
  readonly options: JsonObject;
  readonly message?: string | undefined;
  readonly severity: 'error' | 'warning';
}

export interface Check extends Place {
  readonly rule: string;
  readonly message?: string | undefined;
  readonly field?: string | undefined;
  readonly severity: 'error' | 'warning';
}

/** `x-config`, with everything inherited and every default filled in. */
export interface Config {
  readonly mode: 'strict' | 'lax';
  readonly formats: 'assert' | 'annotate';
  readonly extra: 'allow' | 'ignore' | 'forbid';
  readonly str_strip_whitespace: boolean;
  readonly str_to_lower: boolean;
  readonly str_to_upper: boolean;
  readonly str_min_length: number | null;
  readonly str_max_length: number | null;
  readonly coerce_numbers_to_str: boolean;
  readonly alias_generator: 'camel' | 'pascal' | 'snake' | null;
  readonly populate_by_name: boolean;
  readonly validate_default: boolean;
  readonly hide_input_in_errors: boolean;
  readonly frozen: boolean;
  readonly fail_fast: boolean;
  readonly from_attributes: boolean;
  readonly allow_inf_nan: boolean;
}

/** The keywords that hold no subschema, with their 2020-12 names and meaning. */
export interface Limits {
  minimum?: JsonNumber;
  maximum?: JsonNumber;
  exclusiveMinimum?: JsonNumber;
  exclusiveMaximum?: JsonNumber;
  multipleOf?: JsonNumber;
  minLength?: number;
  maxLength?: number;
  pattern?: string;
  format?: string;
  minItems?: number;
  maxItems?: number;
  uniqueItems?: boolean;
  minProperties?: number;
  maxProperties?: number;
}

/** What describes a value or steers its handling without being a standard assertion. */
export interface Traits {
  title?: string;
  description?: string;
  /** `undefined` means none; `null` is a default. */
  default?: JsonValue;
  examples?: readonly JsonValue[];
  deprecated?: boolean;
  readOnly?: boolean;
  writeOnly?: boolean;
  /** `x-aliases`, each as a path: a plain name is a path of one step. */
  aliases?: readonly Path[];
  serializationAlias?: string;
  computed?: string;
  /** `x-default`. */
  freshDefault?: 'now' | 'today' | 'uuid';
  exclude?: boolean;
  secret?: boolean;
  onError?: 'omit' | 'default';
  classification?: Classification;
  references?: string;
  primaryKey?: readonly string[];
  /** `x-unique`: each entry is one list of fields that is unique as a whole. */
  uniqueKeys?: readonly (readonly string[])[];
  /** `discriminator.propertyName`. */
  discriminator?: string;
}

/**
 * One subschema with its exact meaning, in 2020-12 terms whatever the dialect. Nodes form a graph that has
 * cycles where the schema recurses, but never a cycle that stays on the same value.
 *
 * No dynamic reference is left: a place that is reached with another `$dynamicAnchor` binding, `x-config` or
 * rule-file entry is another node, so two nodes can share one `path`.
 */
export interface SchemaNode extends Place, Limits, Traits {
  /** The node's index in `SchemaView.nodes`. */
  readonly id: number;
  /** As written, for keywords that the view does not know. */
  readonly raw: JsonObject | boolean;
  /** The key of a `$defs` or `definitions` entry. */
  readonly definitionName?: string | undefined;
  readonly config: Config;
  /** The schema `false`. */
  never?: true;
  /** A reference that leads nowhere. Nothing can be checked against it, so the node is `never` too. */
  unresolved?: string;
  /** The target of `$ref` or `$dynamicRef`. It applies beside the node's other keywords. */
  ref?: SchemaNode;
  types?: readonly JsonType[];
  enum?: readonly JsonValue[];
  /** `undefined` means none; `null` is a constant. */
  const?: JsonValue;

  properties?: ReadonlyMap<string, SchemaNode>;
  patternProperties?: ReadonlyMap<string, SchemaNode>;
  additionalProperties?: SchemaNode;
  unevaluatedProperties?: SchemaNode;
  propertyNames?: SchemaNode;
  required?: readonly string[];
  dependentRequired?: ReadonlyMap<string, readonly string[]>;
  dependentSchemas?: ReadonlyMap<string, SchemaNode>;

  prefixItems?: readonly SchemaNode[];
  items?: SchemaNode;
  unevaluatedItems?: SchemaNode;
  contains?: SchemaNode;
  minContains?: number;
  maxContains?: number;

  allOf?: readonly SchemaNode[];
  anyOf?: readonly SchemaNode[];
  oneOf?: readonly SchemaNode[];
  not?: SchemaNode;
  if?: SchemaNode;
  then?: SchemaNode;
  else?: SchemaNode;

  coercions: readonly RuleUse[];
  validations: readonly RuleUse[];
  checks: readonly Check[];
}

/** The one resolved view of a contract's schema. */
export interface SchemaView {
  /** What data is checked against: the chosen `model`, else `documentRoot`. */
  readonly root: SchemaNode;
  readonly documentRoot: SchemaNode;
  /** The root's `$defs` and `definitions`, in written order. */
  readonly definitions: ReadonlyMap<string, SchemaNode>;
  readonly nodes: readonly SchemaNode[];
}
