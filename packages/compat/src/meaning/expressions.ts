import type { JsonValue, Shape } from '@covenant/contract';
import { type Expression, operandsOf, parseExpression, Refusal, skipped } from '@covenant/model';

type Sort = 'number' | 'string' | 'boolean';

/** The constants that an expression names, and their neighbours: where its answer is likely to turn. */
export function constantsIn(text: string): JsonValue[] {
  function visit(expression: Expression): JsonValue[] {
    if (expression.kind !== 'literal') return operandsOf(expression).flatMap(visit);
    const { value } = expression;
    return typeof value === 'number' ? [value, value + 1, value - 1, -value, value * 2, value + 0.5] : [value];
  }
  return [...new Set([...visit(parseExpression(text)), 0, 1000, -1, ''])];
}

/** The same for expressions that differ only in spacing, quotes or brackets. */
export function canonical(expression: string): string {
  return JSON.stringify(parseExpression(expression), (key, value: unknown) => {
    if (key === 'start' || key === 'end' || key === 'nameStart') return undefined;
    return typeof value === 'bigint' ? `${value}n` : value;
  });
}

/** A part of an expression for a sentence, without the brackets that were put around single names. */
export function labelOf(text: string): string {
  return `the formula ${text.replaceAll(/(?<![\w\]])\(([\w.]+)\)/g, '$1')}`;
}

export function resultOf(result: unknown): JsonValue | undefined {
  return result === skipped || result instanceof Refusal ? undefined : (result as JsonValue);
}

/** False where an expression may take the text at this path for a date, a duration or a number. */
export function isReadAsText(shape: Shape | undefined, [name, ...rest]: readonly string[]): boolean {
  if (!shape) return true;
  if (name === undefined)
    return (
      !/^(date|date-time|duration|decimal)$/.test(shape.format ?? '') &&
      !shape.coercions.some((use) => use.name.includes('date'))
    );
  const candidates = [shape, ...shape.branches].flatMap(({ fields }) => fields.filter((field) => field.name === name));
  return isReadAsText(shape.values, rest) && candidates.every((field) => isReadAsText(field.shape, rest));
}

/** False only for plain arithmetic, joining and comparing, on fields whose types make that safe. */
export function canFail(text: string, object: Shape | undefined): boolean {
  return sortOf(parseExpression(text), object, 0) === undefined;
}

const deepest = 20;

function sortOf(expression: Expression, object: Shape | undefined, depth: number): Sort | undefined {
  const operands =
    expression.kind === 'has' ? [] : operandsOf(expression).map((operand) => sortOf(operand, object, depth));
  const [first, second, third] = operands;
  switch (expression.kind) {
    case 'literal':
      return sortOfType(typeof expression.value);
    case 'name':
    case 'member': {
      const shape = shapeAt(expression, object);
      if (shape?.computed !== undefined)
        return depth < deepest && expression.kind === 'name'
          ? sortOf(parseExpression(shape.computed), object, depth + 1)
          : undefined;
      const isDefaultAlike =
        shape?.default === undefined ||
        shape.default === null ||
        sortOfType(typeof shape.default) === sortOfType(shape.kind);
      return shape && shape.format === undefined && isDefaultAlike && shape.parts.some(({ types }) => types)
        ? sortOfType(shape.kind)
        : undefined;
    }
    case 'unary':
      return first === (expression.operator === '!' ? 'boolean' : 'number') ? first : undefined;
    case 'conditional':
      return first === 'boolean' && second === third ? second : undefined;
    case 'binary':
      return first && first === second ? sortOfBinary(expression, first) : undefined;
    default:
      return undefined;
  }
}

function sortOfBinary({ operator, right }: Extract<Expression, { kind: 'binary' }>, sort: Sort): Sort | undefined {
  if (/^(==|!=|<|<=|>|>=)$/.test(operator)) return 'boolean';
  if (operator === '&&' || operator === '||') return sort === 'boolean' ? sort : undefined;
  if (operator === '+') return sort === 'boolean' ? undefined : sort;
  const hasSafeDivisor = operator === '/' && right.kind === 'literal' && Number(right.value) !== 0;
  return sort === 'number' && (operator === '-' || operator === '*' || hasSafeDivisor) ? sort : undefined;
}

function sortOfType(type: string): Sort | undefined {
  if (type === 'integer' || type === 'bigint') return 'number';
  return type === 'number' || type === 'string' || type === 'boolean' ? type : undefined;
}

function shapeAt(expression: Expression, object: Shape | undefined): Shape | undefined {
  if (expression.kind !== 'name' && expression.kind !== 'member') return undefined;
  const holder = expression.kind === 'name' ? object : shapeAt(expression.object, object);
  return holder?.fields.find(({ name }) => name === expression.name)?.shape;
}
