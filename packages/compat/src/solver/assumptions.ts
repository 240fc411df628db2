import type { Formula, FormulaOf } from '../logic/formula.ts';
import type { Logic } from '../logic/logic.ts';

/** How deep to look into a formula for an answer that needs no reasoning. */
const glanceDepth = 3;

export interface Mark {
  readonly facts: number;
  readonly literals: number;
  readonly choices: number;
}

/** What one case of a search takes to be true. It can be wound back to a mark. */
export class Assumptions {
  readonly literals: Formula[] = [];
  /** Conjunctions of which at least one part must be false. */
  readonly choices: FormulaOf<'all'>[] = [];
  readonly #logic: Logic;
  readonly #facts = new Map<Formula, boolean>();
  readonly #factOrder: Formula[] = [];
  readonly #literalsByField = new Map<string, Formula[]>();

  constructor(logic: Logic) {
    this.#logic = logic;
  }

  mark(): Mark {
    return { facts: this.#factOrder.length, literals: this.literals.length, choices: this.choices.length };
  }

  windBack(mark: Mark): void {
    for (const fact of this.#factOrder.splice(mark.facts)) this.#facts.delete(fact);
    for (const literal of this.literals.splice(mark.literals)) {
      const name = fieldNameOf(literal);
      if (name !== undefined) this.#literalsByField.get(name)?.pop();
    }
    this.choices.length = mark.choices;
  }

  literalsAbout(name: string): readonly Formula[] {
    return this.#literalsByField.get(name) ?? [];
  }

  /** Returns false on a contradiction. */
  assume(formula: Formula, holds: boolean): boolean {
    if (formula.op === 'not') return this.assume(formula.inner, !holds);
    const known = this.#facts.get(formula);
    if (known !== undefined) return known === holds;
    this.#facts.set(formula, holds);
    this.#factOrder.push(formula);
    if (formula.op !== 'all') this.#addLiteral(holds ? formula : this.#logic.not(formula));
    else if (holds) return formula.parts.every((part) => this.assume(part, true));
    else this.choices.push(formula);
    return true;
  }

  /** The parts that could still be the false one, or `undefined` when one already is. */
  optionsOf(choice: FormulaOf<'all'>): Formula[] | undefined {
    const options: Formula[] = [];
    for (const part of choice.parts) {
      const known = this.#glance(part, glanceDepth);
      if (known === false) return undefined;
      if (known === undefined) options.push(part);
    }
    return options;
  }

  /** Takes every choice that has one option left. Returns false on a contradiction. */
  propagate(): boolean {
    for (let before = -1; before < this.#factOrder.length; ) {
      before = this.#factOrder.length;
      for (const choice of this.choices) {
        const options = this.optionsOf(choice);
        if (!options || options.length > 1) continue;
        if (!options[0] || !this.assume(options[0], false)) return false;
      }
    }
    return true;
  }

  #addLiteral(literal: Formula): void {
    this.literals.push(literal);
    const name = fieldNameOf(literal);
    if (name === undefined) return;
    const others = this.#literalsByField.get(name);
    if (others) others.push(literal);
    else this.#literalsByField.set(name, [literal]);
  }

  #glance(formula: Formula, depth: number): boolean | undefined {
    if (formula.op === 'not') {
      const inner = this.#glance(formula.inner, depth);
      return inner === undefined ? undefined : !inner;
    }
    const known = this.#facts.get(formula);
    if (known !== undefined || formula.op !== 'all' || depth === 0) return known;
    let result: boolean | undefined = true;
    for (const part of formula.parts) {
      const answer = this.#glance(part, depth - 1);
      if (answer === false) return false;
      if (answer === undefined) result = undefined;
    }
    return result;
  }
}

export function fieldNameOf(literal: Formula): string | undefined {
  const statement = literal.op === 'not' ? literal.inner : literal;
  return statement.op === 'field' ? statement.name : undefined;
}
