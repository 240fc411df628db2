import type { JsonObject } from '@covenant/contract';
import { dateTimeReader } from '@covenant/model';
import { ColumnSurvey } from './column-survey.ts';

const readDateTime = dateTimeReader();

/** Texts in records that may be dates in another spelling. No reader respells those, so a coercion must. */
export class DateTexts {
  private readonly survey = new ColumnSurvey('');
  private needsOrder = false;

  /** Returns whether all texts so far are dates. */
  add(text: string): boolean {
    this.survey.add(text, 0);
    this.needsOrder ||= this.survey.isDate && readDateTime(text) === undefined;
    return this.survey.isDate;
  }

  /** The keywords that read them all, if there are any. */
  keywords(): JsonObject | undefined {
    const { kind, coercion = {} } = this.survey.conclude({}, { separator: undefined, provenMarks: new Set() });
    if ((kind !== 'date' && kind !== 'date-time') || (this.needsOrder && !coercion.format)) return undefined;
    const name = kind === 'date' ? 'coerce_to_date' : 'coerce_to_datetime';
    return { format: kind, coercion: coercion.format ? { name, ...coercion } : name };
  }
}
