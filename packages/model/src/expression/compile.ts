import type { CelInput } from '@bufbuild/cel';
import { type Check, getOwn, isJsonNumber, isJsonObject, type Shape } from '@covenant/contract';
import { loadCel } from '#libraries';
import { Refusal } from '../rules/rule.ts';
import { EvaluationError } from './arithmetic.ts';
import { absentField, absentInput, celEnvironment } from './environment.ts';
import { type FieldRead, fieldReads, startsWith } from './fields.ts';
import { type Input, lower } from './lower.ts';
import { parseExpression } from './parse.ts';
import { withinSteps } from './steps.ts';
import { fromCel, shapeUnder, toCel } from './values.ts';

/** The result of an expression that read an absent or null field without asking for it with `has()`. */
export const skipped: unique symbol = Symbol('skipped');

export interface ExpressionSite {
  /** The object whose fields the expression reads. */
  readonly object: Shape | undefined;
  /** The field that the expression belongs to. */
  readonly value?: Shape | undefined;
  /** Whether `value` names that field's value, as it does in a rule. */
  readonly hasValue?: boolean;
}

export interface CompiledExpression {
  readonly reads: readonly FieldRead[];
  /** The object's fields that it reads. */
  readonly fields: readonly string[];
  /** Gives a JSON value, `skipped`, or a `Refusal`. */
  evaluate(data: object | undefined, value?: unknown): unknown;
}

interface Binding extends Input {
  readonly fromValue: boolean;
  readonly shape: Shape | undefined;
  /** How many steps of the path the expression asks for with `has()`, and may therefore find absent. */
  readonly stepsAsked: number;
}

function bindingOf(input: Input, all: readonly Input[], site: ExpressionSite): Binding {
  const { path, viaSelf } = input;
  const fromValue = site.hasValue === true && !viaSelf && path[0] === 'value';
  const shape = fromValue ? path.slice(1).reduce(shapeUnder, site.value) : path.reduce(shapeUnder, site.object);
  const stepsAsked = path.filter((_, step) =>
    all.some((other) => other.asks && startsWith(other.path, path.slice(0, step + 1))),
  ).length;
  return { ...input, fromValue, shape: input.asText ? undefined : shape, stepsAsked };
}

function inputOf(
  { path, fromValue, asks, shape, stepsAsked }: Binding,
  data: unknown,
  value: unknown,
): CelInput | typeof skipped {
  let found = data;
  for (const [step, key] of path.entries()) {
    found = step === 0 && fromValue ? value : isJsonObject(found) ? getOwn(found, key) : undefined;
    if (found === undefined || found === null) return asks ? false : step < stepsAsked ? null : skipped;
  }
  return asks ? true : toCel(found, shape);
}

const typeWords = new Map(
  Object.entries({
    int: 'a number',
    double: 'a number',
    string: 'text',
    bool: 'true or false',
    null_type: 'null',
    list: 'a list',
    map: 'a group',
    Timestamp: 'a date',
    Duration: 'a duration',
  }),
);

/** The library's messages can quote values, which may be secrets, so only their gist is passed on. */
function reasonOf(error: unknown): string {
  if (error instanceof EvaluationError) return error.message;
  if (!(error instanceof Error)) return 'a value does not suit it';
  if (error.cause instanceof EvaluationError) return error.cause.message;
  const [, name, types = ''] = /no matching overload for '([^']+)' applied to '(.*)'/.exec(error.message) ?? [];
  if (name !== undefined) {
    const words = types.split(/\W+/).flatMap((type) => typeWords.get(type) ?? []);
    return `${name.replace(/^own_|[_@]/g, '')} does not work on ${words.join(' and ') || 'these values'}`;
  }
  if (/out of (?:bounds|range)/.test(error.message)) return 'a position or a time is out of range';
  return /not found|no such key/.test(error.message) ? 'a key is not in the table' : 'a value does not suit it';
}

function failure(text: string, reason: string): Refusal {
  return new Refusal(`${text} could not be worked out: ${reason}.`, 'expression_error', { rule: text });
}

/** Prepares an expression, without generating code. Throws an `ExpressionError` if it does not parse. */
export function compileExpression(text: string, site: ExpressionSite): CompiledExpression {
  const expression = parseExpression(text);
  const { source, inputs, constants } = lower(expression);
  const bindings = inputs.map((input) => bindingOf(input, inputs, site));
  const format = site.hasValue ? undefined : site.value?.format;
  const givesDecimalText = format === 'decimal' && site.value?.kind === 'string';
  const variables = { ...constants };
  let run: ReturnType<ReturnType<typeof loadCel>['plan']> | undefined;

  function evaluate(data: object | undefined, value?: unknown): unknown {
    const { plan, parse, isCelError } = loadCel();
    for (const binding of bindings) {
      const input = inputOf(binding, data, value);
      if (input === skipped && !binding.inBranch) return skipped;
      variables[binding.variable] = input === skipped ? absentInput : input;
    }
    run ??= plan(celEnvironment(), parse(source));
    const result = withinSteps(run, variables);
    if (isCelError(result)) return result.message === absentField ? skipped : failure(text, reasonOf(result));
    const json = fromCel(result);
    if (givesDecimalText && isJsonNumber(json)) return String(json);
    return format === 'date' && typeof result === 'object' && typeof json === 'string' ? json.slice(0, 10) : json;
  }

  return {
    reads: fieldReads(expression),
    fields: [...new Set(bindings.flatMap(({ fromValue, path }) => (fromValue ? [] : path.slice(0, 1))))],
    evaluate(data: object | undefined, value?: unknown): unknown {
      try {
        return evaluate(data, value);
      } catch (error) {
        return failure(text, reasonOf(error));
      }
    },
  };
}

/** What a rule's result means: nothing when it holds or is skipped. */
export function verdictOf(result: unknown, text: string, whenFalse: Refusal): Refusal | undefined {
  if (result === true || result === skipped) return undefined;
  if (result === false) return whenFalse;
  return result instanceof Refusal ? result : failure(text, 'a rule must give true or false');
}

/** One entry of `x-checks`. */
export function compileCheck(
  { rule, message }: Check,
  object: Shape | undefined,
): (data: object) => Refusal | undefined {
  const expression = compileExpression(rule, { object });
  const refusal = new Refusal(message ?? `Must meet the rule ${rule}.`, 'check_failed', { rule });
  return (data) => verdictOf(expression.evaluate(data), rule, refusal);
}
