// A blueprint says how a validation library should treat each value, in terms that Zod and Pydantic both have.
// The hard questions of JSON Schema are settled here once, and each target only chooses its words.
import type { Check, Config, JsonNumber, JsonValue, Path, Place, SchemaNode, Shape } from '@covenant/contract';

export interface Pattern {
  readonly kind: 'pattern';
  /** ECMA-262. */
  readonly source: string;
  readonly ignoreCase: boolean;
  readonly place: Place;
}

/** A CEL expression. */
export interface Formula {
  readonly kind: 'formula';
  readonly rule: string;
  readonly place: Place;
  /** A test gives true or false, and a conversion gives the new value. */
  readonly role: 'test' | 'conversion';
}

export type Argument =
  | Value
  | Step
  | Pattern
  | Formula
  | { readonly kind: 'json'; readonly json: JsonValue }
  | { readonly kind: 'list'; readonly items: readonly Argument[] };

/** A call of the helper that stands in for a coercion, a validation or a keyword. Each target has one by this name. */
export interface Step {
  readonly kind: 'step';
  readonly name: string;
  readonly args: readonly Argument[];
  readonly options: Readonly<Record<string, Argument | undefined>>;
}

/** A limit that both targets can state themselves. A validation may bring its own message. */
export type Limit = { readonly message?: string | undefined } & (
  | { readonly keyword: 'pattern'; readonly pattern: Pattern }
  | { readonly keyword: BoundKeyword; readonly bound: JsonNumber }
);

export type BoundKeyword =
  | 'minimum'
  | 'exclusiveMinimum'
  | 'maximum'
  | 'exclusiveMaximum'
  | 'multipleOf'
  | 'minLength'
  | 'maxLength'
  | 'minItems'
  | 'maxItems';

export interface Member {
  readonly name: string;
  readonly value: Value;
  readonly shape: Shape | undefined;
  readonly isRequired: boolean;
  readonly fallback: Fallback | undefined;
  /** Where the value is looked for, if anywhere but under its name. */
  readonly inputNames: readonly Path[] | undefined;
  readonly outputName: string;
  /** Validations that read the fields beside it. */
  readonly siblingRules: readonly Check[];
}

export type Fallback =
  | { readonly fresh: NonNullable<SchemaNode['freshDefault']> }
  | {
      readonly fresh?: undefined;
      readonly json: JsonValue;
      /** Whether the contract validates it, as under `validate_default`. */
      readonly isChecked: boolean;
      /** Whether it would pass, and come out as it went in. */
      readonly fits: boolean;
    };

export interface Computed {
  readonly name: string;
  readonly outputName: string;
  readonly rule: string;
  readonly shape: Shape;
}

export interface TextBody {
  readonly kind: 'string';
  readonly format: string | undefined;
  readonly limits: readonly Limit[];
}

export interface NumberBody {
  readonly kind: 'integer' | 'number';
  /** Its limits or its format show that it holds integers beyond 2^53. */
  readonly isWide: boolean;
  readonly limits: readonly Limit[];
}

export interface ListBody {
  readonly kind: 'list';
  readonly prefix: readonly Value[];
  readonly items: Value | undefined;
  readonly limits: readonly Limit[];
}

export interface RecordBody {
  readonly kind: 'record';
  readonly members: readonly Member[];
  readonly extra: Config['extra'];
  /** What the values under undeclared keys must be. */
  readonly rest: Value | undefined;
  readonly checks: readonly Check[];
  /** Each after those that it reads. */
  readonly computed: readonly Computed[];
}

export interface UnionBody {
  readonly kind: 'union';
  readonly branches: readonly Value[];
  /** `first` where any branch that passes will do; `best` where the result depends on the branch; `one` for `oneOf`. */
  readonly choice: 'first' | 'best' | 'one';
  /** The required field whose constants tell the branches apart. */
  readonly tag: string | undefined;
  /** Whether a branch converts its input. */
  readonly converts?: boolean;
}

export type Body =
  | TextBody
  | NumberBody
  | ListBody
  | RecordBody
  | UnionBody
  | { readonly kind: 'any' | 'never' | 'boolean' | 'null' }
  | { readonly kind: 'constants'; readonly constants: readonly (string | number | boolean)[] }
  /** Any value whose type is not listed: what keywords say nothing about where no `type` is declared. */
  | { readonly kind: 'other'; readonly except: readonly string[] }
  | { readonly kind: 'same'; readonly as: Value }
  | { readonly kind: 'condition'; readonly test: Value; readonly then: Value; readonly else: Value };

/** One place in the data. Values form a graph, with cycles where the schema recurses. */
export interface Value {
  readonly kind: 'value';
  readonly shape: Shape | undefined;
  /** Only asked whether data passes. */
  readonly isTest: boolean;
  /** Its `$defs` key, or the title of what a reference leads to. */
  title: string | undefined;
  /** Change the input, in this order. */
  conversions: Step[];
  /** Judge the converted input, before the body fills in defaults. */
  guards: Step[];
  body: Body;
  isNullable: boolean;
  /** Judge what the body gives. */
  rules: Step[];
  /** Whether the body may give something other than it got. */
  changes: boolean;
}

export function json(value: JsonValue): Argument {
  return { kind: 'json', json: value };
}

export function list(items: readonly Argument[]): Argument {
  return { kind: 'list', items };
}

export function step(name: string, args: readonly Argument[] = [], options: Step['options'] = {}): Step {
  return { kind: 'step', name, args, options };
}

export function pattern(source: string, place: Place, ignoreCase = false): Pattern {
  return { kind: 'pattern', source, ignoreCase, place };
}

export function keywordOf({ path, file }: Place, keyword: string): Place {
  return { path: [...path, keyword], file };
}

export function newValue(body: Body, shape: Shape | undefined, isTest: boolean): Value {
  return {
    kind: 'value',
    shape,
    isTest,
    title: undefined,
    conversions: [],
    guards: [],
    body,
    isNullable: false,
    rules: [],
    changes: false,
  };
}

export function hasSteps({ conversions, guards, rules }: Value): boolean {
  return conversions.length + guards.length + rules.length > 0;
}

/** The value that this one merely stands for. */
export function resolved(value: Value): Value {
  return value.body.kind === 'same' && !value.isNullable && !hasSteps(value) ? resolved(value.body.as) : value;
}

/** The body that a value other than null ends up in. */
export function innermost(value: Value): Value {
  return value.body.kind === 'same' ? innermost(value.body.as) : value;
}

export function allowsNull({ body, isNullable }: Value): boolean {
  if (isNullable || body.kind === 'any' || body.kind === 'null') return true;
  if (body.kind === 'same') return allowsNull(body.as);
  if (body.kind === 'other') return !body.except.includes('null');
  if (body.kind === 'condition') return allowsNull(body.then) || allowsNull(body.else);
  return body.kind === 'union' && body.branches.some(allowsNull);
}

/** For each branch, the fields that it knows, where that can decide between them. */
export function knownFields({ branches }: UnionBody): Argument | undefined {
  const fields = branches.map((branch) => {
    const { body } = innermost(branch);
    const [record] = (body.kind === 'union' ? body.branches.map(innermost).map((inner) => inner.body) : [body]).filter(
      (each) => each.kind === 'record',
    );
    return record?.members.map(({ name }) => name) ?? [];
  });
  return fields.filter((names) => names.length > 0).length > 0 ? json(fields) : undefined;
}
