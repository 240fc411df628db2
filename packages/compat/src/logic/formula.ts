import { isJsonNumber, type JsonNumber, type JsonValue, type Path } from '@covenant/contract';

/** JSON's six kinds of value. A whole number is a number that is a multiple of 1. */
export type Kind = 'null' | 'boolean' | 'number' | 'string' | 'array' | 'object';
export type Scalar = null | boolean | JsonNumber | string;

export const kinds: readonly Kind[] = ['string', 'number', 'boolean', 'object', 'array', 'null'];

/** What guides the search for a value that meets something that can only be run. */
export interface Leads {
  /** The fields of an object that decide it. */
  readonly reads?: readonly Path[];
  /** Values worth trying, for the value itself or for the fields that it reads. */
  readonly hints?: readonly JsonValue[];
}

/** A function of which nothing is known but that it is one, such as the count of a decimal's digits. */
export type Measure = Leads & Pick<Conversion, 'key' | 'label' | 'exact' | 'apply' | 'spellings'>;

/** The steps that clean one value, such as trimming and then `coerce_to_integer`. */
export interface Conversion extends Leads {
  /** Equal keys mean the same function. */
  readonly key: string;
  readonly label: string;
  /** Values that certainly come out as they went in. */
  readonly keeps: Formula;
  /** At least every value that is not refused. */
  readonly domain: Formula;
  /** Sets of values that are certainly not refused. */
  readonly total: readonly Formula[];
  /** At least every value that comes out for a value that it does not keep. */
  readonly range: Formula;
  /** Keys of conversions that, wherever they succeed, give what this one gives. */
  readonly extends: readonly string[];
  /** False when a step depends on the clock, on siblings or on registered code. */
  readonly exact: boolean;
  /** Gives `undefined` for a refusal. */
  apply(value: JsonValue): JsonValue | undefined;
  /** Inputs that are likely to come out as this value. */
  spellings(value: JsonValue): JsonValue[];
}

/** A condition that the prover can run but not reason about, beyond knowing that it equals itself. */
export interface BlackBox extends Leads {
  /** Equal keys mean the same condition. */
  readonly key: string;
  /** Completes "could not reason about ...". */
  readonly label: string;
  /** Whether `test` is the whole truth, so that a proof may rest on it. */
  readonly exact: boolean;
  test(value: JsonValue): boolean;
}

/** A statement about one kind of value is false of every other kind. */
export type Statement =
  | { readonly op: 'all'; readonly parts: readonly Formula[] }
  | { readonly op: 'not'; readonly inner: Formula }
  /** Stands for another formula, made when first needed. This is what lets a schema recurse. */
  | { readonly op: 'lazy'; force(): Formula }
  | { readonly op: 'kind'; readonly kind: Kind }
  | { readonly op: 'among'; readonly values: ReadonlyMap<string, Scalar> }
  | { readonly op: 'above'; readonly limit: JsonNumber; readonly orEqual: boolean }
  | { readonly op: 'multiple'; readonly of: JsonNumber }
  | { readonly op: 'size'; readonly kind: 'string' | 'array' | 'object'; readonly least: number }
  | { readonly op: 'pattern'; readonly source: string }
  | { readonly op: 'format'; readonly name: string }
  /** An object whose field of this name, if it has one, fits `value`. */
  | { readonly op: 'field'; readonly name: string; readonly value: Formula }
  /** An object in which every field whose name fits `names` fits `value`. */
  | { readonly op: 'fields'; readonly names: Formula; readonly value: Formula }
  /** An array whose item at this index, if it has one, fits `value`. */
  | { readonly op: 'item'; readonly index: number; readonly value: Formula }
  /** An array with at least so many items from `start` on that fit `value`. */
  | { readonly op: 'some'; readonly start: number; readonly value: Formula; readonly least: number }
  | { readonly op: 'unique' }
  /** The conversion succeeds, and what comes out fits `value`. */
  | { readonly op: 'converted'; readonly conversion: Conversion; readonly value: Formula }
  | { readonly op: 'box'; readonly box: BlackBox };

/** A set of JSON values. One `Logic` gives the same object for the same statement. */
export type Formula = Statement & { readonly id: number };
export type FormulaOf<Op extends Statement['op']> = Extract<Formula, { op: Op }>;

export function kindOf(value: JsonValue): Kind {
  if (value === null) return 'null';
  if (isJsonNumber(value)) return 'number';
  if (Array.isArray(value)) return 'array';
  return typeof value as 'boolean' | 'string' | 'object';
}

export function isScalar(value: JsonValue): value is Scalar {
  return value === null || typeof value !== 'object';
}

/** The same text for values that JSON calls equal. */
export function valueKey(value: JsonValue): string {
  if (typeof value === 'number')
    return Math.abs(value) > Number.MAX_SAFE_INTEGER && Number.isFinite(value)
      ? BigInt(value).toString()
      : String(value);
  if (typeof value === 'string') return JSON.stringify(value);
  if (isScalar(value)) return String(value);
  if (Array.isArray(value)) return `[${value.map(valueKey)}]`;
  const entries = Object.entries(value).map(([name, field]) => `${JSON.stringify(name)}:${valueKey(field)}`);
  return `{${entries.sort()}}`;
}
