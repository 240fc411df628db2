import type { Program, Step } from './program.ts';

/** A pattern that can take exponential time was stopped before it had an answer. */
export class PatternTimeoutError extends Error {
  override readonly name = 'PatternTimeoutError';

  constructor(source: string) {
    super(`Checking the pattern ${source} took too long and was stopped. Simplify it: avoid a repeat inside a repeat.`);
  }
}

export interface Match {
  readonly start: number;
  readonly end: number;
  readonly groups: readonly (string | undefined)[];
}

type Registers = readonly (number | undefined)[];

interface Thread {
  readonly step: Step;
  readonly at: number;
  readonly registers: Registers;
}

// Steps rather than seconds, so that a verdict does not depend on how busy the machine is.
const baseSteps = 1_000_000;
const stepsPerCharacter = 50;
const mostSteps = 20_000_000;

/** A backtracking search of one text that counts its steps, for what a linear-time engine cannot do. */
export class BoundedSearch {
  readonly #source: string;
  readonly #program: Program;
  readonly #text: string;
  readonly #unicode: boolean;
  #stepsLeft: number;

  constructor(source: string, program: Program, text: string) {
    this.#source = source;
    this.#program = program;
    this.#text = text;
    this.#unicode = program.flags.includes('u');
    this.#stepsLeft = Math.min(baseSteps + stepsPerCharacter * text.length, mostSteps);
  }

  /** The matches from left to right, as a global RegExp finds them. */
  *matches(): Generator<Match> {
    let tried = new Set<number>();
    for (let start = 0; start <= this.#text.length; ) {
      const found = this.#run({ step: this.#program.start, at: start, registers: [] }, tried);
      if (found) {
        const groups = this.#program.groupNames.map((_, group) => this.#captured(found.registers, group));
        yield { start, end: found.at, groups };
        tried = new Set();
      }
      start = found && found.at > start ? found.at : start + this.#widthAt(start);
    }
  }

  #run(first: Thread, tried: Set<number>): Thread | undefined {
    const waiting = [first];
    for (let thread = waiting.pop(); thread; thread = this.#advance(thread, waiting, tried) ?? waiting.pop()) {
      if (thread.step.op === 'match') return thread;
      if (this.#stepsLeft-- < 0) throw new PatternTimeoutError(this.#source);
    }
    return undefined;
  }

  #advance({ step, at, registers }: Thread, waiting: Thread[], tried: Set<number>): Thread | undefined {
    switch (step.op) {
      case 'character': {
        const from = step.backward ? at - (this.#widthAt(at - 2) === 2 ? 2 : 1) : at;
        if (from < 0 || !this.#holdsAt(step.holds, from)) return undefined;
        return { step: step.next, at: step.backward ? from : step.holds.lastIndex, registers };
      }
      case 'fork': {
        // Without back-references, what failed once from this step and place fails again.
        const place = step.id * (this.#text.length + 1) + at;
        if (tried.has(place)) return undefined;
        if (!this.#program.hasBackreference) tried.add(place);
        waiting.push({ step: step.second, at, registers });
        return { step: step.first, at, registers };
      }
      case 'save':
        return { step: step.next, at, registers: this.#withValue(registers, [step.register], at) };
      case 'forget': {
        const ends = step.groups.flatMap((group) => [group * 2, group * 2 + 1]);
        return { step: step.next, at, registers: this.#withValue(registers, ends, undefined) };
      }
      case 'advanced':
        return registers[step.register] === at ? undefined : { step: step.next, at, registers };
      case 'boundary':
        return this.#holdsAt(step.holds, at) ? { step: step.next, at, registers } : undefined;
      case 'look': {
        const found = this.#run({ step: step.body, at, registers }, new Set());
        if ((found === undefined) !== step.negate) return undefined;
        return { step: step.next, at, registers: found?.registers ?? registers };
      }
      case 'again': {
        const wanted = this.#captured(registers, step.group) ?? '';
        const from = step.backward ? at - wanted.length : at;
        this.#stepsLeft -= wanted.length >> 4;
        if (from < 0 || !this.#same(this.#text.slice(from, from + wanted.length), wanted)) return undefined;
        return { step: step.next, at: step.backward ? from : at + wanted.length, registers };
      }
      default:
        return undefined;
    }
  }

  #withValue(registers: Registers, indexes: readonly number[], value: number | undefined): Registers {
    this.#stepsLeft -= registers.length >> 4;
    const copy = registers.slice();
    for (const index of indexes) copy[index] = value;
    return copy;
  }

  #holdsAt(sticky: RegExp, at: number): boolean {
    sticky.lastIndex = at;
    return sticky.test(this.#text);
  }

  #widthAt(at: number): number {
    return this.#unicode && (this.#text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1;
  }

  #captured(registers: Registers, group: number): string | undefined {
    const start = registers[group * 2];
    const end = registers[group * 2 + 1];
    return start === undefined || end === undefined ? undefined : this.#text.slice(start, end);
  }

  #same(left: string, right: string): boolean {
    return this.#program.flags.includes('i') ? left.toLowerCase() === right.toLowerCase() : left === right;
  }
}
