import { schemaOfTypeCell } from './cell-types.ts';
import { type DefinitionRow, refuse } from './cells.ts';
import { type Heading, headingOf, headingRowLimit, isHeadingRow } from './headings.ts';
import type { Sheet } from './read-sheets.ts';

/** Whether the sheet is the list of fields in a workbook that we exported. */
export function isOurs({ rows }: Sheet): boolean {
  return Boolean(rows[0]?.some((cell) => headingOf(cell) === 'keywords'));
}

/** Where the headings are, and what each column holds. Of two columns for one thing, the plainer one counts. */
function layoutOf({ rows }: Sheet): { start: number; titles: readonly string[]; headings: (Heading | undefined)[] } {
  const start = rows.slice(0, headingRowLimit).findIndex(isHeadingRow);
  const titles = rows[start] ?? [];
  const found = titles.map(headingOf);
  const named = titles.findIndex((title, column) => found[column] === 'name' && /\p{L}.*name/iu.test(title));
  const headings = found.map((heading, column) =>
    (heading === 'name' && named >= 0 ? named : found.indexOf(heading)) === column ? heading : undefined,
  );
  return { start, titles, headings };
}

export function rowsOf(sheet: Sheet): DefinitionRow[] {
  const { start, titles, headings } = layoutOf(sheet);
  if (start < 0) return [];
  const ours = isOurs(sheet);
  return sheet.rows.slice(start + 1).flatMap((row, index) => {
    if (titles.every((title, column) => title === (row[column] ?? ''))) return [];
    const cells: Partial<Record<Heading, string>> = {};
    for (const [column, heading] of headings.entries()) if (heading) cells[heading] = row[column] ?? '';
    const others = titles.flatMap((title, column) =>
      /\p{L}{3}/u.test(title) && !headings[column] ? [[title, row[column] ?? ''] as const] : [],
    );
    const number = start + index + 2;
    const read = {
      file: `${sheet.name ? `${sheet.name}, row` : 'Row'} ${number}`,
      path: [],
      number,
      cells,
      others,
      isOurs: ours,
    };
    if (row.slice(titles.length).some(Boolean))
      refuse(read, 'This row has more cells than there are headings. Put text with a separator in quotes.');
    return [read];
  });
}

/** Data can have columns called name, type and description too, so what stands below them decides. */
export function kindOfSheet(sheet: Sheet): 'definitions' | 'data' | 'either' {
  if (isOurs(sheet)) return 'definitions';
  const { start, titles, headings } = layoutOf(sheet);
  const rows = sheet.rows.slice(start + 1, start + 500);
  const under = (heading: Heading): string[] => rows.flatMap((row) => row[headings.indexOf(heading)] || []);
  const [names, types] = [under('name'), under('type')];
  if (start < 0 || names.length === 0) return 'data';
  const knownTypes = shareOf(types, (type) => schemaOfTypeCell(type, () => undefined) !== undefined);
  const knownHeadings = shareOf(titles.filter(Boolean), (title) => headingOf(title) !== undefined);
  const saysField = /field|col|attribute|variable|data.?element|feld|spalte|champ|campo/i.test(
    titles[headings.indexOf('name')] ?? '',
  );
  const areIdentifiers =
    names.every((name) => /^[a-z_][\w.]*$/i.test(name)) && names.some((name) => /\w_\w/.test(name));
  if (types.length === 0) return (saysField || areIdentifiers) && knownHeadings > 0.5 ? 'definitions' : 'either';
  if (knownTypes < 0.3) return types.length > 2 || !saysField ? 'data' : 'either';
  const areDistinct = headings.includes('table') || new Set(names).size >= names.length * 0.9;
  // Words such as text, image, link and date are also what a list of pages or files has for a type.
  const areTechnical = types.some((type) => /int|char|str|bool|num|dec|float|double|stamp|zahl/i.test(type));
  const isPlain = saysField || (knownTypes >= 0.8 && (areIdentifiers || (areTechnical && knownHeadings >= 0.5)));
  return isPlain && (areDistinct || saysField) && knownTypes >= 0.5 ? 'definitions' : 'either';
}

function shareOf(cells: readonly string[], test: (cell: string) => boolean): number {
  return cells.filter(test).length / cells.length;
}
