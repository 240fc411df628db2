import { parseExpression } from './parse.ts';
import { branchPartsOf, type Expression, keyStepOf, operandsOf, type Span } from './syntax.ts';
import { isPlainName } from './tokens.ts';

/** A field that an expression names. */
export interface FieldPath {
  /** From the object that the expression is about. Empty for `self`. */
  readonly path: readonly string[];
  /** The text that names each step. */
  readonly spans: readonly Span[];
  /** Tells `self.value` from a rule's own `value`. */
  readonly viaSelf: boolean;
}

export interface FieldRead extends FieldPath {
  /** Whether the expression asks for this field with `has()`, here or elsewhere. */
  readonly guarded: boolean;
  /** In a branch of `? :`. Its absence skips the expression only when that branch is taken. */
  readonly inBranch: boolean;
}

/** The field that `a`, `a.b` or `self["a b"]` is, unless it starts at a macro's variable. */
export function fieldPathOf(expression: Expression, variables: readonly string[]): FieldPath | undefined {
  if (expression.kind === 'name') {
    const { name, start, end } = expression;
    if (variables.includes(name)) return undefined;
    return name === 'self'
      ? { path: [], spans: [], viaSelf: true }
      : { path: [name], spans: [{ start, end }], viaSelf: false };
  }
  const step = keyStepOf(expression);
  const outer = step && fieldPathOf(step.object, variables);
  return outer && { ...outer, path: [...outer.path, step.key], spans: [...outer.spans, step.span] };
}

export function startsWith(path: readonly string[], prefix: readonly string[]): boolean {
  return prefix.every((step, index) => step === path[index]);
}

/** Every mention of a field, in the order of the text. */
export function fieldReads(expression: Expression): FieldRead[] {
  const branchParts = branchPartsOf(expression);
  const mentions: Omit<FieldRead, 'guarded'>[] = [];
  const asked: FieldPath[] = [];
  const visit = (part: Expression, variables: readonly string[]): void => {
    const field = fieldPathOf(part.kind === 'has' ? part.field : part, variables);
    if (field) {
      mentions.push({ ...field, inBranch: branchParts.has(part) });
      if (part.kind === 'has') asked.push(field);
    } else if (part.kind === 'macro') {
      visit(part.target, variables);
      for (const arg of part.args) visit(arg, [...variables, part.variable]);
    } else {
      for (const operand of operandsOf(part)) visit(operand, variables);
    }
  };
  visit(expression, []);
  return mentions.map((field) => ({ ...field, guarded: asked.some(({ path }) => startsWith(path, field.path)) }));
}

/** How an expression names a field: `quantity`, or `self["Order ID"]`. */
export function fieldReference(name: string): string {
  return isPlainName(name) && name !== 'self' ? name : `self[${JSON.stringify(name)}]`;
}

/** The text with the step at a span called something else, in whichever spelling that name needs. */
export function respellStep(text: string, { start, end }: Span, to: string, taken: readonly string[] = []): string {
  const before = text.slice(0, start);
  const quoted = JSON.stringify(to);
  if (/["']/.test(text.slice(start, end))) return before + quoted + text.slice(end);
  const beforeDot = before.trimEnd();
  if (!beforeDot.endsWith('.'))
    return before + (taken.includes(to) ? `self[${quoted}]` : fieldReference(to)) + text.slice(end);
  return (isPlainName(to) ? before + to : `${beforeDot.slice(0, -1)}[${quoted}]`) + text.slice(end);
}

/**
 * Gives the field at a path another name. A path passes through lists, so `['lines', 'sku']` finds `line.sku` in
 * `lines.all(line, ...)`. Set `hasValue` for a field's own rule, where `value` is not a field.
 */
export function renameInExpression(text: string, path: readonly string[], to: string, hasValue = false): string {
  const found: { span: Span; taken: string[] }[] = [];
  const own = hasValue ? ['value'] : [];
  type Scope = ReadonlyMap<string, readonly string[] | undefined>;
  const visit = (part: Expression, scope: Scope): readonly string[] | undefined => {
    const step = keyStepOf(part);
    if (part.kind === 'name' && scope.has(part.name)) return scope.get(part.name);
    if (part.kind === 'name' && part.name === 'self') return [];
    if (part.kind === 'name' || step) {
      const outer = step ? visit(step.object, scope) : [];
      const reached = outer && [...outer, step ? step.key : text.slice(part.start, part.end)];
      if (reached?.length === path.length && startsWith(reached, path))
        found.push({ span: step?.span ?? part, taken: [...scope.keys()] });
      return reached;
    }
    if (part.kind === 'macro') {
      const list = visit(part.target, scope);
      for (const arg of part.args) visit(arg, new Map([...scope, [part.variable, list]]));
      return part.name === 'filter' ? list : undefined;
    }
    const [first] = operandsOf(part).map((operand) => visit(operand, scope));
    return part.kind === 'index' ? first : undefined;
  };
  visit(parseExpression(text), new Map(own.map((name) => [name, undefined])));
  return found
    .sort((left, right) => right.span.start - left.span.start)
    .reduce((edited, { span, taken }) => respellStep(edited, span, to, taken), text);
}
