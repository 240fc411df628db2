import type { JsonValue, Path } from '@covenant/contract';
import type { Formula, FormulaOf, Leads } from '../logic/formula.ts';
import { seemsToFit } from '../logic/truth.ts';

/** Why a value is only a guess. */
export interface Doubt {
  readonly path: Path;
  /** Completes "could not reason about ...". */
  readonly about: string;
}

export interface Witness {
  readonly value: JsonValue;
  readonly doubt?: Doubt | undefined;
  /** It holds a long text or list, so a smaller one is worth looking for. */
  readonly bulky?: boolean | undefined;
}

/** `undefined` is a proof that no value exists. Whatever cannot be proved must give a witness, if a doubtful one. */
export type Outcome = Witness | undefined;

/** Statements without `all`, each as itself or under one `not`. */
export type Literals = readonly Formula[];

export function affirmed<Op extends Formula['op']>(literals: Literals, op: Op): FormulaOf<Op>[] {
  return literals.filter((literal): literal is FormulaOf<Op> => literal.op === op);
}

export function denied<Op extends Formula['op']>(literals: Literals, op: Op): FormulaOf<Op>[] {
  const found: FormulaOf<Op>[] = [];
  for (const literal of literals) {
    if (literal.op === 'not' && literal.inner.op === op) found.push(literal.inner as FormulaOf<Op>);
  }
  return found;
}

/** Whether the literal can only be run. */
export function isOpaque(literal: Formula): boolean {
  return leadsOf(literal) !== undefined;
}

export function leadsOf(literal: Formula): Leads | undefined {
  if (literal.op === 'not') return leadsOf(literal.inner);
  if (literal.op === 'box') return literal.box;
  return literal.op === 'converted' ? literal.conversion : undefined;
}

export function sizeRange(literals: Literals): { least: number; most: number } {
  return {
    least: Math.max(0, ...affirmed(literals, 'size').map(({ least }) => least)),
    most: Math.min(...denied(literals, 'size').map(({ least }) => least - 1)),
  };
}

export function fitsAll(literals: Literals, value: JsonValue): boolean {
  return literals.every((literal) => seemsToFit(literal, value));
}

/** The value as a witness, doubtful when it fails one of the literals. */
export function judged(literals: Literals, value: JsonValue): Witness {
  const failed = literals.find((literal) => !seemsToFit(literal, value));
  return failed ? { value, doubt: { path: [], about: subjectOf(failed) } } : { value };
}

/** A container's witness, with the flaws of what it holds. */
export function assembled(value: JsonValue, members: Iterable<readonly [string | number, Witness]>): Witness {
  let doubt: Doubt | undefined;
  let bulky = false;
  for (const [step, member] of members) {
    doubt ??= member.doubt && { path: [step, ...member.doubt.path], about: member.doubt.about };
    bulky ||= member.bulky === true;
  }
  return { value, doubt, bulky };
}

/** Lower is better. */
export function flawOf({ doubt, bulky }: Witness): number {
  if (doubt) return 2;
  return bulky ? 1 : 0;
}

export function better(kept: Outcome, found: Outcome): Outcome {
  return kept && (!found || flawOf(kept) <= flawOf(found)) ? kept : found;
}

function subjectOf(literal: Formula): string {
  switch (literal.op) {
    case 'not':
      return subjectOf(literal.inner);
    case 'box':
      return literal.box.label;
    case 'converted':
      return literal.conversion.label;
    case 'pattern':
      return `the pattern ${literal.source}`;
    case 'format':
      return `the format ${literal.name}`;
    case 'unique':
      return 'which items must differ';
    case 'some':
      return 'how many items must fit';
    case 'fields':
      return 'the fields that have no fixed name';
    default:
      return 'this mix of limits';
  }
}
