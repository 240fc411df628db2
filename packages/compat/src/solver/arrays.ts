import type { JsonValue } from '@covenant/contract';
import type { Formula, FormulaOf } from '../logic/formula.ts';
import { seemsToFit } from '../logic/truth.ts';
import {
  affirmed,
  assembled,
  denied,
  flawOf,
  isOpaque,
  judged,
  type Literals,
  type Outcome,
  sizeRange,
  type Witness,
} from './outcome.ts';
import type { Task } from './solver.ts';

/** The name that stands for a list's items in a solver's trail is the list's own with this after it. */
export const itemSuffix = '[]';
const longestList = 100_000;
const mostDistinct = 1200;
const longList = 12;

export function solveArray(task: Task, literals: Literals): Outcome {
  return new ArrayPlan(task, literals).solve();
}

class ArrayPlan {
  readonly #task: Task;
  readonly #literals: Literals;
  readonly #wants: readonly FormulaOf<'some'>[];
  /** Fewer than `least` items may fit each of these. */
  readonly #caps: readonly FormulaOf<'some'>[];
  /** From this index on, all places are alike. */
  readonly #tail: number;
  readonly #unique: boolean;
  readonly #repeats: boolean;
  readonly #demands: Formula[] = [];

  constructor(task: Task, literals: Literals) {
    this.#task = task;
    this.#literals = literals;
    this.#wants = affirmed(literals, 'some');
    this.#caps = denied(literals, 'some');
    this.#unique = affirmed(literals, 'unique').length > 0;
    this.#repeats = denied(literals, 'unique').length > 0;
    this.#tail = Math.max(
      0,
      ...[...affirmed(literals, 'item'), ...denied(literals, 'item')].map(({ index }) => index + 1),
      ...[...this.#wants, ...this.#caps].map(({ start }) => start),
    );
  }

  solve(): Outcome {
    const size = sizeRange(this.#literals);
    const least = Math.max(
      size.least,
      this.#repeats ? 2 : 0,
      ...denied(this.#literals, 'item').map(({ index }) => index + 1),
      ...this.#wants.map(({ start, least: count }) => start + count),
    );
    const fills = this.#task.solver.style.fills(this.#task.name, this.#task.solver.depth);
    if (least === 0 && size.most >= 0 && !fills) return { value: [] };
    const most = this.#longestPossible(size.most);
    if (least > most || this.#wants.some((want) => this.#cannotSupply(want, most))) return undefined;
    if (this.#caps.some((cap) => this.#mustExceed(cap, least))) return undefined;
    if (this.#unique && this.#tooFewValues(least)) return undefined;
    if (this.#repeats && this.#cannotRepeat(most)) return undefined;
    if (least > (this.#unique ? mostDistinct : longestList)) return judged(this.#literals, []);

    const filled = fills ? this.#build(Math.min(most, Math.max(least, this.#tail, 1)), most) : undefined;
    return filled && flawOf(filled) === 0 ? filled : this.#build(least, most);
  }

  #demandAt(place: number): Formula {
    const { logic } = this.#task;
    const index = Math.min(place, this.#tail);
    this.#demands[index] ??= logic.all([
      ...affirmed(this.#literals, 'item').flatMap((item) => (item.index === index ? [item.value] : [])),
      ...denied(this.#literals, 'item').flatMap((item) => (item.index === index ? [logic.not(item.value)] : [])),
      ...this.#caps.flatMap(({ start, least, value }) => (least === 1 && start <= index ? [logic.not(value)] : [])),
    ]);
    return this.#demands[index];
  }

  #itemAt(index: number, ...extras: Formula[]): Outcome {
    const { solver, logic, name } = this.#task;
    const itemName = name.endsWith(itemSuffix) ? name : name + itemSuffix;
    return solver.solve(logic.all([this.#demandAt(index), ...extras]), itemName);
  }

  #longestPossible(most: number): number {
    for (let index = 0; index <= this.#tail && index < most; index++) if (!this.#itemAt(index)) return index;
    return most;
  }

  /** How many places from `start` up to `end` pass the test. */
  #count(start: number, end: number, test: (index: number) => boolean): number {
    let count = 0;
    for (let index = start; index < Math.min(end, this.#tail); index++) if (test(index)) count++;
    return end > this.#tail && test(this.#tail) ? count + end - this.#tail : count;
  }

  #cannotSupply({ start, value, least }: FormulaOf<'some'>, most: number): boolean {
    if (this.#count(start, most, (index) => this.#itemAt(index, value) !== undefined) < least) return true;
    const { logic } = this.#task;
    return this.#caps.some(
      (cap) =>
        cap.start <= start &&
        cap.least <= least &&
        this.#count(start, most, (index) => this.#itemAt(index, value, logic.not(cap.value)) !== undefined) === 0,
    );
  }

  #mustExceed({ start, value, least }: FormulaOf<'some'>, length: number): boolean {
    const other = this.#task.logic.not(value);
    return least > 1 && this.#count(start, length, (index) => !this.#itemAt(index, other)) >= least;
  }

  #tooFewValues(length: number): boolean {
    const seen: JsonValue[] = [];
    const { logic } = this.#task;
    while (seen.length < Math.min(length - this.#tail, longList)) {
      const item = this.#itemAt(this.#tail, logic.not(logic.among(seen)));
      if (!item) return true;
      seen.push(item.value);
    }
    return false;
  }

  #cannotRepeat(most: number): boolean {
    return this.#twinPlaces(most) === undefined;
  }

  /** Two places that can hold one value. */
  #twinPlaces(most: number): readonly [number, number] | undefined {
    for (let second = 1; second < Math.min(most, this.#tail + 2); second++) {
      for (let first = 0; first < second; first++) {
        if (this.#itemAt(first, this.#demandAt(second))) return [first, second];
      }
    }
    return undefined;
  }

  /** Places items from the left, each meeting as many of the outstanding wants as it can. */
  #build(least: number, most: number): Witness {
    const [first, second] = (this.#repeats && this.#twinPlaces(most)) || [-1, -1];
    const items: Witness[] = [];
    const counts = new Map<FormulaOf<'some'>, number>();
    const longest = Math.min(most, least + this.#tail + this.#wants.reduce((sum, want) => sum + want.least, 2));
    for (let index = 0; index < longest; index++) {
      this.#task.solver.deadline.check();
      const outstanding = this.#wants.filter((want) => (counts.get(want) ?? 0) < want.least);
      if (index >= least && index > second && outstanding.length === 0) break;
      const wishes = this.#wishesAt(index, items, counts, outstanding);
      if (index === first) wishes.unshift(this.#demandAt(second));
      const item = index === second ? items[first] : this.#bestItem(index, wishes);
      if (!item) break;
      items.push(item);
      for (const some of [...this.#wants, ...this.#caps]) {
        if (some.start <= index && seemsToFit(some.value, item.value)) counts.set(some, (counts.get(some) ?? 0) + 1);
      }
    }
    const built = assembled(
      items.map(({ value }) => value),
      items.entries(),
    );
    const structural = this.#literals.filter((literal) => !isOpaque(literal));
    const doubt = built.doubt ?? judged(structural, built.value).doubt;
    return { value: built.value, doubt, bulky: built.bulky || items.length > longList };
  }

  #wishesAt(
    index: number,
    items: readonly Witness[],
    counts: ReadonlyMap<Formula, number>,
    outstanding: readonly FormulaOf<'some'>[],
  ): Formula[] {
    const { logic } = this.#task;
    const reached = this.#caps.filter((cap) => cap.start <= index && (counts.get(cap) ?? 0) + 1 >= cap.least);
    const barred = reached.map(({ value }) => logic.not(value));
    if (this.#unique) barred.push(logic.not(logic.among(items.map(({ value }) => value))));
    const spared = this.#caps.filter(({ least }) => least > 1).map(({ value }) => logic.not(value));
    return [...barred, ...outstanding.filter(({ start }) => start <= index).map(({ value }) => value), ...spared];
  }

  /** Grants each wish that can go with those before it. A doubtful item is kept, to say where the doubt is. */
  #bestItem(index: number, wishes: readonly Formula[]): Outcome {
    const granted: Formula[] = [];
    for (const wish of wishes) if (this.#itemAt(index, ...granted, wish)) granted.push(wish);
    return this.#itemAt(index, ...granted);
  }
}
