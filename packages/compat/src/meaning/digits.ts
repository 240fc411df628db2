/** Rules about decimals, which may be written as text. */
import { isJsonNumber, type JsonNumber, type JsonValue, type RuleUse } from '@covenant/contract';
import { formats } from '@covenant/model';
import type { Formula } from '../logic/formula.ts';
import type { Logic } from '../logic/logic.ts';
import { type ValueKeywords, valueFormula } from './value-keywords.ts';

type Counts = Readonly<Record<'before' | 'after' | 'all', number>>;

const mostSpelt = 400;

function isDecimal(value: JsonValue): value is string | JsonNumber {
  return isJsonNumber(value) || (typeof value === 'string' && formats.get('decimal')?.check(value) === true);
}

function countDigits(decimal: string): Counts {
  const [mantissa = '', power = '0'] = decimal.replace(/^[+-]/, '').toLowerCase().split('e');
  const [whole = '', fraction = ''] = mantissa.split('.');
  const written = whole + fraction;
  const [first, point] = [written.search(/[1-9]/), whole.length + Number(power)];
  if (first < 0) return { before: 0, after: 0, all: 0 };
  const [before, after] = [Math.max(0, point - first), Math.max(0, written.search(/0*$/) - point)];
  return { before, after, all: before + after };
}

function atMost(logic: Logic, part: keyof Counts, most: number): Formula {
  const count = {
    key: `digits ${part}`,
    label: 'the rule decimal_digits',
    exact: true,
    apply: (value: JsonValue): JsonValue | undefined =>
      isDecimal(value) ? countDigits(String(value))[part] : undefined,
    spellings(digits: JsonValue): JsonValue[] {
      const ones = '1'.repeat(Math.min(Math.max(Number(digits), 0), mostSpelt));
      return (part === 'after' ? [`0.${ones}`, `1.${ones}`] : [ones, `1.${ones.slice(1)}`]).flatMap((text) => [
        text,
        Number(text),
      ]);
    },
  };
  return logic.measured(count, logic.without(logic.kind('number'), logic.above(most, false)));
}

export function decimalDigitsFormula(logic: Logic, { options }: RuleUse): Formula {
  const [total, places] = [options.max_digits, options.decimal_places].map((limit) => Number(limit ?? Number.NaN)) as [
    number,
    number,
  ];
  const whole = Number.isNaN(places) ? (['all', total] as const) : (['before', total - places] as const);
  const limits = [['after', places] as const, whole];
  const counted = limits.flatMap(([part, most]) => (Number.isNaN(most) ? [] : atMost(logic, part, most)));
  // A number's limits can be said in keywords, which the rest of the contract then takes part in.
  const bound =
    total - places <= 15
      ? { exclusiveMinimum: -(10 ** (total - places)), exclusiveMaximum: 10 ** (total - places) }
      : undefined;
  const ofNumbers =
    places <= 15
      ? [valueFormula(logic, { multipleOf: Number(`1e-${places}`), ...bound }), ...(bound ? [] : counted.slice(1))]
      : counted;
  return logic.all([logic.when('number', ofNumbers), logic.when('string', [logic.format('decimal'), ...counted])]);
}

/** A bound on a field of the decimal format holds for its text as for a number. */
export function decimalBoundFormula(logic: Logic, bound: ValueKeywords): Formula {
  const amount = {
    key: 'decimal text',
    label: 'a limit on a decimal that is written as text',
    // A double is only near the value of a long decimal.
    exact: false,
    apply: (value: JsonValue): JsonValue | undefined => (isDecimal(value) ? Number(value) : undefined),
    spellings: (value: JsonValue): JsonValue[] => [String(value)],
  };
  const limit = valueFormula(logic, bound);
  return logic.all([
    limit,
    logic.implies(logic.format('decimal'), logic.measured(amount, logic.all([logic.kind('number'), limit]))),
  ]);
}
