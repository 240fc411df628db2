import { getOwn } from '@covenant/contract';
import { Refusal } from '@covenant/model';
import { choiceLabels } from '../choices.ts';
import { DataError } from '../data-error.ts';
import type { DateOrder, Decimal, ReadOptions, Table } from '../read/data-file.ts';
import { quoted } from '../wording.ts';
import { Ballot } from './ballot.ts';
import type { Column } from './columns.ts';
import { type Convention, dates, hasShortYear, isSignedOddly, numbers } from './conventions.ts';
import { decide, surroundingsOf } from './decide.ts';

/** A value contradicts what the first rows suggested. The run starts again, after a survey of the whole file. */
export class Unsettled extends Error {}

/** Gives the canonical text, the text itself where nothing can read it, or a refusal where it defies its column. */
export type Speller = (text: string) => string | Refusal;

/** How a column's numbers or dates were read. */
export interface ColumnSpelling {
  readonly column: string;
  readonly option: Convention['option'];
  readonly choice: Decimal | DateOrder;
}

interface Slot {
  readonly column: Column;
  readonly ballot: Ballot;
  readonly stated: boolean;
  choice: Decimal | DateOrder | undefined;
  note?: string;
  signNote?: string;
  yearNote?: string;
}

const rowsSampled = 1000;

/**
 * The decimal mark and date order of each column. Most files are decided by their first rows and read once; the
 * result is always the one that a survey of every row gives.
 */
export class Spellings {
  private readonly slots: Slot[] = [];
  private readonly options: ReadOptions;
  private settled = false;

  constructor(options: ReadOptions) {
    this.options = options;
  }

  /** The speller may be called only after `survey`. */
  spellerFor(column: Column, convention: Convention): Speller {
    const { options } = this;
    const stated = getOwn(options.columns ?? {}, column.name)?.[convention.option] ?? options[convention.option];
    if (options.exact && !stated) return (text) => text;
    const slot: Slot = this.slots.find(
      (each) => each.column.index === column.index && each.ballot.convention === convention,
    ) ?? {
      column,
      ballot: new Ballot(convention),
      stated: stated !== undefined,
      choice: stated,
    };
    if (!this.slots.includes(slot)) this.slots.push(slot);
    return (text) => (convention.isPlain(text, slot.choice) ? text : this.respell(slot, text));
  }

  async survey(table: Table, wholeFile: boolean, afterBatch: () => void): Promise<void> {
    const open = this.slots.filter(({ stated }) => !stated);
    let needsAll = wholeFile;
    let seen = 0;
    this.settled = true;
    if (open.length === 0 && !wholeFile) return;
    for await (const { rows, lines, faults } of table.batches()) {
      if (!needsAll && seen >= rowsSampled) {
        needsAll = !open.every(({ ballot }) => isBeyondDoubt(ballot, table.reading().separator));
        this.settled = needsAll;
        if (!needsAll) break;
      }
      for (const { column, ballot } of open) {
        for (let at = 0; at < rows.length; at++) {
          const cell = rows[at]?.[column.index];
          if (typeof cell !== 'string' || ballot.convention.isPlain(cell, undefined) || faults.has(at)) continue;
          ballot.add(cell, lines[at] ?? 0);
        }
      }
      seen += rows.length;
      afterBatch();
    }
    const surroundings = surroundingsOf(
      open.map(({ ballot }) => ballot),
      table.reading().separator,
    );
    for (const slot of open) {
      const decision = decide(slot.ballot, { ...slot.column, isWhole: isWhole(slot.column) }, surroundings);
      if (decision instanceof DataError) throw decision;
      slot.choice = decision.choice;
      if (decision.assumption)
        slot.note = `Column ${quoted(slot.column.name)} could be read two ways. Assumed: ${decision.assumption}.`;
    }
  }

  notes(): string[] {
    return this.slots.flatMap(({ note, signNote, yearNote }) =>
      [note, signNote, yearNote].flatMap((each) => each ?? []),
    );
  }

  decisions(): ColumnSpelling[] {
    return this.slots.flatMap(({ column, ballot, choice }) =>
      choice ? [{ column: column.name, option: ballot.convention.option, choice }] : [],
    );
  }

  private respell(slot: Slot, text: string): string | Refusal {
    const { convention } = slot.ballot;
    const { choice } = slot;
    const chosen = choice && convention.respell(text, choice);
    const isOdd = convention === numbers && isSignedOddly(text);
    if (isOdd && convention.choices.some((each) => convention.respell(text, each))) {
      slot.signNote ??= `Column ${quoted(slot.column.name)} has numbers in brackets or with a minus at the end, which were read as negative.`;
    }
    if (convention === dates && !slot.yearNote && hasShortYear(text)) {
      slot.yearNote = `Column ${quoted(slot.column.name)} has years of two digits, which were read as 1969 to 2068.`;
    }
    if (choice && chosen !== undefined) {
      if (chosen !== text && (!isOdd || choice === ',')) slot.note ??= describe(slot.column.name, choice);
      return chosen;
    }
    const others = convention.choices.map((each) => convention.respell(text, each));
    const other = others.find((reading) => reading !== undefined);
    if (other === undefined) return text;
    if (!slot.stated && !this.settled && (choice || new Set(others).size > 1)) throw new Unsettled();
    if (!choice) {
      if (other !== text && !isOdd)
        slot.note ??= `Column ${quoted(slot.column.name)} has respelt ${convention === numbers ? 'numbers' : 'dates'}.`;
      return other;
    }
    return convention === numbers
      ? new Refusal(`Must be a number with a ${choiceLabels[choice]}, as this column is read.`, 'float_parsing')
      : new Refusal(`Must be a date with the ${choiceLabels[choice]}, as this column is read.`, 'date_parsing');
  }
}

function isBeyondDoubt(ballot: Ballot, separator: string | undefined): boolean {
  const verdict = ballot.verdict();
  // There a decimal comma may yet prove to be a slip.
  if (verdict.kind === 'decided' && verdict.choice === ',' && separator === ',') return false;
  return verdict.kind === 'indifferent' || (verdict.kind === 'decided' && verdict.misfits === 0);
}

function isWhole({ steps }: Column): boolean {
  const shapes = steps.at(-1)?.shapes ?? [];
  return shapes.length > 0 && shapes.every(({ kind }) => kind === 'integer');
}

function describe(column: string, choice: Decimal | DateOrder): string {
  const how = { '.': 'with a decimal point and grouped digits', ',': 'with a decimal comma' }[choice as Decimal];
  return `Column ${quoted(column)} was read ${how ?? choiceLabels[choice]}.`;
}
