import type { DateOrder, Decimal } from '../read/data-file.ts';
import type { Convention } from './conventions.ts';

type Choice = Decimal | DateOrder;

export interface Witness {
  readonly text: string;
  readonly line: number;
}

export type Verdict =
  /** Every choice gives the same values. */
  | { readonly kind: 'indifferent' }
  /** `misfits` are the few values that only another choice can read. */
  | { readonly kind: 'decided'; readonly choice: Choice; readonly misfits: number }
  | { readonly kind: 'ambiguous'; readonly choices: readonly Choice[]; readonly witness: Witness }
  | { readonly kind: 'mixed'; readonly choices: readonly Choice[]; readonly witnesses: readonly Witness[] };

/** How far the values for a choice must outnumber those against it before it may settle the doubtful ones. */
const safeMajority = 9;

/** Collects what the values of one column say about a convention. */
export class Ballot {
  readonly convention: Convention;
  /** By the choices that can read the value. Values that all of them read alike are left out. */
  private readonly tallies = new Map<string, { readers: Choice[]; count: number; witness: Witness }>();
  private doubtful: Witness | undefined;
  private doubtfulPoints = 0;
  private round: Witness | undefined;
  private groupsByPoints = false;

  constructor(convention: Convention) {
    this.convention = convention;
  }

  /** Returns whether any choice can read the text. */
  add(text: string, line: number): boolean {
    const { choices, respell } = this.convention;
    const readings = choices.map((choice) => respell(text, choice));
    const readers = choices.filter((_, index) => readings[index] !== undefined);
    const distinct = new Set(readings.filter((reading) => reading !== undefined)).size;
    if (distinct === 0) return false;
    if (text.includes('.') && readers.includes(',')) {
      if (distinct > 1) this.doubtfulPoints++;
      else this.groupsByPoints = true;
      if (distinct > 1 && text.endsWith('.000')) this.round ??= { text, line };
    }
    if (distinct > 1) this.doubtful ??= { text, line };
    else if (readers.length === choices.length) return true;
    const tally = this.tallies.get(readers.join()) ?? { readers, count: 0, witness: { text, line } };
    tally.count++;
    this.tallies.set(readers.join(), tally);
    return true;
  }

  /** How many values another choice can read and this one cannot. */
  misfitsOf(choice: string): number {
    const against = [...this.tallies.values()].filter(({ readers }) => !readers.some((reader) => reader === choice));
    return against.reduce((sum, { count }) => sum + count, 0);
  }

  /** Where a decimal comma rests on a few values, and would multiply very many like `1.234` by a thousand. */
  slipOfComma(): readonly Witness[] | undefined {
    const commas = this.tallies.get(',');
    const isSlip = commas && !this.groupsByPoints && this.doubtfulPoints >= commas.count * safeMajority;
    return isSlip && this.doubtful ? [this.doubtful, commas.witness] : undefined;
  }

  /** A value like `2.000`, which is a whole number under either decimal mark. */
  get roundThousand(): Witness | undefined {
    return this.round;
  }

  verdict(): Verdict {
    const tallies = [...this.tallies.values()];
    const ranked = this.convention.choices
      .map((choice) => ({ choice, misfits: this.misfitsOf(choice) }))
      .sort((left, right) => left.misfits - right.misfits);
    const [best, second] = ranked;
    if (!best || !second) return { kind: 'indifferent' };
    const { doubtful } = this;
    if (best.misfits === 0 && second.misfits === 0) {
      const choices = ranked.filter(({ misfits }) => misfits === 0).map(({ choice }) => choice);
      return doubtful ? { kind: 'ambiguous', choices, witness: doubtful } : { kind: 'indifferent' };
    }
    const isClear = doubtful ? best.misfits * safeMajority <= second.misfits : best.misfits < second.misfits;
    if (isClear) return { kind: 'decided', ...best };
    const choices = [best.choice, second.choice];
    const witnesses = choices.flatMap(
      (choice) => tallies.find(({ readers }) => !readers.includes(choice))?.witness ?? [],
    );
    return { kind: 'mixed', choices, witnesses: witnesses.sort((left, right) => left.line - right.line) };
  }
}
