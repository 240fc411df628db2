import type { Formula, FormulaOf } from '../logic/formula.ts';
import { seemsToFit } from '../logic/truth.ts';
import { Assumptions, fieldNameOf, type Mark } from './assumptions.ts';
import { solveLiterals } from './literals.ts';
import { demandOn } from './objects.ts';
import { better, flawOf, type Outcome, type Witness } from './outcome.ts';
import type { Task } from './solver.ts';

interface Choice {
  readonly formula: FormulaOf<'all'>;
  readonly options: readonly Formula[];
}

/** How many more witnesses to look at, in the hope of a better one, once there is a flawed one. */
const patience = 40;
/** With more unmet choices than this, first try to meet them all in one step. */
const manyChoices = 6;

/**
 * Works through the alternatives in a formula about one kind of value. It builds a witness from what is certain,
 * and splits only on a choice that the witness fails, so alternatives that do not matter cost nothing.
 */
export class CaseSearch {
  readonly #task: Task;
  readonly #assumptions: Assumptions;
  /** How often every option of a choice has led nowhere. Such a choice is likely to close other cases too. */
  readonly #failures = new Map<Formula, number>();
  #patience = patience;
  #blindSplits = patience;

  constructor(task: Task) {
    this.#task = task;
    this.#assumptions = new Assumptions(task.logic);
  }

  run(formula: Formula): Outcome {
    return this.#suppose([this.#task.logic.not(formula)]);
  }

  /** Searches the case in which all of these are false. */
  #suppose(falsehoods: readonly Formula[]): Outcome {
    this.#task.solver.deadline.checkNow();
    const assumptions = this.#assumptions;
    const mark = assumptions.mark();
    const possible =
      falsehoods.every((formula) => assumptions.assume(formula, false)) &&
      !this.#clashesSince(mark) &&
      assumptions.propagate() &&
      !this.#clashesSince(mark);
    const outcome = possible ? this.#search() : undefined;
    assumptions.windBack(mark);
    return outcome;
  }

  /** Looks at the fields that have just been spoken of, so that a case about one of 1,000 costs as one. */
  #clashesSince(mark: Mark): boolean {
    const { solver, logic } = this.#task;
    const { literals } = this.#assumptions;
    for (let index = literals.length - 1; index >= mark.literals; index--) {
      const name = fieldNameOf(literals[index] ?? logic.always);
      const others = name === undefined ? [] : this.#assumptions.literalsAbout(name);
      if (name === undefined || others.length < 2 || !others.some(({ op }) => op === 'not')) continue;
      if (!solver.solve(logic.all(others.map((literal) => demandOn(logic, literal))), name)) return true;
    }
    return false;
  }

  #search(): Outcome {
    const witness = solveLiterals(this.#task, this.#assumptions.literals);
    if (!witness) return undefined;
    const open = this.#openChoices();
    const unmet = open.filter(({ formula }) => seemsToFit(formula, witness.value));
    if (unmet.length > manyChoices) {
      const leap = this.#suppose(unmet.flatMap(({ options }) => options.slice(0, 1)));
      if (leap && !leap.doubt) return leap;
    }
    const choice = unmet.length > 0 ? this.#pick(unmet, open) : this.#pickBlindly(witness, open);
    if (choice) return this.#split(choice);
    this.#patience--;
    return witness;
  }

  /** The latest first: they come from the option that was just taken. */
  #openChoices(): Choice[] {
    const open: Choice[] = [];
    for (const formula of this.#assumptions.choices) {
      const options = this.#assumptions.optionsOf(formula);
      if (options) open.push({ formula, options });
    }
    return open.reverse();
  }

  #pick(unmet: readonly Choice[], open: readonly Choice[]): Choice | undefined {
    // Settling which branch of a union the value is in usually meets all but one of the other choices.
    const unions = unmet.length > 1 ? open.filter((choice) => this.#failuresOf(choice) > 0 && isUnion(choice)) : [];
    const candidates = unions.length > 0 ? unions : unmet;
    return candidates.reduce((best, choice) => (this.#failuresOf(choice) > this.#failuresOf(best) ? choice : best));
  }

  /** A doubtful witness says nothing about the choices that it meets, and each of their options may be impossible. */
  #pickBlindly(witness: Witness, open: readonly Choice[]): Choice | undefined {
    return witness.doubt && this.#blindSplits-- > 0 ? open[0] : undefined;
  }

  #failuresOf({ formula }: Choice): number {
    return this.#failures.get(formula) ?? 0;
  }

  #split(choice: Choice): Outcome {
    let best: Outcome;
    for (const option of choice.options) {
      best = better(best, this.#suppose([option]));
      if (best && (flawOf(best) === 0 || this.#patience <= 0)) break;
    }
    if (!best) this.#failures.set(choice.formula, this.#failuresOf(choice) + 1);
    return best;
  }
}

function isUnion({ options }: Choice): boolean {
  return options.every((option) => option.op === 'not' && option.inner.op !== 'some');
}
