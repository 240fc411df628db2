/** Offsets in the expression's text; the end is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** From the loosest to the tightest. */
export const operatorLevels = [
  ['||'],
  ['&&'],
  ['==', '!=', '<', '<=', '>', '>=', 'in'],
  ['+', '-'],
  ['*', '/', '%'],
] as const;
export const macroNames = ['all', 'exists', 'exists_one', 'map', 'filter'] as const;

export type BinaryOperator = (typeof operatorLevels)[number][number];

export type ExpressionForm =
  | { readonly kind: 'literal'; readonly value: null | boolean | number | bigint | string }
  | { readonly kind: 'bytes'; readonly value: Uint8Array }
  /** A field, `value`, `self`, or a macro's variable. */
  | { readonly kind: 'name'; readonly name: string }
  | { readonly kind: 'member'; readonly object: Expression; readonly name: string; readonly nameStart: number }
  | { readonly kind: 'index'; readonly object: Expression; readonly index: Expression }
  /** Whether the field is present and not null. */
  | { readonly kind: 'has'; readonly field: Expression }
  | { readonly kind: 'unary'; readonly operator: '!' | '-'; readonly operand: Expression }
  | {
      readonly kind: 'binary';
      readonly operator: BinaryOperator;
      readonly left: Expression;
      readonly right: Expression;
    }
  | { readonly kind: 'conditional'; readonly test: Expression; readonly then: Expression; readonly else: Expression }
  | { readonly kind: 'list'; readonly items: readonly Expression[] }
  | { readonly kind: 'map'; readonly entries: readonly { readonly key: Expression; readonly value: Expression }[] }
  | { readonly kind: 'call'; readonly name: string; readonly target?: Expression; readonly args: readonly Expression[] }
  | {
      readonly kind: 'macro';
      readonly name: (typeof macroNames)[number];
      readonly target: Expression;
      readonly variable: string;
      readonly args: readonly Expression[];
    };

/** A CEL expression as plain data. A span leaves out the brackets around its own node. */
export type Expression = Span & ExpressionForm;

export class ExpressionError extends Error {
  override readonly name = 'ExpressionError';
  readonly start: number;
  readonly end: number;
  /** Text for the span that would probably mend it. */
  readonly replacement: string | undefined;

  constructor(message: string, { start, end }: Span, replacement?: string) {
    super(message);
    this.start = start;
    this.end = end;
    this.replacement = replacement;
  }
}

export function operandsOf(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case 'member':
      return [expression.object];
    case 'index':
      return [expression.object, expression.index];
    case 'has':
      return [expression.field];
    case 'unary':
      return [expression.operand];
    case 'binary':
      return [expression.left, expression.right];
    case 'conditional':
      return [expression.test, expression.then, expression.else];
    case 'list':
      return expression.items;
    case 'map':
      return expression.entries.flatMap(({ key, value }) => [key, value]);
    case 'call':
    case 'macro':
      return expression.target ? [expression.target, ...expression.args] : expression.args;
    default:
      return [];
  }
}

/** The expression and everything in it, outermost first. */
export function* partsOf(expression: Expression): Generator<Expression> {
  yield expression;
  for (const operand of operandsOf(expression)) yield* partsOf(operand);
}

/** The parts that are worked out only when their branch of a `? :` is taken. */
export function branchPartsOf(expression: Expression): Set<Expression> {
  const found = new Set<Expression>();
  for (const part of partsOf(expression)) {
    if (part.kind !== 'conditional' || found.has(part)) continue;
    for (const inner of [...partsOf(part.then), ...partsOf(part.else)]) found.add(inner);
  }
  return found;
}

export function textOf(expression: Expression | undefined): string | undefined {
  return expression?.kind === 'literal' && typeof expression.value === 'string' ? expression.value : undefined;
}

/** The key that `a.key` or `a["key"]` reads, with the text that names it. */
export function keyStepOf(expression: Expression): { object: Expression; key: string; span: Span } | undefined {
  if (expression.kind === 'member') {
    const { object, name, nameStart, end } = expression;
    return { object, key: name, span: { start: nameStart, end } };
  }
  if (expression.kind !== 'index') return undefined;
  const { object, index } = expression;
  const key = textOf(index);
  return key === undefined ? undefined : { object, key, span: { start: index.start, end: index.end } };
}
