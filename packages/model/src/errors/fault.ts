import type { JsonType, Path, Place, RuleUse, SchemaNode } from '@covenant/contract';
import type { Refusal } from '../language.ts';
import { type ErrorCode, type ErrorContext, errorCatalogue } from './catalogue.ts';

type Context = Readonly<Record<string, unknown>>;

/** An error before it is placed, masked and worded. Most faults of a union's branches never get that far. */
export interface Fault {
  readonly type: string;
  readonly ctx: Context | undefined;
  readonly input: unknown;
  /** The sentence, or the entry of the catalogue that words it from `ctx`. */
  readonly wording: string | { message(ctx: never): string };
  /** The keyword or rule that refused, where it is in the contract's own document. */
  readonly schemaPath: Path | undefined;
  /** `input` is the object that lacks the field, not a value at the fault's own place. */
  readonly ofParent?: true;
  /** The likeliest of `candidates` for `word` goes into `ctx` under `key`. */
  readonly near?: { readonly key: string; readonly word: string; readonly candidates: () => readonly string[] };
  /** The sentence comes from a team's own rule. */
  readonly mayQuoteData?: true;
  /** What `x-on-error` did about it. */
  readonly recovered?: 'omit' | 'default';
}

export function fault<Code extends ErrorCode>(
  type: Code,
  ctx: ErrorContext<Code>,
  input: unknown,
  schemaPath?: Path,
): Fault {
  return { type, ctx: ctx as Context, input, wording: errorCatalogue[type], schemaPath };
}

export function pathOf(place: Place, keyword?: string): Path | undefined {
  if (place.file !== undefined) return undefined;
  return keyword === undefined ? place.path : [...place.path, keyword];
}

export function refusalFault(refusal: Refusal, name: string, use: RuleUse | undefined, input: unknown): Fault {
  const wording = use?.message ?? refusal.msg;
  return { type: refusal.type ?? name, ctx: refusal.ctx, input, wording, schemaPath: use && pathOf(use) };
}

/** Adds the nearest of the allowed values, for a likely typo. */
export function suggesting(base: Fault, word: unknown, allowed: readonly unknown[]): Fault {
  if (typeof word !== 'string') return base;
  const candidates = (): string[] => allowed.filter((value) => typeof value === 'string');
  const { type, ctx, input, wording, schemaPath } = base;
  return { type, ctx, input, wording, schemaPath, near: { key: 'suggestion', word, candidates } };
}

const typeCodes = {
  null: 'none_required',
  boolean: 'bool_type',
  integer: 'int_type',
  number: 'float_type',
  string: 'string_type',
  array: 'list_type',
  object: 'dict_type',
} as const satisfies Record<JsonType, ErrorCode>;

export function typeFault(types: readonly JsonType[], value: unknown, node: SchemaNode): Fault {
  const main = types.find((type) => type !== 'null') ?? 'null';
  const code = main === 'object' && node.properties ? 'model_type' : typeCodes[main];
  return fault(code, { types, found: describeKind(value, types) }, value, pathOf(node, 'type'));
}

export function isTypeFault({ ctx, wording }: Fault): boolean {
  return typeof wording !== 'string' && ctx?.found !== undefined;
}

function describeKind(value: unknown, expected: readonly JsonType[]): string {
  if (value === null) return 'null';
  if (Array.isArray(value)) return 'a list';
  if (value instanceof Date) return 'a date object';
  switch (typeof value) {
    case 'string':
      return value === '' ? 'empty text' : 'text';
    case 'number':
    case 'bigint':
      return expected.includes('integer') ? 'a number with a fraction' : 'a number';
    case 'boolean':
      return 'true or false';
    case 'object':
      return expected.includes('object') ? 'a class instance, which needs from_attributes' : 'a group of fields';
    case 'undefined':
      return 'nothing';
    default:
      return `a ${typeof value}`;
  }
}

export function messageOf({ wording }: Fault, ctx: Context | undefined): string {
  return typeof wording === 'string' ? wording : wording.message(ctx as never);
}
