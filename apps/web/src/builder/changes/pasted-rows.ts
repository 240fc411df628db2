import Papa from 'papaparse';

export interface PastedRow {
  readonly name: string;
  readonly type?: string | undefined;
  readonly required?: boolean;
  readonly description?: string | undefined;
}

const yes = /^(y|yes|true|x|required|mandatory|not null)$/i;
const no = /^(n|no|false|optional|null|nullable)$/i;
const nameHeading = /^((field|column)( name)?|name)$/i;
const otherHeading = /^((data )?type|required|description|mandatory)$/i;

/**
 * Cells from a spreadsheet as fields: a header row, a column of names, or a table with the name first and then,
 * in any order, a type, whether it is required, and a description.
 */
export function pastedRows(text: string, isType: (word: string) => boolean): PastedRow[] {
  const table = Papa.parse<string[]>(text, { delimiter: '\t', skipEmptyLines: 'greedy' }).data.map((cells) =>
    cells.map((cell) => cell.trim()),
  );
  const [first = [], ...others] = table;
  if (others.length === 0 && !isType(first[1] ?? '')) return first.filter(Boolean).map((name) => ({ name }));
  const hasHeadings = nameHeading.test(first[0] ?? '') && first.slice(1).some((cell) => otherHeading.test(cell));
  return (hasHeadings ? others : table)
    .filter(([name]) => name)
    .map(([name = '', ...cells]) => {
      const type = cells.find(isType);
      const description = cells.find((cell) => cell !== '' && cell !== type && !yes.test(cell) && !no.test(cell));
      return { name, type, required: cells.some((cell) => yes.test(cell)), description };
    });
}
