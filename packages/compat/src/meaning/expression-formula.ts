/** Reads the logic of a CEL rule: `&&`, `||`, `!`, `has()` and comparisons. What lies beneath those stays opaque. */
import type { JsonValue } from '@covenant/contract';
import { type Expression, type FieldRead, fieldReads, operandsOf, parseExpression } from '@covenant/model';
import type { Formula, Measure } from '../logic/formula.ts';
import type { Logic } from '../logic/logic.ts';
import { constantsIn } from './expressions.ts';

export type Read = Pick<FieldRead, 'path' | 'viaSelf'>;

/** Where an expression finds its fields. */
export interface Scope {
  /** Whether `holds` can speak of this field. */
  canFollow(read: Read): boolean;
  /** The field is there, and its cleaned value fits. */
  holds(read: Read, value: Formula): Formula;
  /** Whether the expression reads the field's text as text, and not as a date or a number. */
  isPlain(read: Read): boolean;
  /** What a part of the expression gives, or `undefined` where it fails. */
  measure(text: string): Measure;
}

/** Where a part gives true, and where false. Everywhere else it is an error, which `&&` and `||` may absorb. */
type Outcomes = readonly [isTrue: Formula, isFalse: Formula];
type Binary = Extract<Expression, { kind: 'binary' }>;

/** Where the rule holds or is skipped, or `undefined` for a rule that can only be run whole. */
export function expressionFormula(logic: Logic, text: string, scope: Scope): Formula | undefined {
  const expression = parseExpression(text);
  const reads = fieldReads(expression);
  if (!isSimple(expression) || !reads.every((read) => scope.canFollow(read))) return undefined;
  const filled = logic.not(logic.kind('null'));
  const asked = askedIn(expression);
  // It is skipped at a missing field, unless `has()` asks about that field.
  const skips = reads.map(({ path, viaSelf }) => {
    const guarded = path.filter((_, step) =>
      asked.some((other) => path.slice(0, step + 1).every((key, at) => key === other[at])),
    );
    const reached = guarded.length > 0 ? scope.holds({ path: guarded, viaSelf }, filled) : logic.always;
    return logic.without(reached, scope.holds({ path, viaSelf }, filled));
  });
  return logic.any([...skips, new Reader(logic, text, scope).outcomesOf(expression)[0]]);
}

function fieldOf(part: Expression): Read | undefined {
  const isStep = part.kind === 'member' || (part.kind === 'index' && typeof constantOf(part.index) === 'string');
  return part.kind === 'name' || (isStep && fieldOf(part.object)) ? fieldReads(part)[0] : undefined;
}

function constantOf(part: Expression): JsonValue | undefined {
  if (part.kind === 'unary' && part.operator === '-') {
    const operand = constantOf(part.operand);
    return typeof operand === 'number' ? -operand : undefined;
  }
  if (part.kind !== 'literal' || typeof part.value === 'bigint') return undefined;
  return typeof part.value === 'number' && Math.abs(part.value) > Number.MAX_SAFE_INTEGER ? undefined : part.value;
}

/** Looking into a list can skip the whole rule from inside one part. */
function isSimple(part: Expression): boolean {
  if (fieldOf(part.kind === 'has' ? part.field : part)) return true;
  const isPlainCall = part.kind === 'call' && /^(size|duration|startsWith|endsWith|contains|matches)$/.test(part.name);
  return (
    (isPlainCall || /^(literal|unary|binary|conditional|list)$/.test(part.kind)) && operandsOf(part).every(isSimple)
  );
}

function askedIn(part: Expression): (readonly string[])[] {
  return part.kind === 'has' ? [fieldOf(part.field)?.path ?? []] : operandsOf(part).flatMap(askedIn);
}

class Reader {
  readonly #logic: Logic;
  readonly #text: string;
  readonly #scope: Scope;

  constructor(logic: Logic, text: string, scope: Scope) {
    this.#logic = logic;
    this.#text = text;
    this.#scope = scope;
  }

  outcomesOf(part: Expression): Outcomes {
    const logic = this.#logic;
    const field = fieldOf(part.kind === 'has' ? part.field : part);
    if (field && part.kind === 'has') return this.#twoWays(this.#scope.holds(field, logic.not(logic.kind('null'))));
    if (field) return [this.#scope.holds(field, logic.among([true])), this.#scope.holds(field, logic.among([false]))];
    if (part.kind === 'unary' && part.operator === '!') return swapped(this.outcomesOf(part.operand));
    if (part.kind === 'conditional') {
      const [yes, no] = this.outcomesOf(part.test);
      const [first, second] = [this.outcomesOf(part.then), this.outcomesOf(part.else)];
      const outcome = (side: 0 | 1): Formula =>
        logic.any([logic.all([yes, first[side]]), logic.all([no, second[side]])]);
      return [outcome(0), outcome(1)];
    }
    const source = this.#sourceOf(part);
    const known = part.kind === 'binary' ? this.#binary(part) : undefined;
    return known ?? [this.#opaque(source), this.#opaque(`!${source}`)];
  }

  #binary({ operator, left, right }: Binary): Outcomes | undefined {
    const logic = this.#logic;
    switch (operator) {
      case '&&':
      case '||': {
        const turn = operator === '&&' ? (outcomes: Outcomes): Outcomes => outcomes : swapped;
        const [first, second] = [turn(this.outcomesOf(left)), turn(this.outcomesOf(right))];
        return turn([logic.all([first[0], second[0]]), logic.any([first[1], second[1]])]);
      }
      case '==':
        return this.#equal(left, right);
      case '!=':
        return swapped(this.#equal(left, right));
      case 'in':
        return right.kind === 'list' ? this.#among(left, right.items) : undefined;
      case '<':
      case '<=':
        return [this.#below(left, right, operator === '<='), this.#below(right, left, operator === '<')];
      case '>':
      case '>=':
        return [this.#below(right, left, operator === '>='), this.#below(left, right, operator === '>')];
      default:
        return undefined;
    }
  }

  #equal(left: Expression, right: Expression): Outcomes {
    const known = this.#among(left, [right]) ?? this.#among(right, [left]);
    if (known) return known;
    const sides = [left, right].map((side) => this.#sourceOf(side)).sort();
    return [this.#opaque(sides.join(' == ')), this.#opaque(sides.join(' != '))];
  }

  #among(part: Expression, items: readonly Expression[]): Outcomes | undefined {
    const logic = this.#logic;
    const field = this.#plainField(part);
    const values = items.map(constantOf).filter((value) => value !== undefined);
    if (!field || values.length < items.length) return undefined;
    const listed = logic.among(values);
    // An absent field reads as null.
    return values.includes(null)
      ? swapped(this.#twoWays(this.#scope.holds(field, logic.not(listed))))
      : this.#twoWays(this.#scope.holds(field, listed));
  }

  #below(low: Expression, high: Expression, orEqual: boolean): Formula {
    const logic = this.#logic;
    const [lowField, highField] = [this.#plainField(low), this.#plainField(high)];
    const [floor, ceiling] = [constantOf(low), constantOf(high)];
    if (highField && typeof floor === 'number') return this.#scope.holds(highField, logic.above(floor, orEqual));
    const belowCeiling = (limit: number): Formula => logic.without(logic.kind('number'), logic.above(limit, !orEqual));
    if (lowField && typeof ceiling === 'number') return this.#scope.holds(lowField, belowCeiling(ceiling));
    if (typeof floor === 'number') return this.#gives(this.#sourceOf(high), logic.above(floor, orEqual));
    if (typeof ceiling === 'number') return this.#gives(this.#sourceOf(low), belowCeiling(ceiling));
    // "Below" is stated with "at most", so that the one is seen to lie within the other.
    const operators = orEqual ? ['<='] : ['<=', '<'];
    return logic.all(
      operators.map((operator) => this.#opaque(`${this.#sourceOf(low)} ${operator} ${this.#sourceOf(high)}`)),
    );
  }

  #gives(text: string, result: Formula): Formula {
    const measure = this.#scope.measure(text);
    // The constants that a part is compared with are not in its own text.
    return this.#logic.measured({ ...measure, hints: [...constantsIn(this.#text), ...(measure.hints ?? [])] }, result);
  }

  #opaque(text: string): Formula {
    const { apply, spellings, ...known } = this.#scope.measure(text);
    return this.#logic.box({ ...known, test: (value) => apply(value) === true });
  }

  #plainField(part: Expression): Read | undefined {
    const field = fieldOf(part);
    return field && this.#scope.isPlain(field) ? field : undefined;
  }

  #twoWays(isTrue: Formula): Outcomes {
    return [isTrue, this.#logic.not(isTrue)];
  }

  #sourceOf({ start, end }: Expression): string {
    return `(${this.#text.slice(start, end)})`;
  }
}

function swapped([isTrue, isFalse]: Outcomes): Outcomes {
  return [isFalse, isTrue];
}
