import { numberFromText } from '@covenant/contract';
import { ImportError } from '../importer.ts';
import type { Cursor } from './cursor.ts';
import type { SqlExpression, WrittenExpression } from './syntax.ts';

const comparisons = ['<=', '>=', '<>', '!=', '==', '=', '<', '>', '~~', '!~~', '~', '!~', 'LIKE', 'RLIKE', 'REGEXP'];
const synonyms: Readonly<Record<string, string>> = { '!=': '<>', '==': '=', '~~': 'LIKE', RLIKE: '~', REGEXP: '~' };
const constants = new Map([
  ['TRUE', true],
  ['FALSE', false],
  ['NULL', null],
]);

/** Reads all that is left, as in the brackets of a CHECK. */
export function parseWhole(cursor: Cursor): WrittenExpression {
  return { source: cursor.source(), tree: attempt(() => whole(cursor)) };
}

/** Reads a value that other words follow, as after DEFAULT. */
export function parseValue(cursor: Cursor): WrittenExpression {
  const start = cursor.position;
  const tree = attempt(() => sum(cursor));
  return { source: cursor.source(start, cursor.position), tree };
}

function attempt(parse: () => SqlExpression): SqlExpression | undefined {
  try {
    return parse();
  } catch (error) {
    if (error instanceof ImportError) return undefined;
    throw error;
  }
}

function call(name: string, ...args: SqlExpression[]): SqlExpression {
  return { kind: 'call', name, args };
}

function whole(cursor: Cursor): SqlExpression {
  const expression = disjunction(cursor);
  return cursor.done ? expression : cursor.fail('the end of the expression');
}

function chain(
  cursor: Cursor,
  operators: readonly string[],
  operand: (cursor: Cursor) => SqlExpression,
): SqlExpression {
  let left = operand(cursor);
  for (let operator = cursor.take(...operators); operator; operator = cursor.take(...operators)) {
    left = call(operator, left, operand(cursor));
  }
  return left;
}

function disjunction(cursor: Cursor): SqlExpression {
  return chain(cursor, ['OR'], (inner) => chain(inner, ['AND'], negation));
}

function negation(cursor: Cursor): SqlExpression {
  return cursor.take('NOT') ? call('NOT', negation(cursor)) : comparison(cursor);
}

function comparison(cursor: Cursor): SqlExpression {
  const left = sum(cursor);
  if (cursor.take('IS NULL')) return call('IS NULL', left);
  if (cursor.take('IS NOT NULL')) return call('NOT', call('IS NULL', left));
  return cursor.take('NOT') ? call('NOT', predicate(cursor, left)) : predicate(cursor, left);
}

function predicate(cursor: Cursor, left: SqlExpression): SqlExpression {
  if (cursor.take('IN')) return call('IN', left, ...list(cursor.group('a list')));
  if (cursor.take('BETWEEN')) {
    const low = sum(cursor);
    if (!cursor.take('AND')) cursor.fail('AND');
    return call('AND', call('>=', left, low), call('<=', left, sum(cursor)));
  }
  // pg_dump writes IN and NOT IN this way.
  const quantified = cursor.take('= ANY', '<> ALL');
  if (quantified) {
    const array = whole(cursor.group('an array'));
    if (array.kind !== 'call' || array.name !== 'ARRAY') return cursor.fail('an array');
    const member = call('IN', left, ...array.args);
    return quantified === '= ANY' ? member : call('NOT', member);
  }
  // pg_dump writes the operator of an extension with its schema.
  const qualified = cursor.take('OPERATOR') && cursor.group('an operator');
  if (qualified) qualified.position += 2;
  const operator = (qualified || cursor).take(...comparisons);
  if (qualified && !operator) cursor.fail('a comparison');
  if (!operator) return left;
  const negated = operator.startsWith('!~');
  const name = negated ? operator.slice(1) : operator;
  const compared = call(synonyms[name] ?? name, left, sum(cursor));
  return negated ? call('NOT', compared) : compared;
}

function sum(cursor: Cursor): SqlExpression {
  return chain(cursor, ['+', '-', '||'], (inner) => chain(inner, ['*', '/', '%'], operand));
}

function operand(cursor: Cursor): SqlExpression {
  if (cursor.take('-')) {
    const negated = operand(cursor);
    const value = negated.kind === 'literal' ? negated.value : undefined;
    return typeof value === 'number' || typeof value === 'bigint'
      ? { kind: 'literal', value: -value }
      : call('-', negated);
  }
  let value = primary(cursor);
  while (cursor.take('::')) value = cast(value, cursor);
  return cursor.take('AT TIME ZONE') ? call('TIMEZONE', operand(cursor), value) : value;
}

/** Dumps cast everything. A cast is passed over, unless it cuts something off the value of a column. */
function cast(value: SqlExpression, cursor: Cursor): SqlExpression {
  const type = cursor.qualifiedName('a type').join();
  cursor.take('VARYING', 'PRECISION');
  cursor.takeGroup();
  cursor.take('WITH TIME ZONE', 'WITHOUT TIME ZONE');
  cursor.takeGroup('[');
  const isConstant =
    value.kind === 'literal' || (value.kind === 'call' && /^(?:NOW|CURRENT_|GET|SYS|ARRAY)/.test(value.name));
  return isConstant || !/^(?:date|time|\w*int\w*|bool\w*)$/i.test(type) ? value : call('CAST', value);
}

function primary(cursor: Cursor): SqlExpression {
  const inner = cursor.takeGroup();
  if (inner) return whole(inner);
  const token = cursor.peek();
  if (!token || token.kind === 'symbol' || token.kind === 'group') return cursor.fail('a value');
  cursor.next();
  if (token.kind === 'number') return { kind: 'literal', value: numberFromText(token.text) };
  if (token.kind === 'string') return { kind: 'literal', value: token.text };
  // A function with its schema, or a column with its table.
  if (cursor.take('.')) return primary(cursor);
  if (token.kind === 'name') return { kind: 'column', name: token.text, isQuoted: true };
  const name = token.text.toUpperCase();
  const constant = constants.get(name);
  if (constant !== undefined) return { kind: 'literal', value: constant };
  if (/^(?:DATE|TIME|TIMESTAMP\w*|B)$/.test(name) && cursor.peek()?.kind === 'string') return primary(cursor);
  const args = cursor.takeGroup(name === 'ARRAY' ? '[' : '(');
  if (args && name === 'CAST') {
    const value = disjunction(args);
    return args.take('AS') ? cast(value, args) : args.fail('AS');
  }
  if (args) return call(name, ...list(args));
  return /^(?:CURRENT_(?:DATE|TIMESTAMP)|LOCALTIMESTAMP|SYSDATE)$/.test(name)
    ? call(name)
    : { kind: 'column', name: token.text };
}

function list(cursor: Cursor): SqlExpression[] {
  const items: SqlExpression[] = [];
  while (!cursor.done) {
    items.push(disjunction(cursor));
    if (!cursor.done && !cursor.take(',')) cursor.fail('a comma');
  }
  return items;
}
