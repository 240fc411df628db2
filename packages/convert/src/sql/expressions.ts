import { isJsonNumber, type JsonValue } from '@covenant/contract';
import { compileExpression, type Expression, fieldReads, operandsOf, parseExpression } from '@covenant/model';
import { scalarKindOf } from './column-types.ts';
import { all, any, FALSE, not, oneIf } from './conditions.ts';
import type { Context } from './context.ts';
import type { Sql } from './dialect.ts';
import { callFunction, epochOf, refuse, sqlOf, type Term, Untranslatable } from './expression-functions.ts';
import { literal } from './quoting.ts';
import type { Value } from './values.ts';

interface Scope {
  readonly context: Context;
  readonly object: Value | undefined;
  /** `value`, and the variables of macros. */
  readonly variables: ReadonlyMap<string, Value>;
  /** Dividing by zero fails a rule, where SQL would end the query. */
  readonly divisors: Sql[];
}

const comparisons: Readonly<Record<string, string>> = {
  '==': '=',
  '!=': '<>',
  '<': '<',
  '<=': '<=',
  '>': '>',
  '>=': '>=',
};

/** A CEL rule as a condition, or `undefined` where it uses something that SQL lacks. */
export function conditionOf(
  text: string,
  object: Value | undefined,
  value: Value | undefined,
  context: Context,
): Sql | undefined {
  const expression = parseExpression(text);
  const scope: Scope = { context, object, variables: new Map(value ? [['value', value]] : []), divisors: [] };
  try {
    const holds = sqlOf(termOf(expression, scope), 'boolean');
    if (!branches(expression)) return all(...scope.divisors, holds);
    // A rule that reads a missing field is skipped. NULL does that by itself, except through AND, OR and CASE.
    const read = fieldReads(expression)
      .filter(({ guarded, inBranch }) => !guarded && !inBranch)
      .map(({ path }) => valueAt(path, scope));
    return any(
      ...read.map((field) => (defaultOf(field) === undefined ? any(field.absent, field.isNull) : field.isNull)),
      holds,
    );
  } catch (error) {
    if (error instanceof Untranslatable) return undefined;
    throw error;
  }
}

function branches(expression: Expression): boolean {
  const isLogical = expression.kind === 'binary' && ['&&', '||'].includes(expression.operator);
  const swallowsNull = expression.kind === 'call' && ['min', 'max', 'sum'].includes(expression.name);
  return (
    isLogical ||
    swallowsNull ||
    expression.kind === 'conditional' ||
    expression.kind === 'macro' ||
    operandsOf(expression).some(branches)
  );
}

function valueAt([first = '', ...rest]: readonly string[], { variables, object }: Scope): Value {
  return rest.reduce(
    (value, name) => value.member?.(name) ?? refuse(),
    variables.get(first) ?? object?.member?.(first) ?? refuse(),
  );
}

function valueOfPath(expression: Expression, scope: Scope): Value {
  if (expression.kind === 'name')
    return expression.name === 'self' ? (scope.object ?? refuse()) : valueAt([expression.name], scope);
  const key = expression.kind === 'index' && expression.index.kind === 'literal' ? expression.index.value : undefined;
  const name = expression.kind === 'member' ? expression.name : key;
  return typeof name === 'string' && 'object' in expression
    ? (valueOfPath(expression.object, scope).member?.(name) ?? refuse())
    : refuse();
}

/** Checks run after defaults have filled absent fields. */
function defaultOf({ shape, absent }: Value): JsonValue | undefined {
  return absent === FALSE ? undefined : (shape?.default ?? undefined);
}

function termOfValue(value: Value, { context: { dialect } }: Scope): Term {
  const { shape, moment } = value;
  const fallback = defaultOf(value);
  if (shape?.freshDefault || (fallback !== undefined && (moment || typeof fallback === 'object'))) refuse();
  if (moment) return { type: moment.type, sql: moment.sql };
  if (shape?.kind === 'array' && value.json) return { type: 'list', sql: value.json };
  const kind = shape && scalarKindOf(shape);
  const type =
    kind === 'string' && shape?.format !== 'decimal' ? 'text' : kind === 'boolean' ? kind : kind ? 'number' : refuse();
  const sql = value[type] ?? refuse();
  return {
    type,
    sql: fallback === undefined ? sql : `CASE WHEN ${value.absent} THEN ${literal(fallback, dialect)} ELSE ${sql} END`,
  };
}

function termOf(expression: Expression, scope: Scope): Term {
  const { dialect } = scope.context;
  switch (expression.kind) {
    case 'literal': {
      const { value } = expression;
      const type =
        typeof value === 'string'
          ? 'text'
          : typeof value === 'boolean'
            ? 'boolean'
            : isJsonNumber(value)
              ? 'number'
              : refuse();
      return { type, sql: literal(value, dialect), constant: value };
    }
    case 'name':
    case 'member':
    case 'index':
      return termOfValue(valueOfPath(expression, scope), scope);
    case 'has': {
      const field = valueOfPath(expression.field, scope);
      return {
        type: 'boolean',
        sql: not(defaultOf(field) === undefined ? any(field.absent, field.isNull) : field.isNull),
      };
    }
    case 'unary': {
      const operand = termOf(expression.operand, scope);
      return expression.operator === '!'
        ? { type: 'boolean', sql: not(sqlOf(operand, 'boolean')) }
        : { type: 'number', sql: `(-${sqlOf(operand, 'number').replace(/^-.*/s, '($&)')})` };
    }
    case 'binary':
      return binary(expression, scope);
    case 'conditional': {
      const [then, otherwise] = [termOf(expression.then, scope), termOf(expression.else, scope)];
      return {
        type: then.type,
        sql: `CASE WHEN ${sqlOf(termOf(expression.test, scope), 'boolean')} THEN ${then.sql} ELSE ${sqlOf(otherwise, then.type)} END`,
      };
    }
    case 'macro': {
      const count = (test: (sql: Sql) => Sql): Sql =>
        sumOver(expression, scope, (term) => oneIf(test(sqlOf(term, 'boolean'))));
      if (expression.name === 'all') return { type: 'boolean', sql: `${count(not)} = 0` };
      if (expression.name === 'map' || expression.name === 'filter') refuse();
      return { type: 'boolean', sql: `${count((sql) => sql)} ${expression.name === 'exists' ? '> 0' : '= 1'}` };
    }
    case 'call':
      return call(expression, scope);
    default:
      return refuse();
  }
}

function sumOver(macro: Extract<Expression, { kind: 'macro' }>, scope: Scope, summand: (term: Term) => Sql): Sql {
  const list = valueOfPath(macro.target, scope);
  const [body, ...others] = macro.args;
  const name = `item_${scope.variables.size + 1}`;
  const item = list.inner?.(name, list.shape?.items);
  if (!list.json || !item || !body || others.length > 0 || scope.context.use === 'constraint') return refuse();
  const term = termOf(body, {
    ...scope,
    divisors: [],
    variables: new Map([...scope.variables, [macro.variable, item]]),
  });
  return `COALESCE(${scope.context.dialect.json.sum(list.json, name, summand(term))}, 0)`;
}

function call(expression: Extract<Expression, { kind: 'call' }>, scope: Scope): Term {
  const operands = [...(expression.target ? [expression.target] : []), ...expression.args];
  const [first] = operands;
  if (first?.kind === 'macro' && first.name === 'map' && expression.name === 'sum')
    return rounded(
      sumOver(first, scope, (term) => sqlOf(term, 'number')),
      scope,
    );
  if (first?.kind === 'macro' && first.name === 'filter' && expression.name === 'size')
    return { type: 'number', sql: sumOver(first, scope, (term) => oneIf(sqlOf(term, 'boolean'))) };
  if (expression.name === 'duration' && first?.kind === 'literal') {
    const seconds = compileExpression(`duration(${JSON.stringify(String(first.value))}).getSeconds()`, {
      object: undefined,
    }).evaluate({});
    return isJsonNumber(seconds) && !/[mµun]s|\./.test(String(first.value))
      ? { type: 'duration', sql: String(seconds) }
      : refuse();
  }
  return callFunction(
    expression.name,
    operands.map((operand) => termOf(operand, scope)),
    scope.context,
  );
}

/** The contract works in decimals, so 0.1 + 0.2 is 0.3. Where the database uses floats, rounding comes closest. */
function rounded(sql: Sql, { context }: Scope): Term {
  return { type: 'number', sql: context.dialect.toDecimal ? `ROUND(${sql}, 9)` : `(${sql})` };
}

function binary({ operator, left, right }: Extract<Expression, { kind: 'binary' }>, scope: Scope): Term {
  const { context } = scope;
  const first = termOf(left, scope);
  if (operator === 'in') {
    const items = right.kind === 'list' ? right.items.map((item) => sqlOf(termOf(item, scope), first.type)) : refuse();
    return { type: 'boolean', sql: items.length === 0 ? FALSE : `${bracketed(first)} IN (${items.join(', ')})` };
  }
  const second = termOf(right, scope);
  if (operator === '&&' || operator === '||')
    return { type: 'boolean', sql: (operator === '&&' ? all : any)(sqlOf(first, 'boolean'), sqlOf(second, 'boolean')) };
  const isTemporal = [first, second].some(({ type }) => ['date', 'instant', 'epoch'].includes(type));
  const comparison = comparisons[operator];
  if (comparison) {
    const isDirect = first.type === second.type && first.type !== 'list';
    const sides = [first, second].map((term) =>
      isDirect ? bracketed(term) : isTemporal ? epochOf(term, context) : refuse(),
    );
    return { type: 'boolean', sql: sides.join(` ${comparison} `) };
  }
  if (isTemporal && (operator === '+' || operator === '-')) {
    const sides = [first, second].map((term) => (term.type === 'duration' ? term.sql : epochOf(term, context)));
    return {
      type: [first, second].some(({ type }) => type === 'duration') ? 'epoch' : 'duration',
      sql: `(${sides.join(` ${operator} `)})`,
    };
  }
  if (first.type === 'text' && operator === '+')
    return { type: 'text', sql: `(${first.sql} || ${sqlOf(second, 'text')})` };
  const [a, b] = [sqlOf(first, 'number'), sqlOf(second, 'number')];
  if (operator !== '/' && operator !== '%') return rounded(`${widened(a, context)} ${operator} ${b}`, scope);
  const isSafe = Boolean(second.constant);
  if (!isSafe) scope.divisors.push(`${b} <> 0`);
  const divisor = isSafe ? b : `NULLIF(${b}, 0)`;
  return rounded(
    operator === '/'
      ? `${widened(a, context)} / ${divisor}`
      : `MOD(${context.dialect.toDecimal?.(a) ?? a}, ${context.dialect.toDecimal?.(divisor) ?? divisor})`,
    scope,
  );
}

/** Integer columns would overflow, and divide without the remainder. */
function widened(number: Sql, { dialect, use }: Context): Sql {
  return (use === 'raw' && !dialect.toDecimal) || /^(?:\(|ROUND\()/.test(number)
    ? number
    : `CAST(${number} AS ${dialect.types.number})`;
}

function bracketed({ type, sql }: Term): Sql {
  return type === 'boolean' && /\s/.test(sql) ? `(${sql})` : sql;
}
