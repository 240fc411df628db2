import type { JsonNumber, JsonType, JsonValue } from '@covenant/contract';
import { count, didYouMean, joinWords, listTypes, listValues, quote } from './wording.ts';

export interface ErrorKind<Context> {
  /** When the error is given. */
  readonly description: string;
  /** A believable context: it types the real ones, and gives the reference page its example. */
  readonly example: Context;
  message(ctx: Context): string;
}

function kind<Context>(description: string, example: Context, message: (ctx: Context) => string): ErrorKind<Context> {
  return { description, example, message };
}

interface TypeContext {
  types: readonly JsonType[];
  /** What came instead, in words. */
  found: string;
}

function wrongType(type: JsonType, found: string): ErrorKind<TypeContext> {
  return kind<TypeContext>(
    `\`type: ${type}\` got something else.`,
    { types: [type], found },
    (ctx) => `Expected ${listTypes(ctx.types)}, but found ${ctx.found}.`,
  );
}

interface ChoiceContext {
  allowed: readonly JsonValue[];
  suggestion?: string;
}

function expectedChoice({ allowed, suggestion }: ChoiceContext): string {
  return allowed.length ? `Expected ${listValues(allowed)}.${didYouMean(suggestion)}` : 'No value is allowed here.';
}

interface MissingContext {
  /** The field whose presence asks for this one. */
  required_by?: string;
  /** Fields of which any one would do. */
  alternatives?: readonly string[];
  /** The names that the field is read from, where its own is not among them. */
  aliases?: readonly string[];
  /** An undeclared key of the record that looks like this field. */
  similar?: string;
}

function missingMessage({ required_by, alternatives, aliases, similar }: MissingContext): string {
  if (alternatives) return `One of the fields ${listValues(alternatives)} is required.`;
  const when = required_by === undefined ? '' : ` when ${quote(required_by)} is given`;
  const named = aliases ? `, under the name ${listValues(aliases)}` : '';
  const hint = similar === undefined ? '' : ` Is ${quote(similar)} a misspelling of it?`;
  return `This field is required${when}${named}.${hint}`;
}

type Unit = 'item' | 'field';

/** Every error that the engine itself gives. Coercions, validations and formats bring their own. */
export const errorCatalogue = {
  missing: kind<MissingContext>('A field in `required` or `dependentRequired` is absent.', {}, missingMessage),
  extra_forbidden: kind<{ suggestion?: string }>(
    'A closed object has a field that it does not declare.',
    { suggestion: 'color' },
    (ctx) => `The contract does not allow this field.${didYouMean(ctx.suggestion)}`,
  ),
  invalid_key: kind('A key fails `propertyNames`.', { reason: 'Expected at most 8 characters.' }, (ctx) => {
    return `This name is not allowed. ${ctx.reason}`;
  }),

  string_type: wrongType('string', 'a number'),
  int_type: wrongType('integer', 'text'),
  float_type: wrongType('number', 'text'),
  bool_type: wrongType('boolean', 'text'),
  list_type: wrongType('array', 'text'),
  none_required: wrongType('null', 'text'),
  model_type: { ...wrongType('object', 'a list'), description: 'An object with `properties` got something else.' },
  dict_type: { ...wrongType('object', 'a list'), description: 'An object without `properties` got something else.' },
  finite_number: kind('A number is NaN or infinite, without `allow_inf_nan`.', {}, () => 'Expected a finite number.'),

  enum: kind<ChoiceContext>(
    'The value is not in `enum`.',
    { allowed: ['new', 'paid'], suggestion: 'paid' },
    expectedChoice,
  ),
  literal_error: kind<ChoiceContext>('The value is not the `const`.', { allowed: ['order'] }, expectedChoice),

  greater_than: kind<{ gt: JsonNumber }>('`exclusiveMinimum`.', { gt: 0 }, ({ gt }) => `Expected more than ${gt}.`),
  greater_than_equal: kind<{ ge: JsonNumber }>('`minimum`.', { ge: 1 }, ({ ge }) => `Expected at least ${ge}.`),
  less_than: kind<{ lt: JsonNumber }>('`exclusiveMaximum`.', { lt: 100 }, ({ lt }) => `Expected less than ${lt}.`),
  less_than_equal: kind<{ le: JsonNumber }>('`maximum`.', { le: 500 }, ({ le }) => `Expected at most ${le}.`),
  multiple_of: kind<{ multiple_of: JsonNumber }>(
    '`multipleOf`, in exact decimal arithmetic.',
    { multiple_of: 0.01 },
    (ctx) => `Expected a multiple of ${ctx.multiple_of}.`,
  ),

  string_too_short: kind(
    '`minLength` or `str_min_length`, in code points.',
    { min_length: 2 },
    (ctx) => `Expected at least ${count(ctx.min_length, 'character')}.`,
  ),
  string_too_long: kind(
    '`maxLength` or `str_max_length`, in code points.',
    { max_length: 200 },
    (ctx) => `Expected at most ${count(ctx.max_length, 'character')}.`,
  ),
  string_pattern_mismatch: kind('`pattern`.', { pattern: '^[A-Z]{3}$' }, (ctx) => {
    return `Expected text that matches the pattern ${ctx.pattern}`;
  }),
  pattern_timeout: kind(
    'A pattern with look-around or back-references ran out of steps.',
    { pattern: '^(?=a)(a+)+$' },
    (ctx) => `Matching the pattern ${ctx.pattern} timed out. Simplify the pattern.`,
  ),
  format: kind(
    '`format`, for a format that has no code of its own.',
    { format: 'hostname', expected: 'a host name', example: 'example.com' },
    (ctx) => `Expected ${ctx.expected}, such as ${ctx.example}.`,
  ),

  too_short: kind<{ min_length: number; actual_length: number; unit: Unit }>(
    '`minItems` or `minProperties`.',
    { min_length: 1, actual_length: 0, unit: 'item' },
    (ctx) => `Expected at least ${count(ctx.min_length, ctx.unit)}, but found ${ctx.actual_length}.`,
  ),
  too_long: kind<{ max_length: number; actual_length: number; unit: Unit }>(
    '`maxItems`, `maxProperties`, or more items than a closed tuple has.',
    { max_length: 2, actual_length: 3, unit: 'item' },
    (ctx) => `Expected at most ${count(ctx.max_length, ctx.unit)}, but found ${ctx.actual_length}.`,
  ),
  unique_items: kind('`uniqueItems`.', {}, () => 'Expected every item to be different, but some are repeated.'),
  contains: kind<{ min_contains: number; max_contains?: number; actual: number }>(
    '`contains`, `minContains` or `maxContains`.',
    { min_contains: 1, actual: 0 },
    ({ min_contains, max_contains = 0, actual }) => {
      const bound =
        actual < min_contains ? `least ${count(min_contains, 'item')}` : `most ${count(max_contains, 'item')}`;
      return `Expected at ${bound} of the kind that the list must contain, but found ${actual}.`;
    },
  ),

  union_tag_invalid: kind<ChoiceContext & { discriminator: string }>(
    'The field that picks the branch of a union has an unknown value.',
    { discriminator: 'kind', allowed: ['van', 'bus'] },
    (ctx) => `Expected ${quote(ctx.discriminator)} to be ${listValues(ctx.allowed)}.${didYouMean(ctx.suggestion)}`,
  ),
  union_tag_not_found: kind<{ discriminator: string; allowed: readonly JsonValue[] }>(
    'The field that picks the branch of a union is absent.',
    { discriminator: 'kind', allowed: ['van', 'bus'] },
    (ctx) => `The field ${quote(ctx.discriminator)} is required, and must be ${listValues(ctx.allowed)}.`,
  ),
  union_ambiguous: kind<{ matches: readonly string[] }>(
    'More than one branch of a `oneOf` accepts the value.',
    { matches: ['Card', 'Transfer'] },
    (ctx) => `Expected exactly one of the alternatives to fit, but ${joinWords(ctx.matches, 'and')} do.`,
  ),
  not_allowed: kind<{ fields?: readonly string[] }>('The value matches `not`, or the schema is `false`.', {}, (ctx) => {
    if (!ctx.fields) return 'The contract rules this value out.';
    const names = joinWords(ctx.fields.map(quote), 'and');
    return ctx.fields.length > 1
      ? `The fields ${names} cannot be given together.`
      : `The field ${names} must be left out.`;
  }),
  unresolved_reference: kind(
    'A `$ref` names a schema on the web that was not given.',
    { reference: 'https://example.com/address' },
    (ctx) => {
      return `This value cannot be checked, because the schema ${ctx.reference} is not available.`;
    },
  ),

  frozen_instance: kind('`assign` on a `frozen` object.', {}, () => 'The record is frozen, so it cannot be changed.'),
  frozen_field: kind('`assign` to a field that is `frozen` or computed.', {}, () => 'This field cannot be changed.'),
  json_invalid: kind('`validateJson` got text that is not JSON.', { error: 'line 1, column 9' }, (ctx) => {
    return `The text is not valid JSON (${ctx.error}).`;
  }),
  get_attribute_error: kind(
    'Under `from_attributes`, a getter threw an error.',
    { name: 'total' },
    (ctx) => `Reading ${quote(ctx.name)} failed.`,
  ),
  recursion_loop: kind('The data nests too deeply or contains itself.', { max_depth: 255 }, (ctx) => {
    return `The data is nested more than ${ctx.max_depth} levels deep, or contains itself.`;
  }),
} as const;

export type ErrorCode = keyof typeof errorCatalogue;
export type ErrorContext<Code extends ErrorCode> = (typeof errorCatalogue)[Code]['example'];
