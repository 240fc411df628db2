import { getOwn, type JsonObject, objectFromEntries, setOwn } from '@covenant/contract';
import { asidePath, type FieldStep, itemsStep, splitFieldPath, wholeRecord } from '../dictionary/field-path.ts';
import { defined, listOf, objectOf, referenceTo, schemaOfTables, unlessEmpty } from '../drafting/schemas.ts';
import { ImportError, type Imported, type ImportSource, type Sources } from '../importer.ts';
import { Losses } from '../losses.ts';
import { type DefinitionRow, refuse } from './cells.ts';
import { isOurs, kindOfSheet, rowsOf } from './definition-rows.ts';
import { type Definition, readDefinition } from './read-definition.ts';
import { readSheets, type Sheet } from './read-sheets.ts';

/** Whether a sheet of the file can only be a list of fields. */
export async function listsFields(source: ImportSource): Promise<boolean> {
  return (await readSheets(source)).some((sheet) => kindOfSheet(sheet) === 'definitions');
}

/** A sheet with one row for each field: our data dictionary, or an analyst's own. */
export async function importSheet(sources: Sources): Promise<Imported> {
  const sheets = (await Promise.all(sources.map(readSheets))).flat();
  const ours = sheets.filter(isOurs);
  const about = new Map(
    (ours.length > 0 ? sheets.find(({ name }) => name === 'About')?.rows : [])?.map(([label = '', value = '']) => [
      label,
      value,
    ]),
  );
  const tables = new Map<string, DefinitionRow[]>();
  const losses = new Losses();
  for (const sheet of ours.length > 0 ? ours : listingSheets(sheets, losses)) {
    let name = about.get('Name') || sheet.name || 'Record';
    for (const row of rowsOf(sheet)) {
      // A table's name is often written once, in a merged cell.
      name = row.cells.table || name;
      if (isSubheading(row)) losses.add(row, `"${row.cells.name}" is taken for a heading, not for a field.`);
      else if (row.cells.name) tables.set(name, [...(tables.get(name) ?? []), row]);
      else if (row.cells.type) refuse(row, 'This row has a type but no field name.');
    }
  }
  if (tables.size === 0) {
    throw new ImportError(
      'There are no field definitions in this sheet. They need a row of headings, such as Field and Type, with one row for each field below it. If the file holds data, draft a contract from it instead.',
    );
  }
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

/** A workbook also has sheets of code lists, contacts and changes, whose headings can be those of a list of fields. */
function listingSheets(sheets: readonly Sheet[], losses: Losses): Sheet[] {
  const [plain, doubtful] = (['definitions', 'either'] as const).map((kind) =>
    sheets.filter((sheet) => kindOfSheet(sheet) === kind),
  );
  if (!plain?.length) return doubtful ?? [];
  for (const { name } of doubtful ?? [])
    losses.add({ file: name, path: [] }, 'This sheet is left out: it does not seem to list fields.');
  return plain;
}

function isSubheading({ cells: { name = '', ...cells }, others, isOurs }: DefinitionRow): boolean {
  const isAlone = ![...Object.values(cells), ...others.map(([, cell]) => cell)].some(Boolean);
  return !isOurs && cells.type !== undefined && isAlone && name.includes(' ');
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
    if (row.isOurs && asidePath.test(path)) continue;
    const twin = seen.get(path);
    if (twin) refuse(row, `The field "${path}" is already in row ${twin.number}.`);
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
