import type { JsonObject, JsonType, JsonValue, Shape } from '@covenant/contract';

/** What a rule returns in place of a value that it will not pass. Built-in rules never throw: that is slow. */
export class Refusal {
  readonly msg: string;
  /** The error's `type`, where it is not the rule's name: `int_parsing`. */
  readonly type: string | undefined;
  readonly ctx: Readonly<Record<string, unknown>> | undefined;

  /** `msg` must not quote the value, which may be a secret. */
  constructor(msg: string, type?: string, ctx?: Readonly<Record<string, unknown>>) {
    this.msg = msg;
    this.type = type;
    this.ctx = ctx;
  }
}

/** What a coercion returns when it passes a value but drops information: a `lossy_coercion` warning. */
export class Lossy {
  readonly value: unknown;
  readonly msg: string;

  constructor(value: unknown, msg: string) {
    this.value = value;
    this.msg = msg;
  }
}

/** Decides an option's control in the builder, its completion in the editor and its check in the linter. */
export type OptionKind =
  | 'number'
  | 'count'
  | 'text'
  | 'texts'
  | 'values'
  | 'lookup'
  | 'pattern'
  | 'expression'
  | 'condition'
  | 'timezone'
  | 'date-format';

export interface RuleOption {
  readonly name: string;
  readonly label: string;
  readonly description: string;
  readonly kind: OptionKind;
  readonly required?: boolean;
  readonly default?: JsonValue;
  /** A believable value, for snippets, docs and a rule that has just been added. */
  readonly example: JsonValue;
}

export interface RuleDefinition {
  readonly name: string;
  /** In the analyst's words. */
  readonly label: string;
  readonly description: string;
  /** The field types that the rule makes sense on; `undefined` for all. */
  readonly fits?: readonly JsonType[];
  /** Formats of text that it also makes sense on. */
  readonly fitsFormats?: readonly string[];
  readonly options: readonly RuleOption[];
  /** Set when the rule looks at its `RuleScope`. */
  readonly readsScope?: true;
  /** Set on a rule from `registerCoercion` or `registerValidation`, which takes any options. */
  readonly registered?: true;
  /** What is wrong with options that each have the right kind. */
  problem?(options: JsonObject): string | undefined;
}

/** What surrounds the value that a rule is given. */
export interface RuleScope {
  readonly fieldName: string | undefined;
  /** The object that holds the field. */
  readonly data: Readonly<Record<string, unknown>> | undefined;
  readonly context: unknown;
}

/** Returns the value to go on with, a `Refusal`, or a `Lossy`. */
export type RuleFunction = (value: unknown, scope: RuleScope) => unknown;

export interface Coercion extends RuleDefinition {
  /** The types that it converts from, beside the field's own; `undefined` for any. */
  readonly accepts?: readonly JsonType[];
  /** The types of its results; `undefined` where they depend on the value. */
  readonly gives?: readonly JsonType[];
  /** The format that all the text it gives is sure to have. */
  readonly givesFormat?: string | undefined;
  build(options: JsonObject, site: RuleSite): RuleFunction;
}

export interface Validation extends RuleDefinition {
  build(options: JsonObject, site: RuleSite): RuleFunction;
  /** Standard keywords with exactly the rule's verdict on a field of these types, where there are such. */
  lower?(options: JsonObject, types: readonly JsonType[] | undefined): JsonObject | undefined;
  /** The rule with its options as a phrase for a business reader: "at least 10 characters". */
  describe(options: JsonObject, types?: readonly JsonType[]): string;
}

/** Where a rule is used. Expressions need it to know which fields are dates. */
export interface RuleSite {
  readonly shape: Shape | undefined;
  /** The object that holds the field. */
  readonly parent: Shape | undefined;
}
