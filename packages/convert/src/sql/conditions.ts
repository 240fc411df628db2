import type { Sql } from './dialect.ts';

// As in a CHECK constraint, a condition that is NULL counts as met. AND and OR keep that meaning; NOT needs `fails`.

export const TRUE = 'TRUE';
export const FALSE = 'FALSE';

/** What stands outside all brackets, quotes and CASE expressions. Where that is not plain to see, all of it. */
function topLevel(sql: Sql): string {
  if (sql.length > 2000 || sql.includes("\\'")) return sql;
  let depth = 0;
  let outside = '';
  for (const [token] of sql.matchAll(/'[^']*'|"[^"]*"|`[^`]*`|\w+|./gs)) {
    if (token === '(' || token === 'CASE') depth++;
    else if (token === ')' || token === 'END') depth--;
    else if (depth === 0 && !/^['"`]/.test(token)) outside += token;
  }
  return outside;
}

/** Brackets a condition unless it plainly binds tighter than AND and OR. */
function operand(sql: Sql, operator: 'AND' | 'OR'): Sql {
  const other = operator === 'AND' ? ' OR ' : ' AND ';
  return sql.includes(other) && topLevel(sql).includes(other) ? `(${sql})` : sql;
}

function join(conditions: readonly Sql[], operator: 'AND' | 'OR'): Sql {
  const [neutral, decisive] = operator === 'AND' ? [TRUE, FALSE] : [FALSE, TRUE];
  if (conditions.includes(decisive)) return decisive;
  const [first = neutral, ...others] = new Set(conditions.filter((condition) => condition !== neutral));
  return others.length === 0
    ? first
    : [first, ...others].map((condition) => operand(condition, operator)).join(` ${operator} `);
}

export function all(...conditions: readonly Sql[]): Sql {
  return join(conditions, 'AND');
}

export function any(...conditions: readonly Sql[]): Sql {
  return join(conditions, 'OR');
}

function isNullTest(condition: Sql): boolean {
  return condition.endsWith('NULL') && /^\w* IS (?:NOT )?NULL$/.test(topLevel(condition));
}

/** SQL's own NOT: NULL stays NULL. */
export function not(condition: Sql): Sql {
  if (condition === TRUE || condition === FALSE) return condition === TRUE ? FALSE : TRUE;
  if (isNullTest(condition))
    return condition.replace(/ IS (NOT )?NULL$/, (_, negated) => (negated ? ' IS NULL' : ' IS NOT NULL'));
  if (/ = '\w+'$/.test(condition) && /^\w* = $/.test(topLevel(condition)))
    return condition.replace(/ = ('\w+')$/, ' <> $1');
  return /^\w+$/.test(condition) ? `NOT ${condition}` : `NOT (${condition})`;
}

/** Never NULL: TRUE exactly when the condition is not met. */
export function fails(condition: Sql): Sql {
  const isSettled = condition === TRUE || condition === FALSE || isNullTest(condition);
  return isSettled ? not(condition) : `NOT COALESCE(${condition}, TRUE)`;
}

/** The value where the condition is true, else NULL. */
export function when(condition: Sql, value: Sql): Sql {
  return condition === TRUE ? value : `CASE WHEN ${condition} THEN ${value} END`;
}

/** 1 where the condition is true, else 0. */
export function oneIf(condition: Sql): Sql {
  return `CASE WHEN ${condition} THEN 1 ELSE 0 END`;
}
