import { isJsonNumber, type JsonObject, type JsonValue, numberFromText, stringifyJson } from '@covenant/contract';
import { dateTimeReader, fieldReference, patternProblem } from '@covenant/model';
import type { SqlExpression } from './syntax.ts';

/** Finds a column by the name that an expression uses. */
export type ColumnLookup = (name: string) => { readonly name: string; readonly schema: JsonObject } | undefined;

const bounds: Readonly<Record<string, string>> = {
  '>=': 'minimum',
  '>': 'exclusiveMinimum',
  '<=': 'maximum',
  '<': 'exclusiveMaximum',
};
const mirrored: Readonly<Record<string, string>> = { '>=': '<=', '>': '<', '<=': '>=', '<': '>', '=': '=', '<>': '<>' };
const lengthFunctions = ['LENGTH', 'CHAR_LENGTH', 'CHARACTER_LENGTH', 'LEN'];
const searchFunctions = ['~', 'REGEXP_MATCHES', 'REGEXP_CONTAINS'];
const celOperators: Readonly<Record<string, string>> = { AND: '&&', OR: '||', '=': '==', '<>': '!=', '||': '+' };

/** The operands of a chain of one operator. */
export function operandsOf(expression: SqlExpression, operator: 'AND' | 'OR'): SqlExpression[] {
  return expression.kind === 'call' && expression.name === operator
    ? expression.args.flatMap((operand) => operandsOf(operand, operator))
    : [expression];
}

/** A literal as a value of the column's type: SQL writes numbers in quotes and booleans as digits. */
export function literalFor(schema: JsonObject, value: JsonValue): JsonValue {
  if (value === null) return value;
  if (schema.type === 'boolean') return /^(?:1|t|true|y|yes|on)$/i.test(String(value));
  if (schema.format === 'date-time') return dateTimeReader({})(String(value)) ?? String(value);
  if (schema.type === 'string') return String(value);
  const numeric = schema.type === 'integer' || schema.type === 'number';
  return numeric && typeof value === 'string' && /^-?\d+(?:\.\d+)?$/.test(value) ? numberFromText(value) : value;
}

/** The column of a condition that only says `IS NOT NULL`. */
export function filledColumnOf(condition: SqlExpression): string | undefined {
  const [test] = condition.kind === 'call' && condition.name === 'NOT' ? condition.args : [];
  const [column] = test?.kind === 'call' && test.name === 'IS NULL' ? test.args : [];
  return column?.kind === 'column' ? column.name : undefined;
}

/** The keywords that say the same as a condition on one column, where there are such. */
export function keywordsOfCondition(condition: SqlExpression, lookup: ColumnLookup): [string, JsonObject] | undefined {
  if (condition.kind !== 'call') return undefined;
  if (condition.name === 'OR') return keywordsOfAlternatives(operandsOf(condition, 'OR'), lookup);
  const [subject, ...others] = condition.args;
  const opposite = mirrored[condition.name];
  if (subject?.kind === 'literal' && opposite && others[0] && others[0].kind !== 'literal') {
    return keywordsOfCondition({ kind: 'call', name: opposite, args: [others[0], subject] }, lookup);
  }
  const measured = subject?.kind === 'call' && lengthFunctions.includes(subject.name);
  const named = measured ? subject.args[0] : subject;
  const column = named?.kind === 'column' ? lookup(named.name) : undefined;
  const values = others.flatMap((other) => (other.kind === 'literal' ? [other.value] : []));
  if (!column || values.length === 0 || values.length < others.length) return undefined;
  const keywords = measured
    ? lengthKeywords(condition.name, values[0])
    : valueKeywords(
        condition.name,
        values.map((value) => literalFor(column.schema, value)),
      );
  return keywords && [column.name, keywords];
}

/** `a IS NULL OR a > 0`, and `a = 1 OR a = 2`, which is how SQL Server writes IN. */
function keywordsOfAlternatives(
  alternatives: readonly SqlExpression[],
  lookup: ColumnLookup,
): [string, JsonObject] | undefined {
  const tested = alternatives.flatMap((item) => (item.kind === 'call' && item.name === 'IS NULL' ? item.args : []));
  const found = alternatives
    .filter((item) => item.kind !== 'call' || item.name !== 'IS NULL')
    .map((item) => keywordsOfCondition(item, lookup));
  const name = found[0]?.[0];
  if (name === undefined || found.some((item) => item?.[0] !== name)) return undefined;
  if (tested.some((item) => item.kind !== 'column' || lookup(item.name)?.name !== name)) return undefined;
  if (found.length === 1) return found[0];
  const choices = found.map((item) => item?.[1].enum);
  return choices.every(Array.isArray) ? [name, { enum: choices.flat() }] : undefined;
}

function lengthKeywords(operator: string, length: JsonValue | undefined): JsonObject | undefined {
  if (typeof length !== 'number' || !Number.isInteger(length) || length < 0) return undefined;
  if (operator === '=') return { minLength: length, maxLength: length };
  if (operator === '>=' || operator === '>') return { minLength: operator === '>' ? length + 1 : length };
  if (operator === '<=' || (operator === '<' && length > 0))
    return { maxLength: operator === '<' ? length - 1 : length };
  return undefined;
}

function valueKeywords(operator: string, values: JsonValue[]): JsonObject | undefined {
  const [value] = values;
  const bound = bounds[operator];
  if (operator === 'IN' || operator === '=') return { enum: values };
  if (bound && isJsonNumber(value)) return { [bound]: value };
  if (operator === '<>' && value === '') return { minLength: 1 };
  const pattern = values.length === 1 ? patternOf(operator, value) : undefined;
  return pattern === undefined ? undefined : { pattern };
}

function patternOf(operator: string, value: JsonValue | undefined): string | undefined {
  if (typeof value !== 'string') return undefined;
  // POSIX classes, word-boundary escapes and SQL Server's bracket wildcards would change their meaning.
  if (searchFunctions.includes(operator))
    return /\[:|\\[ymMAZ]/.test(value) || patternProblem(value) ? undefined : value;
  if (operator !== 'LIKE' || /[[\\]/.test(value)) return undefined;
  const body = value
    .replace(/[$()*+.?^{|}\]]/g, '\\$&')
    .replaceAll('_', '.')
    .replaceAll('%', '.*');
  return `^${body}$`.replace(/^\^\.\*|\.\*\$$/g, '');
}

/** The same expression in CEL, where CEL has its operators. `/` is not one: SQL may divide without the remainder. */
export function toCel(expression: SqlExpression, lookup: ColumnLookup, nested = false): string | undefined {
  if (expression.kind === 'literal') return expression.value === null ? undefined : stringifyJson(expression.value);
  if (expression.kind === 'column') {
    const column = lookup(expression.name);
    return column && fieldReference(column.name);
  }
  const { name, args } = expression;
  const [first, second] = args;
  const schema = first?.kind === 'column' ? lookup(first.name)?.schema : undefined;
  const parts = args.map((arg) =>
    toCel(
      schema && arg.kind === 'literal' ? { ...arg, value: literalFor(schema, arg.value) } : arg,
      lookup,
      bindsLooser(arg, name),
    ),
  );
  if (parts.includes(undefined)) return undefined;
  const [left = '', ...rest] = parts;
  const pattern = patternOf(name, second?.kind === 'literal' ? second.value : undefined);
  if (pattern !== undefined) return `${left}.matches(${JSON.stringify(pattern)})`;
  if (name === 'IS NULL') return first?.kind === 'column' ? `!has(${left})` : undefined;
  if (name === 'NOT') return left.startsWith('!has(') ? left.slice(1) : `!${left}`;
  if (lengthFunctions.includes(name)) return `size(${left})`;
  if (!(name in precedence) || rest.length === 0 || (schema?.format && precedence[name] === precedence['+']))
    return undefined;
  const text = name === 'IN' ? `${left} in [${rest.join(', ')}]` : `${left} ${celOperators[name] ?? name} ${rest[0]}`;
  return nested ? `(${text})` : text;
}

const precedence: Readonly<Record<string, number>> = {
  OR: 1,
  AND: 2,
  ...Object.fromEntries([...Object.keys(mirrored), 'IN'].map((operator) => [operator, 3])),
  ...{ '+': 4, '-': 4, '||': 4, '*': 5, '%': 5 },
};

function bindsLooser(operand: SqlExpression, parent: string): boolean {
  if (operand.kind !== 'call' || (operand.name === parent && ['AND', 'OR', '+', '*'].includes(parent))) return false;
  return (precedence[operand.name] ?? 9) <= (precedence[parent] ?? 8);
}
