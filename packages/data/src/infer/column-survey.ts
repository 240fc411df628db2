import { type JsonObject, type JsonValue, parseJson } from '@covenant/contract';
import { dateReader, dateTimeReader, formats, numberReader, readBoolean } from '@covenant/model';
import { Ballot } from '../cells/ballot.ts';
import { dates, groupMarkIn, isSignedOddly, numbers, shortDate } from '../cells/conventions.ts';
import { decide, type Surroundings } from '../cells/decide.ts';
import { DataError } from '../data-error.ts';
import { type Cell, type ColumnOptions, textOf } from '../read/data-file.ts';
import { quoted } from '../wording.ts';
import { isDigitCode } from './column-names.ts';

export type ColumnKind = 'text' | 'integer' | 'number' | 'boolean' | 'date' | 'date-time' | 'json';

/** What the cells of one column of one file are. */
export interface ColumnType {
  /** `undefined` where every cell is empty. */
  readonly kind: ColumnKind | undefined;
  /** The options of the coercion that the spelling needs, where it needs one. */
  readonly coercion?: JsonObject | undefined;
  /** A coercion that must run first. */
  readonly strip?: JsonValue;
  readonly hasNullWords?: boolean;
  readonly note?: string | undefined;
  read(cell: Cell): JsonValue;
}

export const textColumn: ColumnType = { kind: 'text', read: textOf };

const readNumber = numberReader();
const readDate = dateReader();
const readDateTime = dateTimeReader();
/** A leading zero or plus, or an exponent with neither sign nor point, is the mark of a code. */
const code = /[０-９]|^\+|^[-(]?0\d|^-?\d+e\d+$|\.$/i;
const clocks: readonly (readonly [RegExp, string])[] = [
  [/^$/, ''],
  [/^ \d\d?:\d\d$/, ' %H:%M'],
  [/^ \d\d?:\d\d:\d\d$/, ' %H:%M:%S'],
  [/^ \d\d?:\d\d [ap]m$/i, ' %I:%M %p'],
  [/^ \d\d?:\d\d:\d\d [ap]m$/i, ' %I:%M:%S %p'],
];

/** Rules types out as cells arrive. Only a type that every cell has is drafted. */
export class ColumnSurvey {
  isDate = true;
  private readonly name: string;
  private readonly numbers = new Ballot(numbers);
  private readonly dates = new Ballot(dates);
  private filled = 0;
  private numeric = 0;
  private notNumeric: number | undefined;
  private isJson = true;
  private truths: Set<string> | undefined = new Set();
  private hasTime = false;
  private hasFraction = false;
  private oddSigns = 0;
  /** Examples of each way in which numbers are marked, and the layouts of dates. */
  private readonly marked = new Map<string, string>();
  private readonly layouts = new Set<string>();

  constructor(name: string) {
    this.name = name;
  }

  /** Only a column of numbers says anything about the file's decimal mark. */
  get numberBallots(): Ballot[] {
    return this.notNumeric === undefined && !isDigitCode(this.name) ? [this.numbers] : [];
  }

  add(cell: Cell, line: number): void {
    const text = textOf(cell);
    this.filled++;
    // Counting goes on while numbers are the rule, to point out the exceptions.
    if (this.filled - this.numeric < 20) {
      if (this.addNumber(cell, text, line)) this.numeric++;
      else this.notNumeric ??= line;
    }
    this.isDate &&= this.addDate(cell, text, line);
    this.isJson &&= readJson(text) !== undefined;
    if (this.truths)
      this.truths =
        /^[a-z]+$/i.test(text) && readBoolean(text) !== undefined ? this.truths.add(text.toLowerCase()) : undefined;
  }

  conclude(stated: ColumnOptions, surroundings: Surroundings): ColumnType {
    if (this.filled === 0) return { kind: undefined, read: textOf };
    // `(1)`, `(2)` and nothing else are more likely footnotes than debts.
    if (isDigitCode(this.name) || this.oddSigns === this.filled) return textColumn;
    if (this.notNumeric === undefined) return this.spelt(this.numbers, stated.decimal, surroundings);
    if (this.isDate) return this.spelt(this.dates, stated.dateOrder, surroundings);
    if (this.isJson) return { kind: 'json', read: (cell) => readJson(textOf(cell)) ?? null };
    const words = [...(this.truths ?? [])];
    const isPlain = words.every((word) => word === 'true' || word === 'false');
    // A lone `NO` or `F` is more likely a code.
    if (words.length > 0 && (isPlain || new Set(words.map(readBoolean)).size === 2)) {
      return { kind: 'boolean', coercion: isPlain ? undefined : {}, read: (cell) => readBoolean(textOf(cell)) ?? null };
    }
    if (this.numeric < this.filled * 0.8) return textColumn;
    const note = `Column ${quoted(this.name)} is mostly numbers, but was drafted as text: see line ${this.notNumeric}.`;
    return { ...textColumn, note };
  }

  private addNumber(cell: Cell, text: string, line: number): boolean {
    if (code.test(text) || (typeof cell !== 'string' && cell.kind !== 'number')) return false;
    if (/^-?\d{1,300}$/.test(text)) return true;
    if (typeof cell !== 'string') {
      this.hasFraction = true;
      return true;
    }
    if (text.length > 300 || /e\+?\d{3}/i.test(text) || !this.numbers.add(text, line)) return false;
    if (isSignedOddly(text)) this.oddSigns++;
    this.marked.set(text.replace(/\d/g, ''), text);
    return true;
  }

  private addDate(cell: Cell, text: string, line: number): boolean {
    this.hasTime ||= text.includes(':');
    const [, , separator, , year = '', time = ''] = shortDate.exec(text) ?? [];
    if (separator === undefined) {
      const isStandard = formats.get(text.length > 10 ? 'date-time' : 'date')?.check(text);
      this.layouts.add(isStandard ? `standard ${text.length > 10}` : typeof cell === 'string' ? 'other' : 'native');
      return !/^[\d.-]*$/.test(text.replace(/^\d{4}([-.])\d\d?\1\d\d?$/, 'day')) && readDateTime(text) !== undefined;
    }
    // `1.2.10` is a version and `10-20-30` a code.
    if (year.length < 4 && separator !== '/') return false;
    const clock = /^[\d./-]+ \d\d?[./]/.test(text) ? undefined : clocks.find(([pattern]) => pattern.test(time))?.[1];
    this.layouts.add(
      clock === undefined ? 'other' : `%1${separator}%2${separator}${year.length === 4 ? '%Y' : '%y'}${clock}`,
    );
    return this.dates.add(text, line) && readDateTime(`2000-01-01${time}`) !== undefined;
  }

  private spelt(ballot: Ballot, stated: string | undefined, surroundings: Surroundings): ColumnType {
    const { convention } = ballot;
    const verdict = ballot.verdict();
    const decision = stated ? { choice: stated } : decide(ballot, { name: this.name, secret: false }, surroundings);
    if (decision instanceof DataError) return { ...textColumn, note: `${decision.problem} It was drafted as text.` };
    const choice = decision.choice ?? (convention === numbers ? '.' : ballot.misfitsOf('dmy') > 0 ? 'mdy' : 'dmy');
    if (ballot.misfitsOf(choice) > 0) return this.inconsistent();
    const assumption = 'assumption' in decision ? decision.assumption : undefined;
    const note = assumption && `Column ${quoted(this.name)} could be read two ways. Assumed: ${assumption}.`;
    function canonical(cell: Cell): string {
      return typeof cell === 'string' && !convention.isPlain(cell, choice)
        ? (convention.respell(cell, choice) ?? cell)
        : textOf(cell);
    }
    if (convention === dates) {
      const read = this.hasTime ? readDateTime : readDate;
      const kind = this.hasTime ? 'date-time' : 'date';
      return {
        kind,
        note,
        coercion: this.dateCoercion(decision.choice),
        read: (cell) => read(canonical(cell)) ?? null,
      };
    }
    const examples = [...this.marked.values()];
    const [group, ...otherGroups] = new Set(examples.flatMap((text) => groupMarkIn(text, choice) ?? []));
    const isStated =
      choice === ',' || group !== undefined || (verdict.kind === 'ambiguous' && surroundings.separator === ';');
    if (otherGroups.length > 0) return this.inconsistent();
    const options = { decimal: choice, ...(group ? { group } : {}) };
    return {
      kind:
        this.hasFraction || examples.some((text) => text.includes(choice) || /e/i.test(text)) ? 'number' : 'integer',
      note,
      // With options a coercion gets the cell as it is, and it knows no sign but a leading minus.
      coercion: isStated && examples.length > 0 && this.oddSigns === 0 ? options : undefined,
      read: (cell) => readNumber(canonical(cell)) ?? null,
    };
  }

  private inconsistent(): ColumnType {
    return {
      ...textColumn,
      note: `Column ${quoted(this.name)} is not written one way throughout. It was drafted as text.`,
    };
  }

  private dateCoercion(order: string | undefined): JsonObject | undefined {
    const [layout = '', ...others] = this.layouts;
    if (others.length === 0 && layout.startsWith('standard')) return undefined;
    if (others.length > 0 || !layout.startsWith('%') || (order !== 'dmy' && order !== 'mdy')) return {};
    return { format: layout.replace('%1', order === 'dmy' ? '%d' : '%m').replace('%2', order === 'dmy' ? '%m' : '%d') };
  }
}

function readJson(text: string): JsonValue | undefined {
  try {
    return /^[[{]/.test(text) ? parseJson(text) : undefined;
  } catch {
    return undefined;
  }
}
