import type { JsonValue, RuleUse } from '@covenant/contract';
import { findValidation } from '@covenant/model';
import { objectOf } from '../drafting/schemas.ts';
import { assertions, isMultiple, isOneOf } from './assertions.ts';
import { all, any, FALSE, fails, not, TRUE } from './conditions.ts';
import { type Context, matches } from './context.ts';
import type { Sql } from './dialect.ts';
import { clockOf } from './expression-functions.ts';
import { conditionOf } from './expressions.ts';
import { numberIn, type Value } from './values.ts';

const decimalBounds: Readonly<Record<string, string>> = {
  greater_than_or_equal_to: '>=',
  less_than_or_equal_to: '<=',
  is_positive: '>',
};

/** The condition for one entry of `validations`, or `undefined` where SQL cannot say it. */
export function validationCondition(
  rule: RuleUse,
  value: Value,
  parent: Value | undefined,
  context: Context,
): Sql | undefined {
  const { name, options } = rule;
  const lowered = findValidation(name)?.lower?.(options, value.shape?.types);
  if (lowered) {
    const conditions = Object.entries(lowered).map(([keyword, argument]) =>
      assertions.get(keyword)?.(value, argument, context, rule),
    );
    return conditions.every((condition) => condition !== undefined) ? all(...conditions) : undefined;
  }
  if (name === 'expression') return conditionOf(String(options.rule), parent, value, context);
  if (name === 'only_allow_if') return onlyIf(value, parent, objectOf(options.condition), context);
  if (name === 'is_past' || name === 'is_future') return comparedWithNow(value, name, context);
  if (name === 'has_timezone' || name === 'has_no_timezone') {
    const zoned = value.text && matches(value.text, ':\\d\\d.*[Zz+-]', context.dialect);
    return zoned && (name === 'has_timezone' ? zoned : not(zoned));
  }
  const number = value.shape?.kind === 'string' && value.text ? numberIn(value.text, context) : value.number;
  if (name in decimalBounds)
    return value.shape?.format === 'decimal'
      ? number && `${number} ${decimalBounds[name]} ${options.threshold ?? 0}`
      : TRUE;
  return name === 'decimal_digits' && number
    ? fitsDigits(number, options.max_digits, options.decimal_places, context)
    : undefined;
}

function onlyIf(
  value: Value,
  parent: Value | undefined,
  { field, value: wanted = null }: Record<string, JsonValue>,
  context: Context,
): Sql | undefined {
  const sibling = parent?.member?.(String(field));
  const equal = sibling && isOneOf(sibling, [wanted], context);
  if (!sibling || equal === undefined) return undefined;
  const whenAbsent = (sibling.shape?.default ?? null) === wanted;
  const isBlank = value.text ? `COALESCE(TRIM(${value.text}) = '', FALSE)` : FALSE;
  return any(value.absent, value.isNull, isBlank, whenAbsent ? equal : all(not(sibling.absent), not(fails(equal))));
}

function comparedWithNow({ moment }: Value, name: string, context: Context): Sql | undefined {
  // A date is past only once its day is over.
  const isPastDate = name === 'is_past' && moment?.type === 'date';
  const clock = clockOf(isPastDate ? 'today' : 'now', context);
  return (
    moment &&
    clock &&
    `${context.dialect.epoch(moment.sql, moment.type)} ${isPastDate ? '<' : name === 'is_past' ? '<=' : '>'} ${clock}`
  );
}

function fitsDigits(
  number: Sql,
  total: JsonValue | undefined,
  places: JsonValue | undefined,
  context: Context,
): Sql | undefined {
  function fits(before: number | undefined, after: number): Sql | undefined {
    const exact = isMultiple(number, Number(`1e-${after}`), context);
    return exact && all(before === undefined ? TRUE : `ABS(${number}) < 1e${before}`, exact);
  }
  if (typeof places === 'number') return fits(typeof total === 'number' ? total - places : undefined, places);
  if (typeof total !== 'number' || total > 18) return undefined;
  return any(...Array.from({ length: total + 1 }, (_, after) => fits(total - after, after) ?? FALSE));
}
