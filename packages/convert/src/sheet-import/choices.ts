import { isJsonObject, type JsonObject, type JsonValue } from '@covenant/contract';
import { cellValue, type DefinitionRow, filled, jsonOf, numberOf } from './cells.ts';

const anything = /^(?:any(?: \w+)?|all|free(?:[ -]?(?:text|form))?)$/i;
const unfinished = /\b(?:etc|e\.g|see|such as)\b|\.\.\.|…/i;
/** In `1 = Active` and `A - Active`, the value is what stands before the meaning. */
const meaning = /\s*=.*|:\s.*|\s[-–]\s.*/;
const bounds: Readonly<Record<string, string>> = {
  '>=': 'minimum',
  '≥': 'minimum',
  '>': 'exclusiveMinimum',
  '<=': 'maximum',
  '≤': 'maximum',
  '<': 'exclusiveMaximum',
};

/** The keywords for the cell under Allowed values, or `undefined` where it describes them instead of listing them. */
export function choicesOf(row: DefinitionRow, typed: JsonObject): JsonObject | undefined {
  const cell = filled(row.cells.choices);
  if (cell === undefined) return {};
  const listed = jsonOf(cell);
  if (Array.isArray(listed)) return typed.type === 'array' && !row.isOurs ? ofItems(typed, listed) : { enum: listed };
  if (typed.type === 'boolean' || (!row.isOurs && anything.test(cell))) return {};
  const range = typed.type === 'integer' || typed.type === 'number' ? rangeOf(cell, row) : undefined;
  if (range) return range;
  const words = row.isOurs ? cell.split(/\s*,\s*/) : wordsOf(cell);
  const held = isJsonObject(typed.items) ? typed.items : { type: 'string', ...typed };
  const choices = words && [...new Set(words)].map((word) => cellValue(word, held, row));
  if (!choices?.every((choice) => choice !== undefined)) return undefined;
  return typed.type === 'array' ? ofItems(typed, choices) : { enum: choices };
}

function ofItems({ items }: JsonObject, choices: JsonValue[]): JsonObject {
  return { items: { ...(isJsonObject(items) ? items : {}), enum: choices } };
}

function rangeOf(cell: string, row: DefinitionRow): JsonObject | undefined {
  const [, low, high] = /^(-?[\d.,]*\d) ?(?:-|–|\.\.|to) ?(-?[\d.,]+)$/.exec(cell) ?? [];
  const [, operator = '', limit] = /^([<>]=?|[≤≥]) ?(-?[\d.,]+)$/.exec(cell) ?? [];
  const written = low && high ? { minimum: low, maximum: high } : limit && { [bounds[operator] ?? '']: limit };
  const entries = Object.entries(written || {}).map(([keyword, text]) => [keyword, numberOf(text, row)] as const);
  return entries.length > 0 && entries.every(([, value]) => value !== undefined)
    ? (Object.fromEntries(entries) as JsonObject)
    : undefined;
}

function wordsOf(cell: string): string[] | undefined {
  if (unfinished.test(cell)) return undefined;
  const separator = [/\n/, /\|/, /;/, /,(?: or )?/, / or /, /(?<!\d)\/(?!\d)/].find((candidate) =>
    candidate.test(cell),
  );
  const parts = (separator ? cell.split(separator) : [cell]).map((part) => part.trim()).filter(Boolean);
  const areExplained = parts.every((part) => meaning.test(part));
  if (parts.length === 1 && !areExplained && /\s|\d-\d|^[A-Z]-[A-Z]$/i.test(cell)) return undefined;
  return parts.map((part) => (areExplained ? part.replace(meaning, '') : part).replace(/^['"]|['"]$/g, ''));
}
