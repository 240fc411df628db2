import type { JsonObject } from '@covenant/contract';
import { typeLabels } from '../dictionary/type-labels.ts';
import { defined, unlessEmpty } from '../drafting/schemas.ts';
import { schemaOfPlainType } from '../sql-import/column-types.ts';

const synonyms: readonly (readonly [RegExp, string])[] = [
  [
    /^(?:text|str|string|free text|alpha(?:numeric)?|an|choice|enum|categor(?:y|ical)|code|list of values|picklist|drop-?down|phone(?: number)?|(?:long|short) text|character|texte|texto|zeichenkette)$/,
    'Text',
  ],
  [/^(?:whole number|count|ganzzahl|entier|entero)$/, 'Whole number'],
  [/^(?:num|currency|amount|percent(?:age)?|decimal number|zahl|dezimal(?:zahl)?|nombre|número)$/, 'Number'],
  [/^(?:y(?:es)? ?\/ ?no?|true ?\/ ?false|flag|checkbox)$/, 'Yes or no'],
  [/^date ?[-/&]? ?time$/, 'Date and time'],
  [/^(?:datum|fecha)$/, 'Date'],
  [/^e-?mail(?: address)?$/, 'E-mail'],
  [/^(?:uri|link|hyperlink)$/, 'URL'],
  [/^guid$/, 'UUID'],
  [/^(?:one of|not allowed)$/, 'Any value'],
  [/^(?:record|nested|dict(?:ionary)?)$/, 'Group'],
];

/** A type as an analyst writes it: our own labels, everyday words, or SQL. `named` finds another table of the sheet. */
export function schemaOfTypeCell(
  cell: string,
  named: (name: string) => JsonObject | undefined,
): JsonObject | undefined {
  const label = typeLabels.get(cell) ?? named(cell);
  if (label) return label;
  const word = cell.toLowerCase().replace(/\s+/g, ' ');
  const known =
    synonyms.find(([pattern]) => pattern.test(word))?.[1] ??
    [...typeLabels.keys()].find((key) => key.toLowerCase() === word);
  if (known) return typeLabels.get(known);
  const [, container, inner] =
    /^(list|array|map)(?: of |\s*[<[(])(.+?)[>\])]?$/i.exec(cell) ?? /^()(.+)\[\]$/.exec(cell) ?? [];
  if (inner !== undefined) {
    const held = schemaOfTypeCell(inner.trim(), named);
    return (
      held &&
      defined(
        container?.toLowerCase() === 'map'
          ? { type: 'object', additionalProperties: unlessEmpty(held) }
          : { type: 'array', items: unlessEmpty(held) },
      )
    );
  }
  const alternatives = cell.split(/, | or (?!no\b)/).map((part) => typeLabels.get(part)?.type);
  if (alternatives.length > 1 && alternatives.every((type) => type !== undefined)) return { type: alternatives };
  const [, name = '', args] = /^([^(]*?) ?(?:\((.*)\))?$/.exec(word) ?? [];
  return (
    schemaOfPlainType({
      name,
      args: args?.split(/[,;]/).map((arg) => arg.trim()) ?? [],
    }) ?? (args === undefined ? undefined : schemaOfTypeCell(name, named))
  );
}
