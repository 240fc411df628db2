import { type JsonObject, setOwn } from '@covenant/contract';
import type { Formula, FormulaOf } from '../logic/formula.ts';
import type { Logic } from '../logic/logic.ts';
import { truth, truthOf } from '../logic/truth.ts';
import { fieldNameOf } from './assumptions.ts';
import {
  affirmed,
  assembled,
  better,
  denied,
  flawOf,
  judged,
  type Literals,
  type Outcome,
  sizeRange,
  type Witness,
} from './outcome.ts';
import type { Task } from './solver.ts';

/** The name that a style is asked about when a field needs a name that the contract does not give. */
export const undeclaredName = '(undeclared)';
const mostInvented = 300;
const manyFields = 12;

interface Entry {
  readonly name: string;
  readonly demand: Formula;
  readonly witness: Witness;
}

/** What a `field` literal asks of the field's value, if the field is there. */
export function demandOn(logic: Logic, literal: Formula): Formula {
  if (literal.op === 'not') return logic.not(demandOn(logic, literal.inner));
  return literal.op === 'field' ? literal.value : logic.always;
}

export function solveObject(task: Task, literals: Literals): Outcome {
  return new ObjectPlan(task, literals).solve();
}

/** All that the literals ask of one field's value. */
export function demandOnField(task: Task, literals: Literals, name: string): Formula {
  return new ObjectPlan(task, literals).demandFor(name);
}

class ObjectPlan {
  readonly #task: Task;
  readonly #literals: Literals;
  readonly #named = new Map<string, Formula[]>();
  readonly #required = new Set<string>();
  readonly #general: readonly FormulaOf<'fields'>[];
  readonly #entries = new Map<string, Entry>();

  constructor(task: Task, literals: Literals) {
    this.#task = task;
    this.#literals = literals;
    this.#general = affirmed(literals, 'fields');
    for (const literal of literals) {
      const name = fieldNameOf(literal);
      if (name === undefined) continue;
      this.#named.set(name, [...(this.#named.get(name) ?? []), demandOn(task.logic, literal)]);
      if (literal.op === 'not') this.#required.add(name);
    }
  }

  demandFor(name: string): Formula {
    const general = this.#general.filter(({ names }) => truthOf(names, name) === truth.yes);
    return this.#task.logic.all([...(this.#named.get(name) ?? []), ...general.map(({ value }) => value)]);
  }

  solve(): Outcome {
    const { least, most } = sizeRange(this.#literals);
    if (Math.max(least, this.#required.size) > most) return undefined;
    for (const name of this.#required) if (!this.#add(this.#entryFor(name))) return undefined;

    // Each is proved possible alone before any is placed, as a placing is only one of several ways.
    const exceptions = denied(this.#literals, 'fields');
    const full = this.#required.size === most;
    if (exceptions.some((exception) => !this.#exceptionTo(exception, full))) return undefined;
    for (const exception of exceptions) this.#add(this.#exceptionTo(exception, this.#entries.size >= most));
    if (!this.#growTo(least)) return undefined;
    this.#fill(most);
    return this.#assemble();
  }

  #add(entry: Entry | undefined): boolean {
    if (entry) this.#entries.set(entry.name, entry);
    return entry !== undefined;
  }

  #entryFor(name: string, extra: Formula = this.#task.logic.always): Entry | undefined {
    const demand = this.#task.logic.all([this.#entries.get(name)?.demand ?? this.demandFor(name), extra]);
    const witness = this.#task.solver.solve(demand, name);
    return witness && { name, demand, witness };
  }

  /** A field that breaks a statement about all fields. */
  #exceptionTo({ names, value }: FormulaOf<'fields'>, full: boolean): Entry | undefined {
    const { logic } = this.#task;
    const known = new Set(full ? this.#entries.keys() : [...this.#entries.keys(), ...this.#named.keys()]);
    let best: Entry | undefined;
    for (const name of known) {
      if (truthOf(names, name) !== truth.no) best = betterEntry(best, this.#entryFor(name, logic.not(value)));
      if (best && flawOf(best.witness) === 0) return best;
    }
    return full ? best : betterEntry(best, this.#invent(names, logic.not(value)));
  }

  /** A field whose name nothing mentions yet. */
  #invent(names: Formula, value: Formula): Entry | undefined {
    const { logic } = this.#task;
    const taken = logic.among([...this.#named.keys(), ...this.#entries.keys()]);
    return this.#inventWithin(logic.all([logic.kind('string'), names, logic.not(taken)]), value, 0);
  }

  /** Tries each way for the name to be inside or outside the remaining statements about all fields. */
  #inventWithin(names: Formula, demand: Formula, index: number): Entry | undefined {
    const { solver, logic } = this.#task;
    const name = solver.solve(names, undeclaredName);
    const witness = name && solver.solve(demand, this.#task.name);
    if (!name || !witness) return undefined;
    const statement = this.#general[index];
    if (!statement)
      return { name: String(name.value), demand, witness: { ...witness, doubt: name.doubt ?? witness.doubt } };
    const inside = this.#inventWithin(
      logic.all([names, statement.names]),
      logic.all([demand, statement.value]),
      index + 1,
    );
    if (inside && flawOf(inside.witness) === 0) return inside;
    return betterEntry(inside, this.#inventWithin(logic.without(names, statement.names), demand, index + 1));
  }

  /** Returns false when there cannot be so many fields. */
  #growTo(least: number): boolean {
    const { always } = this.#task.logic;
    for (const name of this.#named.keys()) {
      if (this.#entries.size < least && !this.#entries.has(name)) this.#add(this.#entryFor(name));
    }
    for (let invented = 0; this.#entries.size < least && invented < mostInvented; invented++) {
      if (!this.#add(this.#invent(always, always))) return false;
    }
    return true;
  }

  #fill(most: number): void {
    const { solver, logic, name: ownName } = this.#task;
    for (const name of this.#named.keys()) {
      if (this.#entries.size >= most || this.#entries.has(name) || !solver.style.fills(name, solver.depth)) continue;
      const entry = this.#entryFor(name);
      if (entry && flawOf(entry.witness) === 0) this.#add(entry);
    }
    const isEmptyMap = this.#named.size + this.#entries.size === 0 && this.#general.length > 0 && most > 0;
    const entry = isEmptyMap && solver.style.fills(ownName, solver.depth) && this.#invent(logic.always, logic.always);
    if (entry && flawOf(entry.witness) === 0) this.#add(entry);
  }

  #assemble(): Witness {
    const value: JsonObject = {};
    const members: [string, Witness][] = [];
    for (const name of new Set([...this.#named.keys(), ...this.#entries.keys()])) {
      const witness = this.#entries.get(name)?.witness;
      if (!witness) continue;
      setOwn(value, name, witness.value);
      members.push([name, witness]);
    }
    const built = assembled(value, members);
    const loose = this.#literals.filter((literal) =>
      /^(fields|size)$/.test((literal.op === 'not' ? literal.inner : literal).op),
    );
    const bulky = built.bulky || members.length > this.#required.size + manyFields;
    return { value, bulky, doubt: built.doubt ?? judged(loose, value).doubt };
  }
}

function betterEntry(kept: Entry | undefined, found: Entry | undefined): Entry | undefined {
  return better(kept?.witness, found?.witness) === kept?.witness ? kept : found;
}
