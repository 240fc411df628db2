import type { JsonValue } from '@covenant/contract';
import type { Deadline } from '../deadline.ts';
import { type Formula, type Kind, kinds } from '../logic/formula.ts';
import type { Logic } from '../logic/logic.ts';
import { narrow } from '../logic/narrow.ts';
import { CaseSearch } from './case-search.ts';
import { better, flawOf, type Outcome } from './outcome.ts';

/** How witnesses should look. It has no say in whether one exists. */
export interface Style {
  /** Believable values for a field of this name, best first. */
  suggest(name: string, kind: Kind): readonly JsonValue[];
  /** Whether to add an optional field, or an item to a list, this many levels down. */
  fills(name: string, depth: number): boolean;
}

/** One question in hand: a value of one kind, for a field of one name. */
export interface Task {
  readonly solver: Solver;
  readonly logic: Logic;
  readonly kind: Kind;
  readonly name: string;
}

/**
 * Finds a value in a formula's set, or proves that there is none.
 *
 * A goal that comes up again while it is open is about a part of the value being sought. If there were a value,
 * a smallest one would have no such part, so the goal is taken as empty. What rests on that stays provisional
 * until the open goal is itself proved empty.
 */
export class Solver {
  readonly logic: Logic;
  readonly style: Style;
  readonly deadline: Deadline;
  /** The names of the fields that lead to the goal in hand. After an exception it says where that happened. */
  readonly trail: string[] = [];
  readonly #empty = new Set<Formula>();
  readonly #witnesses = new Map<string, Outcome>();
  /** Open and provisionally empty goals, each with the depth of the outermost open goal that it rests on. */
  readonly #assumed = new Map<Formula, number>();
  readonly #assumedOrder: Formula[] = [];
  #restsOn = Number.POSITIVE_INFINITY;

  constructor(logic: Logic, style: Style, deadline: Deadline) {
    this.logic = logic;
    this.style = style;
    this.deadline = deadline;
  }

  get depth(): number {
    return this.trail.length;
  }

  solve(goal: Formula, name: string): Outcome {
    if (goal === this.logic.never || this.#empty.has(goal)) return undefined;
    const key = `${goal.id} ${name}`;
    const known = this.#witnesses.get(key);
    if (known) return known;
    const assumedAt = this.#assumed.get(goal);
    if (assumedAt !== undefined) {
      this.#restsOn = Math.min(this.#restsOn, assumedAt);
      return undefined;
    }
    const outcome = this.#open(goal, name);
    if (outcome) this.#witnesses.set(key, outcome);
    return outcome;
  }

  /** Up to `count` different values. */
  solveMany(goal: Formula, name: string, count: number): JsonValue[] {
    const values: JsonValue[] = [];
    while (values.length < count) {
      const outcome = this.solve(this.logic.without(goal, this.logic.among(values)), name);
      if (!outcome || outcome.doubt) break;
      values.push(outcome.value);
    }
    return values;
  }

  #open(goal: Formula, name: string): Outcome {
    const { depth } = this;
    const outerRestsOn = this.#restsOn;
    const start = this.#assumedOrder.length;
    this.#restsOn = Number.POSITIVE_INFINITY;
    this.#assumed.set(goal, depth);
    this.#assumedOrder.push(goal);
    this.trail.push(name);
    const outcome = this.#solveByKind(goal, name);
    this.trail.pop();

    if (outcome || this.#restsOn >= depth) {
      for (const settled of this.#assumedOrder.splice(start)) {
        this.#assumed.delete(settled);
        if (!outcome) this.#empty.add(settled);
      }
      this.#restsOn = outerRestsOn;
    } else {
      for (const pending of this.#assumedOrder.slice(start)) this.#assumed.set(pending, this.#restsOn);
      this.#restsOn = Math.min(outerRestsOn, this.#restsOn);
    }
    return outcome;
  }

  #solveByKind(goal: Formula, name: string): Outcome {
    const { logic } = this;
    const cases = kinds.map((kind) => ({ kind, formula: narrow(logic, goal, kind) }));
    // A schema that states no type is best shown by the kind that its keywords speak of.
    const order = cases.toSorted((left, right) => this.#rank(left) - this.#rank(right));
    let best: Outcome;
    for (const { kind, formula } of order) {
      if (formula === logic.never) continue;
      best = better(best, new CaseSearch({ solver: this, logic, kind, name }).run(formula));
      if (best && flawOf(best) === 0) break;
    }
    return best;
  }

  #rank({ kind, formula }: { kind: Kind; formula: Formula }): number {
    if (kind === 'object' && this.depth === 1) return 0;
    return formula === this.logic.always || kind === 'null' ? 2 : 1;
  }
}
