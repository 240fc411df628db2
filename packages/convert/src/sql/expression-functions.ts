import type { JsonValue } from '@covenant/contract';
import { dateTimeReader, patternProblem } from '@covenant/model';
import { type Context, search } from './context.ts';
import type { Sql } from './dialect.ts';

/** A translated part of an expression. An `epoch` and a `duration` are in seconds, and a `list` is JSON. */
export interface Term {
  readonly type: 'text' | 'number' | 'boolean' | 'date' | 'instant' | 'epoch' | 'duration' | 'list';
  readonly sql: Sql;
  readonly constant?: JsonValue;
}

export class Untranslatable extends Error {}

export function refuse(): never {
  throw new Untranslatable();
}

export function sqlOf(term: Term | undefined, type: Term['type']): Sql {
  return term?.type === type ? term.sql : refuse();
}

export function epochOf({ type, sql, constant }: Term, { dialect }: Context): Sql {
  if (type === 'date' || type === 'instant') return dialect.epoch(sql, type);
  if (type === 'epoch') return sql;
  const instant = typeof constant === 'string' ? dateTimeReader({})(constant) : undefined;
  return instant ? String(Date.parse(instant) / 1000) : refuse();
}

/** The present moment in seconds. A constraint must give the same answer at any time, so it has none. */
export function clockOf(start: 'now' | 'today', { dialect, use }: Context): Sql | undefined {
  if (use === 'constraint') return undefined;
  const now = dialect.epoch('CURRENT_TIMESTAMP', 'instant');
  return start === 'now' ? now : `(FLOOR(${now} / 86400) * 86400)`;
}

const sameInSql: Readonly<Record<string, readonly [name: string, type: 'text' | 'number']>> = {
  abs: ['ABS', 'number'],
  floor: ['FLOOR', 'number'],
  ceil: ['CEIL', 'number'],
  lowerAscii: ['LOWER', 'text'],
  upperAscii: ['UPPER', 'text'],
  trim: ['TRIM', 'text'],
};
const unitSeconds: Readonly<Record<string, number>> = { getHours: 3600, getMinutes: 60, getSeconds: 1 };

/** A CEL function in SQL. The target of a method is the first operand. */
export function callFunction(name: string, operands: readonly Term[], context: Context): Term {
  const { dialect } = context;
  const [first, second] = operands;
  const same = sameInSql[name];
  if (same) return { type: same[1], sql: `${same[0]}(${sqlOf(first, same[1])})` };
  if (name in unitSeconds)
    return {
      type: 'number',
      sql: `(SIGN(${sqlOf(first, 'duration')}) * FLOOR(ABS(${first?.sql}) / ${unitSeconds[name]}.0))`,
    };
  const [text = '', part = ''] = ['contains', 'startsWith', 'endsWith'].includes(name)
    ? [sqlOf(first, 'text'), sqlOf(second, 'text')]
    : [];
  switch (name) {
    case 'size':
      return {
        type: 'number',
        sql: first?.type === 'list' ? dialect.json.length(first.sql) : `LENGTH(${sqlOf(first, 'text')})`,
      };
    case 'contains':
      return { type: 'boolean', sql: `${dialect.position(text, part)} > 0` };
    case 'startsWith':
    case 'endsWith':
      return {
        type: 'boolean',
        sql: `${name === 'startsWith' ? 'LEFT' : 'RIGHT'}(${text}, CAST(LENGTH(${part}) AS ${dialect.types.int32})) = ${part}`,
      };
    case 'matches': {
      const pattern = second?.constant;
      const isPortable = typeof pattern === 'string' && !patternProblem(pattern) && !/\[:|\\[AzQ]/.test(pattern);
      return { type: 'boolean', sql: (isPortable && search(sqlOf(first, 'text'), pattern, dialect)) || refuse() };
    }
    case 'round': {
      const number = sqlOf(first, 'number');
      const places = second ? (Number.isInteger(Number(second.constant)) ? second.sql : refuse()) : '0';
      return {
        type: 'number',
        sql: `ROUND(${dialect.toDecimal?.(number) ?? `CAST(${number} AS ${dialect.types.number})`}, ${places})`,
      };
    }
    case 'min':
    case 'max':
      return second
        ? {
            type: 'number',
            sql: `${name === 'min' ? 'LEAST' : 'GREATEST'}(${operands.map((operand) => sqlOf(operand, 'number')).join(', ')})`,
          }
        : refuse();
    case 'double':
      return { type: 'number', sql: sqlOf(first, 'number') };
    case 'timestamp':
      return { type: 'epoch', sql: first ? epochOf(first, context) : refuse() };
    case 'now':
    case 'today':
      return { type: 'epoch', sql: clockOf(name, context) ?? refuse() };
    default:
      return refuse();
  }
}
