import type { Shape } from '@covenant/contract';
import { dateReader, dateTimeReader, formats, type Refusal } from '@covenant/model';
import { type Cell, textOf } from '../read/data-file.ts';
import { quoted } from '../wording.ts';
import type { CellContext, CellReader } from './cell-reader.ts';
import type { Column } from './columns.ts';
import { dates } from './conventions.ts';

export const endsInZone = /\d:\d\d(?::\d\d(?:[.,]\d+)?)? ?(?:[ap]\.?m\.? ?)?(?:z|utc?|gmt|(?:utc|gmt)?[+-]\d[\d:]*)$/i;
const anyDay = '2000-01-01';

/** Puts the year first, and leaves the time and its zone to whatever reads the text next. */
export function dateTextReader(
  column: Column,
  context: CellContext,
  hasFormat: boolean,
): (cell: Cell) => string | Refusal {
  const spell = hasFormat ? undefined : context.spellings.spellerFor(column, dates);
  const serialNote = `Column ${quoted(column.name)} has plain numbers, which were read as the workbook's dates.`;
  return (cell) => {
    if (typeof cell === 'string') return spell ? spell(cell) : cell;
    if (cell.asDate === undefined || hasFormat || context.exact) return cell.text;
    context.notes.add(serialNote);
    return cell.asDate;
  };
}

/** For a date field that declares no coercion. */
export function dateCellReader(shape: Shape, column: Column, context: CellContext): CellReader {
  const readText = dateTextReader(column, context, false);
  const isDay = shape.format === 'date';
  const read = isDay ? dateReader() : dateTimeReader();
  const format = formats.get(shape.format ?? '');
  const respeltNote = `Column ${quoted(column.name)} has dates that were respelt as ISO 8601.`;
  const zoneNote = zoneNoteOf(column);
  const keepsNaive = mayLackZone(shape);
  return (cell) => {
    const text = readText(cell);
    if (typeof text !== 'string' || format?.check(text)) return text;
    // A long number is not taken for Unix time unless a coercion says so.
    if ((context.exact && text === cell) || /^-?\d{9,}(?:\.\d+)?$/.test(text)) return text;
    const iso = read(text);
    if (iso === undefined) return text;
    const isNaive = !isDay && !endsInZone.test(text);
    if (isNaive && keepsNaive) return iso.replace(/Z$/, '');
    if (isNaive || text === cell) context.notes.add(isNaive ? zoneNote : respeltNote);
    return iso;
  };
}

/** For a time of day, which no spreadsheet writes with the seconds and zone that the format asks for. */
export function timeCellReader(shape: Shape, column: Column, { notes }: CellContext): CellReader {
  const read = dateTimeReader();
  const format = formats.get('time');
  const zoneNote = zoneNoteOf(column);
  const keepsNaive = mayLackZone(shape);
  return (cell) => {
    const text = textOf(cell);
    const iso = text.includes(':') && !format?.check(text) ? read(`${anyDay} ${text}`) : undefined;
    if (!iso?.startsWith(anyDay)) return text;
    const time = iso.slice(anyDay.length + 1);
    if (endsInZone.test(text)) return time;
    if (keepsNaive) return time.replace(/Z$/, '');
    notes.add(zoneNote);
    return time;
  };
}

/** Where a time may lack a zone, or a rule asks whether it has one, none is made up. */
function mayLackZone({ config, validations }: Shape): boolean {
  return (
    config.mode === 'lax' || config.formats === 'annotate' || validations.some(({ name }) => name.endsWith('_timezone'))
  );
}

function zoneNoteOf({ name }: Column): string {
  return `Column ${quoted(name)} has times without a zone, which were read as UTC.`;
}
