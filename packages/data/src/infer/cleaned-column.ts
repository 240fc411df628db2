import type { JsonValue } from '@covenant/contract';
import type { Ballot } from '../cells/ballot.ts';
import { isSignedOddly } from '../cells/conventions.ts';
import type { Surroundings } from '../cells/decide.ts';
import { type Cell, type ColumnOptions, textOf } from '../read/data-file.ts';
import { ColumnSurvey, type ColumnType, textColumn } from './column-survey.ts';

/** What `coerce_to_none` takes for null. */
const nullWord = /^(?:nan|nat|null|none)$/i;
const currencySign = /\s?(\p{Sc})\s?/u;

export const nullStep = 'coerce_to_none';

/** Finds the type behind what exports add to their values: words for null, and one currency sign throughout. */
export class CleanedColumn {
  private readonly values: ColumnSurvey;
  /** `undefined` once a cell is no amount in the currency of the others. */
  private amounts: ColumnSurvey | undefined;
  private sign: string | undefined;
  private hasNullWords = false;

  constructor(name: string) {
    this.values = new ColumnSurvey(name);
    this.amounts = new ColumnSurvey(name);
  }

  get numberBallots(): Ballot[] {
    return this.values.numberBallots;
  }

  add(cell: Cell, line: number): void {
    const text = textOf(cell);
    if (text.length <= 4 && nullWord.test(text)) {
      this.hasNullWords = true;
      return;
    }
    this.values.add(cell, line);
    if (!this.amounts) return;
    const sign = /^-?\p{Sc}|\p{Sc}$/u.test(text) ? currencySign.exec(text)?.[1] : undefined;
    const amount = text.replace(currencySign, '');
    this.sign ??= sign;
    if (sign !== undefined && sign === this.sign && !isSignedOddly(amount)) this.amounts.add(amount, line);
    else this.amounts = undefined;
  }

  conclude(stated: ColumnOptions, surroundings: Surroundings): ColumnType {
    const type = this.asAmounts(stated, surroundings) ?? this.values.conclude(stated, surroundings);
    if (!this.hasNullWords || type.kind === 'text') return type;
    if (type.kind === undefined || type.kind === 'json') return textColumn;
    return { ...type, hasNullWords: true, read: (cell) => (nullWord.test(textOf(cell)) ? null : type.read(cell)) };
  }

  private asAmounts(stated: ColumnOptions, surroundings: Surroundings): ColumnType | undefined {
    const type = this.amounts?.conclude(stated, surroundings);
    if (type?.kind !== 'integer' && type?.kind !== 'number') return undefined;
    const strip: JsonValue = { name: 'replace', pattern: `\\s?[${this.sign}]\\s?` };
    return { ...type, kind: 'number', strip, read: (cell) => type.read(textOf(cell).replace(currencySign, '')) };
  }
}
