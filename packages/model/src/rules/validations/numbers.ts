import { isJsonNumber, type JsonNumber, type JsonObject } from '@covenant/contract';
import { isDecimal } from '../../formats/checks.ts';
import { counted, numberOption } from '../options.ts';
import { exactDecimalOf } from '../readers/number.ts';
import { Refusal, type RuleFunction, type RuleOption, type RuleSite, type Validation } from '../rule.ts';

interface Bound extends Pick<Validation, 'name' | 'label'> {
  readonly words: string;
  readonly keyword: string;
  readonly threshold: Pick<RuleOption, 'required' | 'default' | 'example'>;
  check(threshold: JsonNumber, refusal: Refusal): RuleFunction;
}

/** The sign of `text - threshold`, with every digit of the text counted. */
function compareDecimal(text: string, threshold: JsonNumber): number {
  const rough = Number(text) - Number(threshold);
  if (rough !== 0) return Math.sign(rough);
  const left = exactDecimalOf(text);
  const right = exactDecimalOf(String(threshold));
  const sign = left.negative ? -1 : 1;
  if (right.digits === '') return left.digits === '' ? 0 : sign;
  const magnitudes = left.digits.length + left.exponent - right.digits.length - right.exponent;
  return sign * (Math.sign(magnitudes) || Number(left.digits > right.digits) - Number(left.digits < right.digits));
}

function boundRule({ name, label, words, keyword, threshold, check }: Bound): Validation {
  const thresholdOf = (options: JsonObject): JsonNumber => numberOption(options, 'threshold') ?? 0;
  return {
    name,
    label,
    description: `A number, or text of the decimal format, must be ${words} the threshold.`,
    fits: ['number', 'integer'],
    fitsFormats: ['decimal'],
    options: [
      {
        name: 'threshold',
        label: 'Threshold',
        description: 'The number to compare with.',
        kind: 'number',
        ...threshold,
      },
    ],
    describe: (options) => `${words} ${thresholdOf(options)}`,
    // No keyword bounds a decimal that is written as text.
    lower: (options, types) =>
      types?.includes('string') && !types.includes('number') && !types.includes('integer')
        ? undefined
        : { [keyword]: thresholdOf(options) },
    build(options: JsonObject, { shape }: RuleSite): RuleFunction {
      const limit = thresholdOf(options);
      const refusal = new Refusal(`Must be ${words} ${limit}.`, undefined, { threshold: limit });
      const checkNumber = check(limit, refusal);
      if (shape?.format !== 'decimal') return checkNumber;
      const checkSign = check(0, refusal);
      return (value, scope) => {
        if (typeof value !== 'string' || !isDecimal(value)) return checkNumber(value, scope);
        return checkSign(compareDecimal(value, limit), scope) === refusal ? refusal : value;
      };
    },
  };
}

export const greaterThanOrEqualTo = boundRule({
  name: 'greater_than_or_equal_to',
  label: 'At least',
  words: 'at least',
  keyword: 'minimum',
  threshold: { required: true, example: 0 },
  check: (threshold, refusal) => (value) => (!isJsonNumber(value) || value >= threshold ? value : refusal),
});

export const lessThanOrEqualTo = boundRule({
  name: 'less_than_or_equal_to',
  label: 'At most',
  words: 'at most',
  keyword: 'maximum',
  threshold: { required: true, example: 100 },
  check: (threshold, refusal) => (value) => (!isJsonNumber(value) || value <= threshold ? value : refusal),
});

export const isPositive = boundRule({
  name: 'is_positive',
  label: 'Positive',
  words: 'more than',
  keyword: 'exclusiveMinimum',
  threshold: { default: 0, example: 0 },
  check: (threshold, refusal) => (value) => (!isJsonNumber(value) || value > threshold ? value : refusal),
});

function digitLimitsOf(options: JsonObject): { total: number; places: number } {
  return {
    total: Number(numberOption(options, 'max_digits') ?? Number.POSITIVE_INFINITY),
    places: Number(numberOption(options, 'decimal_places') ?? Number.POSITIVE_INFINITY),
  };
}

export const decimalDigits: Validation = {
  name: 'decimal_digits',
  label: 'Digits and decimal places',
  description:
    'Limits the digits of a number or of decimal text, as DECIMAL(p, s) does in SQL. Zeros that end the fraction do not count.',
  fits: ['number', 'integer', 'string'],
  options: [
    {
      name: 'max_digits',
      label: 'Digits in all',
      description: 'The most digits, on both sides of the point.',
      kind: 'count',
      example: 10,
    },
    {
      name: 'decimal_places',
      label: 'Decimal places',
      description: 'The most digits after the point.',
      kind: 'count',
      example: 2,
    },
  ],
  problem(options: JsonObject): string | undefined {
    const { total, places } = digitLimitsOf(options);
    if (!Number.isFinite(Math.min(total, places))) return 'Give max_digits, decimal_places or both.';
    return Number.isFinite(places) && places > total ? 'decimal_places cannot be more than max_digits.' : undefined;
  },
  describe(options: JsonObject): string {
    const { total, places } = digitLimitsOf(options);
    const limits = [
      Number.isFinite(total) && counted(total, 'digit'),
      Number.isFinite(places) && counted(places, 'decimal place'),
    ];
    return `at most ${limits.filter(Boolean).join(' and ')}`;
  },
  build(options: JsonObject): RuleFunction {
    const { total, places } = digitLimitsOf(options);
    const refuse = (what: string): Refusal => new Refusal(`Must have at most ${what}.`, undefined, options);
    return (value) => {
      if (typeof value !== 'string' && !isJsonNumber(value)) return value;
      const text = String(value);
      if (!isDecimal(text)) return new Refusal('Must be a decimal number.');
      const { digits, exponent } = exactDecimalOf(text);
      const after = Math.max(0, -exponent);
      const before = Math.max(0, digits.length + exponent);
      if (before + after > total) return refuse(counted(total, 'digit'));
      if (after > places) return refuse(counted(places, 'decimal place'));
      const roomBefore = Number.isFinite(places) ? total - places : total;
      return before > roomBefore ? refuse(`${counted(roomBefore, 'digit')} before the point`) : value;
    };
  },
};
