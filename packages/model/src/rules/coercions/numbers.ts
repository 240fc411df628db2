import type { JsonObject } from '@covenant/contract';
import { textOption } from '../options.ts';
import {
  decimalMarkOf,
  exactDecimalOf,
  type NumberStyle,
  narrowInteger,
  numberOf,
  numberRespeller,
  readNonFinite,
  readShortNumber,
  wholePartOf,
} from '../readers/number.ts';
import { type Coercion, Lossy, Refusal, type RuleFunction, type RuleOption, type RuleSite } from '../rule.ts';
import { nullOutcome } from './conversion.ts';

const styleOptions: readonly RuleOption[] = [
  {
    name: 'decimal',
    label: 'Decimal mark',
    description: 'The mark before the fraction. A point by default.',
    kind: 'text',
    example: ',',
  },
  {
    name: 'group',
    label: 'Thousands separator',
    description: 'The mark between groups of digits. None by default.',
    kind: 'text',
    example: '.',
  },
];

function styleOf(options: JsonObject): NumberStyle {
  return { decimal: textOption(options, 'decimal'), group: textOption(options, 'group') };
}

function styleProblem(options: JsonObject): string | undefined {
  const style = styleOf(options);
  const { decimal = '.', group = '' } = style;
  if (!/^[^\d\s+eE-]$/.test(decimal)) return 'The decimal mark must be one character, such as "." or ",".';
  if (!/^[^\d+eE-]?$/.test(group)) return 'The thousands separator must be one character, such as "," or " ".';
  return decimalMarkOf(style) === group ? 'The decimal mark and the thousands separator must differ.' : undefined;
}

const notFinite = new Refusal('Must be a finite number.', 'finite_number');

function truncated(whole: unknown): Lossy {
  return new Lossy(whole, 'The fraction was dropped to make a whole number.');
}

function toWhole(number: number): unknown {
  if (Number.isInteger(number)) return number;
  return Number.isFinite(number) ? truncated(Math.trunc(number) + 0) : notFinite;
}

export const coerceToInteger: Coercion = {
  name: 'coerce_to_integer',
  label: 'Convert to a whole number',
  description:
    'Reads numeric text, decimal numbers, yes or no (1 or 0) and date objects (Unix seconds). A fraction is dropped with a warning.',
  fits: ['integer', 'number'],
  accepts: ['string', 'number', 'boolean'],
  gives: ['integer'],
  options: styleOptions,
  problem: styleProblem,
  build(options: JsonObject, site: RuleSite): RuleFunction {
    const style = styleOf(options);
    const mark = decimalMarkOf(style).charCodeAt(0);
    const respell = numberRespeller(style);
    const unreadable = new Refusal(
      `Must be a whole number, written like ${style.group ? `1${style.group}` : '1'}250.`,
      'int_parsing',
    );
    const wrongType = new Refusal('Must be a whole number.', 'int_type');
    const onNull = nullOutcome(site, wrongType);

    function fromText(text: string): unknown {
      const plain = respell(text);
      if (plain === undefined) return unreadable;
      const exact = exactDecimalOf(plain);
      const whole = wholePartOf(exact);
      if (whole === undefined) return new Refusal('Has too many digits for a whole number.', 'int_parsing_size');
      return exact.exponent < 0 ? truncated(whole) : whole;
    }

    return (value) => {
      if (typeof value === 'string') {
        const short = readShortNumber(value, mark);
        return Number.isInteger(short) ? short : fromText(value);
      }
      if (typeof value === 'number') return toWhole(value);
      if (typeof value === 'bigint') return narrowInteger(value);
      if (typeof value === 'boolean') return Number(value);
      if (value instanceof Date) return toWhole(value.getTime() / 1000);
      return value === null ? onNull : wrongType;
    };
  },
};

function keepsEveryDigit(plain: string, number: number): boolean {
  const { digits } = exactDecimalOf(plain);
  if (digits === '' || digits === exactDecimalOf(String(number)).digits) return true;
  // Programs that print a double with more digits than it needs have lost nothing.
  return digits.length <= 100 && exactDecimalOf(number.toPrecision(digits.length)).digits === digits;
}

export const coerceToFloat: Coercion = {
  name: 'coerce_to_float',
  label: 'Convert to a number',
  description:
    'Reads numeric text and yes or no (1 or 0). Digits that a number cannot hold are rounded with a warning.',
  fits: ['number', 'integer'],
  accepts: ['string', 'boolean'],
  gives: ['number'],
  options: styleOptions,
  problem: styleProblem,
  build(options: JsonObject, site: RuleSite): RuleFunction {
    const style = styleOf(options);
    const mark = decimalMarkOf(style);
    const markCode = mark.charCodeAt(0);
    const respell = numberRespeller(style);
    const unreadable = new Refusal(
      `Must be a number, written like 1${style.group ?? ''}250${mark}75.`,
      'float_parsing',
    );
    const wrongType = new Refusal('Must be a number.', 'float_type');
    const onNull = nullOutcome(site, wrongType);
    const allowsNonFinite = site.shape?.config.allow_inf_nan === true;

    function fromText(text: string): unknown {
      const plain = respell(text);
      if (plain === undefined) return (allowsNonFinite ? readNonFinite(text.trim()) : undefined) ?? unreadable;
      const number = numberOf(plain);
      if (number === undefined) return notFinite;
      if (typeof number === 'bigint' || keepsEveryDigit(plain, number)) return number;
      return new Lossy(number, 'It has more digits than a number holds, and was rounded.');
    }

    return (value) => {
      if (typeof value === 'string') {
        const short = readShortNumber(value, markCode);
        return Number.isNaN(short) ? fromText(value) : short;
      }
      if (typeof value === 'number') return allowsNonFinite || Number.isFinite(value) ? value : notFinite;
      if (typeof value === 'bigint') return narrowInteger(value);
      if (typeof value === 'boolean') return Number(value);
      return value === null ? onNull : wrongType;
    };
  },
};

const notASize = new Refusal('Must be a size such as 512, 20 kB or 1.5 MiB.', 'byte_size');
const unknownUnit = new Refusal('Must have a unit from B, kB, MB, GB, TB, PB, EB or KiB to EiB.', 'byte_size_unit');

function readByteCount(text: string): unknown {
  const [, whole = '', fraction = '', unit = ''] = /^(\d{0,30})(?:\.(\d{1,30}))? *([a-z]*)$/i.exec(text.trim()) ?? [];
  if (whole + fraction === '') return notASize;
  const [known, prefix, binary, bits] = /^(?:([kmgtpe])(i)?)?(?:(bits?)|b|bytes?)?$/.exec(unit.toLowerCase()) ?? [];
  if (known === undefined) return unknownUnit;
  const power = BigInt(prefix ? 'kmgtpe'.indexOf(prefix) + 1 : 0);
  const scaled = BigInt(whole + fraction) * (binary ? 1024n : 1000n) ** power;
  const divisor = 10n ** BigInt(fraction.length) * (bits ? 8n : 1n);
  const bytes = narrowInteger(scaled / divisor);
  return scaled % divisor === 0n ? bytes : truncated(bytes);
}

export const coerceToBytes: Coercion = {
  name: 'coerce_to_bytes',
  label: 'Convert a size to bytes',
  description: 'Reads a size such as 1.5 MiB or 20 kB as a count of bytes. A kB is 1,000 bytes and a KiB 1,024.',
  fits: ['integer', 'number'],
  accepts: ['string', 'number'],
  gives: ['integer'],
  options: [],
  build(_options: JsonObject, site: RuleSite): RuleFunction {
    const onNull = nullOutcome(site, notASize);
    return (value) => {
      if (typeof value === 'string') return readByteCount(value);
      if (typeof value === 'number' && value >= 0) return toWhole(value);
      if (typeof value === 'bigint' && value >= 0) return narrowInteger(value);
      return value === null ? onNull : notASize;
    };
  },
};
