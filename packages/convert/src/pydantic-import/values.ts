import { isJsonNumber, type JsonValue, numberFromText, objectFromEntries } from '@covenant/contract';
import type { Scope, Variable } from './scope.ts';
import type { Expression } from './syntax.ts';

/** An expression with the scope in which its names are looked up. */
export interface Written {
  readonly expression: Expression;
  readonly scope: Scope;
}

type Call = Extract<Expression, { kind: 'call' }>;

const known = new WeakMap<Variable, JsonValue | undefined>();
const longestText = 100_000;

/** The value as Pydantic would write it in JSON. Undefined where it takes running code to know. */
export function constantOf({ expression, scope }: Written): JsonValue | undefined {
  const all = (parts: readonly Expression[]): JsonValue[] | undefined => {
    const values = parts.map((part) => constantOf({ expression: part, scope }));
    return values.every((value) => value !== undefined) ? values : undefined;
  };
  switch (expression.kind) {
    case 'constant':
      return expression.value;
    case 'list':
      return all(expression.items);
    case 'dict': {
      const entries = expression.entries.map(all);
      return entries.every((entry) => entry !== undefined)
        ? objectFromEntries(entries.map(([key, value = null]) => [String(key), value]))
        : undefined;
    }
    case 'operation': {
      const operands = all(expression.operands);
      return operands && operate(expression.operator, operands);
    }
    case 'name': {
      const meaning = scope.meaningOf(expression);
      return meaning.kind === 'variable' ? constantOfVariable(meaning) : undefined;
    }
    case 'call': {
      const items = all(expression.items);
      return items && construct(expression, items, scope);
    }
    default:
      return undefined;
  }
}

export function constantOfVariable(variable: Variable): JsonValue | undefined {
  if (!known.has(variable)) {
    // So that a name which is defined by itself ends.
    known.set(variable, undefined);
    known.set(variable, constantOf({ expression: variable.value, scope: variable.scope }));
  }
  return known.get(variable);
}

/** For `auto()`, whose value depends on the enum that holds it. */
export function assumeConstant(variable: Variable, value: JsonValue): void {
  known.set(variable, value);
}

function operate(operator: string, operands: readonly JsonValue[]): JsonValue | undefined {
  if (operator === '+' && operands.every((operand) => typeof operand === 'string')) {
    const text = operands.join('');
    return text.length > longestText ? undefined : text;
  }
  if (!operands.every(isJsonNumber)) return undefined;
  const [left = 0, right = 0] = operands;
  if (operator === 'unary -') return left === 0 ? 0 : -left;
  if (operator === 'unary +') return left;
  const [a, b] = [Number(left), Number(right)];
  const rough = { '+': a + b, '-': a - b, '*': a * b, '/': a / b, '**': a ** b }[operator];
  if (rough === undefined || !Number.isFinite(rough)) return undefined;
  if (operator === '/' || b < 0 || !Number.isInteger(a) || !Number.isInteger(b)) return rough;
  // Limits such as 2**63 - 1 keep every digit.
  const [x, y] = [BigInt(left), BigInt(right)];
  const exact = operator === '**' ? x ** y : { '+': x + y, '-': x - y, '*': x * y }[operator];
  return numberFromText(String(exact));
}

const secondsIn = { weeks: 604_800, days: 86_400, hours: 3600, minutes: 60, seconds: 1, milliseconds: 0.001 };

function construct(call: Call, items: readonly JsonValue[], scope: Scope): JsonValue | undefined {
  const meaning = scope.meaningOf(call);
  const [first] = items;
  const keyword = (name: string): JsonValue | undefined => {
    const expression = call.keywords.get(name);
    return expression && constantOf({ expression, scope });
  };
  const name = scope.libraryName(call);
  if (name === 'dict' || (meaning.kind === 'class' && items.length === 0)) {
    const entries = [...call.keywords.keys()].map((key) => [key, keyword(key)] as const);
    const isKnown = items.length === 0 && entries.every(([, value]) => value !== undefined);
    return isKnown ? objectFromEntries(entries.map(([key, value = null]) => [key, value])) : undefined;
  }
  if (['list', 'set', 'frozenset', 'tuple'].includes(name))
    return Array.isArray(first ?? []) ? (first ?? []) : undefined;
  if (/^(?:Decimal|UUID|Path|SecretStr|\w*Url|IPv[46]Address)$/.test(name))
    return items.length === 1 && typeof first !== 'object' ? String(first) : undefined;
  if (name === 'compile') return items.length === 1 && call.keywords.size === 0 ? first : undefined;
  if (name === 'timedelta') {
    const units = Object.entries(secondsIn).filter(([unit]) => call.keywords.has(unit));
    const seconds = units.reduce(
      (sum, [unit, size]) => sum + size * Number(keyword(unit)),
      Number(first ?? 0) * 86_400,
    );
    return seconds >= 0 && items.length < 2 && units.length === call.keywords.size ? isoDuration(seconds) : undefined;
  }
  const units = momentUnits.get(name);
  const zone = call.keywords.get('tzinfo')?.source;
  if (!units || (zone && !/\butc$/i.test(zone))) return undefined;
  if (items.length > units.length || call.keywords.has('microsecond')) return undefined;
  const numbers = units.map((unit, index) => items[index] ?? (call.keywords.has(unit) ? keyword(unit) : 0));
  if (!numbers.every(Number.isInteger)) return undefined;
  const digits = numbers.map((number) => String(number).padStart(2, '0'));
  const day = name === 'time' ? [] : [digits.slice(0, 3).join('-').padStart(10, '0')];
  const clock = name === 'date' ? [] : [digits.slice(-3).join(':') + (zone ? 'Z' : '')];
  return [...day, ...clock].join('T');
}

const momentUnits = new Map([
  ['date', ['year', 'month', 'day']],
  ['datetime', ['year', 'month', 'day', 'hour', 'minute', 'second']],
  ['time', ['hour', 'minute', 'second']],
]);

function isoDuration(total: number): string {
  const part = (count: number, letter: string): string => (count ? `${count}${letter}` : '');
  const clock =
    part(Math.floor((total % 86_400) / 3600), 'H') +
    part(Math.floor((total % 3600) / 60), 'M') +
    part(Number((total % 60).toFixed(6)), 'S');
  return total === 0 ? 'PT0S' : `P${part(Math.floor(total / 86_400), 'D')}${clock && `T${clock}`}`;
}
