import { getOwn, isJsonNumber, isJsonObject, type JsonValue } from '@covenant/contract';
import { compilePattern, formats, PatternTimeoutError } from '@covenant/model';
import { isMultiple } from './decimal.ts';
import { type Formula, type FormulaOf, isScalar, kindOf, valueKey } from './formula.ts';

/** Ordered, so that "and" is the minimum and "not" is the distance from `yes`. Proofs rest on the ends only. */
export const truth = { no: 0, likelyNo: 1, likelyYes: 2, yes: 3 } as const;

const remembered = new WeakMap<object, Map<Formula, number>>();

/** Whether the value is in the formula's set, as far as can be told. */
export function seemsToFit(formula: Formula, value: JsonValue): boolean {
  return truthOf(formula, value) >= truth.likelyYes;
}

export function truthOf(formula: Formula, value: JsonValue): number {
  switch (formula.op) {
    case 'all':
      return every(formula.parts, (part) => truthOf(part, value));
    case 'not':
      return truth.yes - truthOf(formula.inner, value);
    case 'lazy':
      return truthOfLazy(formula, value);
    case 'converted': {
      const converted = formula.conversion.apply(value);
      const result = converted === undefined ? truth.no : truthOf(formula.value, converted);
      return formula.conversion.exact ? result : hedged(result);
    }
    case 'box':
      return formula.box.exact ? certain(formula.box.test(value)) : hedged(certain(formula.box.test(value)));
    case 'pattern':
      return typeof value === 'string' ? truthOfPattern(formula.source, value) : truth.no;
    case 'field':
    case 'fields':
      return truthOfFields(formula, value);
    case 'item':
    case 'some':
      return truthOfItems(formula, value);
    default:
      return certain(holds(formula, value));
  }
}

function holds(
  formula: FormulaOf<'kind' | 'among' | 'above' | 'multiple' | 'size' | 'format' | 'unique'>,
  value: JsonValue,
): boolean {
  switch (formula.op) {
    case 'kind':
      return kindOf(value) === formula.kind;
    case 'among':
      return isScalar(value) && formula.values.has(valueKey(value));
    case 'above':
      return isJsonNumber(value) && (formula.orEqual ? value >= formula.limit : value > formula.limit);
    case 'multiple':
      return isJsonNumber(value) && isMultiple(value, formula.of);
    case 'size':
      return kindOf(value) === formula.kind && sizeOf(value) >= formula.least;
    case 'format':
      return typeof value === 'string' && (formats.get(formula.name)?.check(value) ?? true);
    case 'unique':
      return Array.isArray(value) && new Set(value.map(valueKey)).size === value.length;
  }
}

/** `oneOf` names each branch many times, which would cost a power of the depth without this memory. */
function truthOfLazy(formula: FormulaOf<'lazy'>, value: JsonValue): number {
  if (isScalar(value)) return truthOf(formula.force(), value);
  let results = remembered.get(value);
  if (!results) {
    results = new Map();
    remembered.set(value, results);
  }
  const result = results.get(formula) ?? truthOf(formula.force(), value);
  results.set(formula, result);
  return result;
}

function truthOfPattern(source: string, text: string): number {
  try {
    return certain(compilePattern(source).test(text));
  } catch (error) {
    if (error instanceof PatternTimeoutError) return truth.likelyNo;
    throw error;
  }
}

function truthOfFields(formula: FormulaOf<'field' | 'fields'>, value: JsonValue): number {
  if (!isJsonObject(value)) return truth.no;
  if (formula.op === 'field') {
    const field = getOwn(value, formula.name);
    return field === undefined ? truth.yes : truthOf(formula.value, field);
  }
  return every(Object.entries(value), ([name, field]) => {
    const exempt = truth.yes - truthOf(formula.names, name);
    return exempt === truth.yes ? exempt : Math.max(exempt, truthOf(formula.value, field));
  });
}

function truthOfItems(formula: FormulaOf<'item' | 'some'>, value: JsonValue): number {
  if (!Array.isArray(value)) return truth.no;
  if (formula.op === 'item') {
    const item = value[formula.index];
    return item === undefined ? truth.yes : truthOf(formula.value, item);
  }
  const results = value.slice(formula.start).map((item) => truthOf(formula.value, item));
  return results.sort((left, right) => right - left)[formula.least - 1] ?? truth.no;
}

function every<T>(items: readonly T[], truthOfItem: (item: T) => number): number {
  let lowest: number = truth.yes;
  for (const item of items) {
    lowest = Math.min(lowest, truthOfItem(item));
    if (lowest === truth.no) break;
  }
  return lowest;
}

function certain(answer: boolean): number {
  return answer ? truth.yes : truth.no;
}

function hedged(result: number): number {
  return result >= truth.likelyYes ? truth.likelyYes : truth.likelyNo;
}

/** In code points, items or fields. */
export function sizeOf(value: JsonValue): number {
  if (typeof value === 'string') return /[\ud800-\udbff]/.test(value) ? [...value].length : value.length;
  if (Array.isArray(value)) return value.length;
  return isJsonObject(value) ? Object.keys(value).length : 0;
}
