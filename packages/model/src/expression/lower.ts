import type { CelInput } from '@bufbuild/cel';
import { readIsoMoment } from '../rules/readers/date.ts';
import { wholeAsInt } from './arithmetic.ts';
import { ownFunctions } from './environment.ts';
import { type FieldPath, fieldPathOf } from './fields.ts';
import { expressionFunctions } from './functions.ts';
import {
  type BinaryOperator,
  branchPartsOf,
  type Expression,
  keyStepOf,
  operandsOf,
  operatorLevels,
  partsOf,
  textOf,
} from './syntax.ts';

/** A variable of the lowered text, which is filled from the record. */
export interface Input extends FieldPath {
  readonly variable: string;
  /** Whether it stands for `has(field)` rather than the field's value. */
  readonly asks: boolean;
  /** In a branch of `? :`, so that it is read only when that branch is taken. */
  readonly inBranch: boolean;
  /** Used as text, so that a date or a decimal stays as it is written. */
  readonly asText: boolean;
}

/** CEL for the library, in which the user's names and text appear only as the values of variables. */
export interface Lowered {
  readonly source: string;
  readonly inputs: readonly Input[];
  readonly constants: Readonly<Record<string, CelInput>>;
}

function levelOf(operator: BinaryOperator): number {
  return operatorLevels.findIndex((operators: readonly string[]) => operators.includes(operator));
}

function isDateText(expression: Expression): boolean {
  return readIsoMoment(textOf(expression) ?? '') !== undefined;
}

const textFunctions = new Set(
  expressionFunctions.filter(({ signature }) => /^(?:text\.|string\(|size\()/.test(signature)).map(({ name }) => name),
);
const growingMethods = new Set(['split', 'join', 'format']);

function isText(part: Expression): boolean {
  if (part.kind === 'binary') return part.operator === '+' && (isText(part.left) || isText(part.right));
  return textOf(part) !== undefined || (part.kind === 'call' && part.name === 'string');
}

/** The operands that are wanted as text. */
function textOperandsOf(part: Expression): readonly Expression[] {
  if (part.kind === 'call') return textFunctions.has(part.name) ? operandsOf(part) : [];
  return part.kind === 'binary' && isText(part) ? operandsOf(part) : [];
}

/** The parts that are used as text, so that a date or a decimal among them stays as it is written. */
export function textPartsOf(expression: Expression): Set<Expression> {
  return new Set([...partsOf(expression)].flatMap(textOperandsOf));
}

export function lower(expression: Expression): Lowered {
  const inputs: Input[] = [];
  const constants: Record<string, CelInput> = {};
  const branchParts = branchPartsOf(expression);
  const textParts = textPartsOf(expression);
  let count = 0;

  function constant(value: CelInput): string {
    const variable = `c${count++}`;
    constants[variable] = value;
    return variable;
  }

  /** A field of a list's item, or null where it or anything on the way to it is absent. */
  function leniently(part: Expression, scope: readonly string[]): string {
    if (fieldPathOf(part, scope)) return print(part, scope);
    if (part.kind === 'member') return `own_entry(${leniently(part.object, scope)}, ${constant(part.name)})`;
    return part.kind === 'index'
      ? `own_entry(${leniently(part.object, scope)}, ${print(part.index, scope)})`
      : print(part, scope);
  }

  function operand(part: Expression, scope: readonly string[], level: number = operatorLevels.length): string {
    const isTight =
      part.kind === 'binary' ? levelOf(part.operator) >= level : part.kind !== 'conditional' && part.kind !== 'unary';
    return isTight ? print(part, scope) : `(${print(part, scope)})`;
  }

  function binary({ operator, left, right }: Expression & { kind: 'binary' }, scope: readonly string[]): string {
    const level = levelOf(operator);
    const first = operand(left, scope, level);
    const second = operand(right, scope, level + 1);
    if (level !== levelOf('==')) return `${first} ${operator} ${second}`;
    if (operator === 'in' && right.kind === 'list' && right.items.some(isDateText)) {
      return `[${first}].all(it, ${second}.exists(day, own_like(day, it) == it))`;
    }
    if (operator === 'in' && right.kind !== 'list') return `${first} in own_walked(${second})`;
    if (isDateText(right)) return `[${first}].all(it, it ${operator} own_like(${second}, it))`;
    if (isDateText(left)) return `[${second}].all(it, own_like(${first}, it) ${operator} it)`;
    return `${first} ${operator} ${second}`;
  }

  function call({ name, target, args }: Expression & { kind: 'call' }, scope: readonly string[]): string {
    const printed = args.map((arg) => print(arg, scope));
    const all = printed.join(', ');
    if (target && name === 'replace')
      return `own_replaced(${print(target, scope)}, ${all}${args.length < 3 ? ', -1' : ''})`;
    if (target && growingMethods.has(name)) return `own_built(${operand(target, scope)}.${name}(${all}))`;
    if (target) return `${operand(target, scope)}.${name}(${all})`;
    if (name === 'matches') return `(${printed[0]}).matches(${printed[1]})`;
    if (name === 'int' || name === 'uint') return `int(own_truncated(${all}))`;
    if (name === 'duration') return `duration(own_hours(${all}))`;
    if (name === 'round' && args.length === 1) return `own_round(${all}, 0)`;
    if ((name === 'min' || name === 'max') && args.length > 1) return `own_${name}([${all}])`;
    return `${Object.hasOwn(ownFunctions, name) ? 'own_' : ''}${name}(${all})`;
  }

  function print(part: Expression, scope: readonly string[]): string {
    const field = fieldPathOf(part.kind === 'has' ? part.field : part, scope);
    if (field) {
      const variable = `f${count++}`;
      const inBranch = branchParts.has(part);
      inputs.push({ ...field, variable, asks: part.kind === 'has', inBranch, asText: textParts.has(part) });
      return inBranch ? `own_needed(${variable})` : variable;
    }
    switch (part.kind) {
      case 'literal':
        return constant(typeof part.value === 'number' ? wholeAsInt(part.value) : part.value);
      case 'bytes':
        return constant(part.value);
      case 'name':
        return `v${scope.lastIndexOf(part.name)}`;
      case 'member':
        return `own_field(${print(part.object, scope)}, ${constant(part.name)})`;
      case 'index':
        return keyStepOf(part)
          ? `own_field(${print(part.object, scope)}, ${print(part.index, scope)})`
          : `${operand(part.object, scope)}[${print(part.index, scope)}]`;
      case 'has':
        return `(${leniently(part.field, scope)} != null)`;
      case 'unary':
        return `${part.operator}${operand(part.operand, scope)}`;
      case 'binary':
        return binary(part, scope);
      case 'conditional':
        return `${operand(part.test, scope, 0)} ? ${operand(part.then, scope, 0)} : ${print(part.else, scope)}`;
      case 'list':
        return `[${part.items.map((item) => print(item, scope)).join(', ')}]`;
      case 'map':
        return `{${part.entries.map(({ key, value }) => `${operand(key, scope)}: ${print(value, scope)}`).join(', ')}}`;
      case 'call':
        return call(part, scope);
      case 'macro': {
        const args = part.args.map((arg) => print(arg, [...scope, part.variable]));
        if (part.name === 'map') args.push(`own_built(${args.pop()})`);
        return `own_walked(${print(part.target, scope)}).${part.name}(v${scope.length}, ${args.join(', ')})`;
      }
    }
  }

  return { source: print(expression, []), inputs, constants };
}
