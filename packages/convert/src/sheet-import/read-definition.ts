import { isJsonNumber, isJsonObject, type JsonObject, type JsonValue, objectFromEntries } from '@covenant/contract';
import { formats, patternProblem } from '@covenant/model';
import { defined, orNull } from '../drafting/schemas.ts';
import type { Losses } from '../losses.ts';
import { snakeCase } from '../naming.ts';
import { classificationOf } from '../odcs/vocabulary.ts';
import { schemaOfTypeCell } from './cell-types.ts';
import { cellValue, type DefinitionRow, filled, flag, jsonOf, numberOf, refuse } from './cells.ts';
import { choicesOf } from './choices.ts';

export interface Definition {
  readonly schema: JsonObject;
  readonly required: boolean;
  readonly primary: boolean;
  readonly unique: boolean;
}

const limitKeywords: Readonly<Record<string, readonly [string, string]>> = {
  string: ['minLength', 'maxLength'],
  array: ['minItems', 'maxItems'],
};

export function readDefinition(
  row: DefinitionRow,
  named: (name: string) => JsonObject | undefined,
  losses: Losses,
): Definition {
  const { cells } = row;
  const known = cells.type ? schemaOfTypeCell(cells.type, named) : {};
  if (!known) losses.add(row, `The type "${cells.type}" is not known, so ${cells.name} accepts any value.`);
  const typed = { ...known };
  const nullable = flag(row, 'nullable', losses);
  const optional = flag(row, 'optional', losses);
  const primary =
    Boolean(flag(row, 'primaryKey', losses)) ||
    /\b(?:pk|pri|primary|key|y|yes|x)\b/i.test((cells.key ?? '').replace(/(?:foreign|unique) key/i, ''));
  const required =
    cells.required === undefined
      ? (optional ?? nullable ?? cells.optional === undefined) === false || primary
      : (flag(row, 'required', losses) ?? primary);
  const choices = choicesOf(row, typed);
  const constrained = defined({
    ...typed,
    ...limitsOf(row, typed, losses),
    ...formatOf(row, typed, losses),
    ...choices,
  });
  // In our own workbook the Rules column only puts the other columns into words.
  const notes = [
    ...(!row.isOurs && filled(cells.rules) ? [['rules', cells.rules ?? ''] as const] : []),
    ...(choices ? [] : [['allowed values', cells.choices ?? ''] as const]),
  ];
  for (const [what] of notes)
    losses.add(
      row,
      `The ${what} of ${cells.name} are in words. They are kept as a note, and data is not checked against them.`,
    );
  const schema = defined({
    title: filled(cells.title),
    description: filled(cells.description),
    ...(nullable ? orNull(constrained) : constrained),
    ...defaultOf(row, typed, losses),
    examples: filled(cells.example) && exampleOf(cells.example ?? '', typed, row),
    'x-classification': flag(row, 'personal', losses) ? 'pii' : classificationOf(cells.classification),
    'x-references': cells.references?.includes('.') ? cells.references : undefined,
    ...objectFromEntries(
      [...row.others, ...notes]
        .filter(([, cell]) => filled(cell))
        .map(([heading, cell]) => [`x-sheet-${snakeCase(heading, 'column').replaceAll('_', '-')}`, cell]),
    ),
    ...keywordsOf(row),
  });
  return {
    schema,
    required,
    primary,
    unique: Boolean(flag(row, 'unique', losses)) || /\b(?:uni|unique|uk)\b/i.test(cells.key ?? ''),
  };
}

function defaultOf(row: DefinitionRow, typed: JsonObject, losses: Losses): JsonObject {
  const cell = filled(row.cells.default);
  if (cell === undefined || (!row.isOurs && /^(?:null|none|blank|empty)$/i.test(cell))) return {};
  if (
    /^(?:now|today|current[ _](?:date|time|timestamp)|getdate|sysdate)(?:\(\))?$/i.test(cell) &&
    /^date/.test(String(typed.format))
  )
    return { 'x-default': typed.format === 'date' ? 'today' : 'now' };
  // A list of columns from a database has its defaults as SQL.
  const [, quoted] = row.isOurs ? [] : (/^\(*'(.*)'(?:::[\w ]+)?\)*$/.exec(cell) ?? []);
  const isCall = !row.isOurs && /^\w+\(.*\)$/.test(cell);
  const value = isCall ? undefined : cellValue(quoted ?? cell, typed, row);
  if (value === undefined)
    losses.add(
      row,
      `The default "${cell}" of ${row.cells.name} is not carried over: it is no plain value of the field's type.`,
    );
  return defined({ default: value });
}

/** An example is no rule, so one that does not fit its type, or could be read in two ways, stays as it was written. */
function exampleOf(cell: string, typed: JsonObject, row: DefinitionRow): JsonValue[] {
  try {
    return [cellValue(cell, typed, row) ?? cell];
  } catch {
    return [cell];
  }
}

function limitsOf(row: DefinitionRow, typed: JsonObject, losses: Losses): JsonObject {
  const { cells } = row;
  const [lower, upper] = limitKeywords[String(typed.type)] ?? ['minimum', 'maximum'];
  const limits: JsonObject = {};
  for (const [heading, keyword] of [
    ['minimum', lower],
    ['maximum', upper],
    ['minLength', 'minLength'],
    ['maxLength', 'maxLength'],
  ] as const) {
    const cell = filled(cells[heading]);
    if (cell === undefined) continue;
    const [, digits, places] = /^\(?(\d\d?)[,.] ?(\d\d?)\)?$/.exec(cell) ?? [];
    if (heading === 'maxLength' && typed.type === 'number' && digits && places) {
      limits.validations = { decimal_digits: { max_digits: Number(digits), decimal_places: Number(places) } };
      continue;
    }
    const limit = numberOf(cell, row);
    const fits =
      (keyword.endsWith('imum') && typed.type !== 'boolean') ||
      (Number.isInteger(limit) &&
        Number(limit) >= 0 &&
        (keyword.endsWith('Items') ||
          ((typed.type ?? 'string') === 'string' && !/^date|^time/.test(String(typed.format)))));
    if (isJsonNumber(limit) && fits) limits[keyword] = limit;
    else losses.add(row, `The limit "${cell}" of ${cells.name} is not carried over: it does not fit the field's type.`);
  }
  const pattern = filled(cells.pattern);
  const problem = pattern && patternProblem(pattern);
  if (problem) refuse(row, `The pattern of ${cells.name} is not valid. ${problem}`);
  return defined({ ...limits, pattern });
}

function formatOf(row: DefinitionRow, typed: JsonObject, losses: Losses): JsonObject {
  const { cells } = row;
  const format = filled(cells.format)?.toLowerCase();
  if (format === undefined || (typed.format && /^yyyy-mm-dd(?:$|t)|^iso[ -]?8601/.test(format))) return {};
  if (formats.has(format)) return { format };
  if (/^date/.test(String(typed.format)) && /yy|%y/.test(format))
    return {
      coercion: { name: typed.format === 'date' ? 'coerce_to_date' : 'coerce_to_datetime', format: cells.format ?? '' },
    };
  losses.add(row, `The format "${cells.format}" of ${cells.name} is not known, so data is not checked against it.`);
  return {};
}

function keywordsOf(row: DefinitionRow): JsonObject {
  const keywords = row.cells.keywords ? jsonOf(row.cells.keywords) : {};
  return isJsonObject(keywords) ? keywords : refuse(row, 'The cell under More keywords is not a JSON object.');
}
