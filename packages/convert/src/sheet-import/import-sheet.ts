import { getOwn, type JsonObject, objectFromEntries, setOwn } from '@covenant/contract';
import { asidePath, type FieldStep, itemsStep, splitFieldPath, wholeRecord } from '../dictionary/field-path.ts';
import { defined, listOf, objectOf, referenceTo, schemaOfTables, unlessEmpty } from '../drafting/schemas.ts';
import { ImportError, type Imported, type Sources } from '../importer.ts';
import { Losses } from '../losses.ts';
import { schemaOfTypeCell } from './cell-types.ts';
import { type Heading, headingOf, headingRowLimit, isHeadingRow } from './headings.ts';
import { type Definition, type DefinitionRow, readDefinition, refuse } from './read-definition.ts';
import { readSheets, type Sheet } from './read-sheets.ts';

/** A sheet with one row for each field: our data dictionary, or an analyst's own. */
export async function importSheet(sources: Sources): Promise<Imported> {
  const sheets = (await Promise.all(sources.map(readSheets))).flat();
  const ours = sheets.filter(({ rows }) => rows[0]?.some((cell) => headingOf(cell) === 'keywords'));
  const about = new Map(
    (ours.length > 0 ? sheets.find(({ name }) => name === 'About')?.rows : [])?.map(([label = '', value = '']) => [
      label,
      value,
    ]),
  );
  const tables = new Map<string, DefinitionRow[]>();
  for (const sheet of ours.length > 0 ? ours : sheets) {
    let name = about.get('Name') || sheet.name || 'Record';
    for (const row of rowsOf(sheet)) {
      // A table's name is often written once, in a merged cell.
      name = row.cells.table || name;
      if (row.cells.name) tables.set(name, [...(tables.get(name) ?? []), row]);
      else if (row.cells.type) refuse(row, 'This row has a type but no field name.');
    }
  }
  if (tables.size === 0 || (ours.length === 0 && looksLikeData([...tables.values()].flat()))) {
    throw new ImportError(
      'There are no field definitions in this sheet. They need a row of headings, such as Field and Type, with one row for each field below it. If the file holds data, draft a contract from it instead.',
    );
  }
  const losses = new Losses();
  function named(name: string): JsonObject | undefined {
    if (!tables.has(name) || !ours.length) return undefined;
    return tables.size === 1 ? { $ref: '#' } : referenceTo(name);
  }
  const schemas = [...tables].map(([name, rows]) => [name, schemaOfRows(rows, named, losses)] as const);
  const facts = (...labels: string[]): JsonObject | undefined =>
    unlessEmpty(
      objectFromEntries(
        labels.flatMap((label) => (about.get(label) ? [[label.toLowerCase(), about.get(label) ?? ''] as const] : [])),
      ),
    );
  const document = defined({
    schema: schemaOfTables(schemas),
    metadata: facts(...(schemas.length > 1 ? ['Name'] : []), 'Version', 'Description'),
    ownership: facts('Owner', 'Team', 'Contact'),
  });
  return { document, losses: losses.list };
}

/** Data can have columns called name and type too, but its types are not types. */
function looksLikeData(rows: readonly DefinitionRow[]): boolean {
  const types = rows.flatMap(({ cells }) => cells.type || []);
  return types.length > 2 && types.every((type) => !schemaOfTypeCell(type, () => undefined));
}

function rowsOf({ name, rows }: Sheet): DefinitionRow[] {
  const start = rows.slice(0, headingRowLimit).findIndex(isHeadingRow);
  const titles = rows[start];
  if (!titles) return [];
  const found = titles.map(headingOf);
  const headings = found.map((heading, column) => (found.indexOf(heading) === column ? heading : undefined));
  return rows.slice(start + 1).flatMap((row, index) => {
    if (titles.every((title, column) => title === (row[column] ?? ''))) return [];
    const cells: Partial<Record<Heading, string>> = {};
    for (const [column, heading] of headings.entries()) if (heading) cells[heading] = row[column] ?? '';
    const others = titles.flatMap((title, column) =>
      /\p{L}{3}/u.test(title) && !headings[column] ? [[title, row[column] ?? ''] as const] : [],
    );
    const read = { path: [name, start + index + 2], cells, others };
    if (row.slice(titles.length).some(Boolean))
      refuse(read, 'This row has more cells than there are headings. Put text with a separator in quotes.');
    return [read];
  });
}

function schemaOfRows(
  rows: readonly DefinitionRow[],
  named: (name: string) => JsonObject | undefined,
  losses: Losses,
): JsonObject {
  const table: JsonObject = { type: 'object' };
  const seen = new Map<string, DefinitionRow>();
  for (const row of rows) {
    const path = row.cells.name ?? '';
    if (row.cells.keywords !== undefined && asidePath.test(path)) continue;
    const twin = seen.get(path);
    if (twin) refuse(row, `The field "${path}" is already in row ${twin.path[1]}.`);
    seen.set(path, row);
    const definition = readDefinition(row, named, losses);
    if (path === wholeRecord) {
      if (row.cells.type) delete table.type;
      Object.assign(table, definition.schema);
    } else place(table, splitFieldPath(path), definition);
  }
  return table;
}

/** Puts a field at its path, making the groups and lists on the way. */
function place(parent: JsonObject, [step = '', ...rest]: readonly FieldStep[], definition: Definition): void {
  const holder = step === itemsStep ? parent : objectOf(parent.properties);
  const key = step === itemsStep ? 'items' : step;
  parent.type ??= step === itemsStep ? 'array' : 'object';
  const schema = { ...objectOf(getOwn(holder, key)), ...(rest.length === 0 ? definition.schema : {}) };
  if (rest.length > 0)
    place(schema, schema.type === 'array' && rest[0] !== itemsStep ? [itemsStep, ...rest] : rest, definition);
  setOwn(holder, key, schema);
  if (step === itemsStep) return;
  const marks = [
    [definition.required, 'required', step],
    [definition.primary, 'x-primary-key', step],
    [definition.unique, 'x-unique', [step]],
  ] as const;
  for (const [applies, keyword, entry] of marks) {
    const list = listOf(parent[keyword]);
    if (applies && rest.length === 0 && !list.includes(step))
      parent[keyword] = [...list, typeof entry === 'string' ? entry : [...entry]];
  }
  parent.properties = holder;
}
