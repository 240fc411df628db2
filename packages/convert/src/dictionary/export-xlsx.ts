import type { Contract } from '@covenant/contract';
import { unzipSync, zipSync } from 'fflate';
import writeXlsx, { type CellObject, type Feature, type Row, type Sheet } from 'write-excel-file/universal';
import { getOrderOfSiblings, insertElementMarkupAccordingToOrderOfSiblings } from 'write-excel-file/utility';
import type { BinaryExport, ExportOptions } from '../exporter.ts';
import { describeLoss, type Loss, Losses } from '../losses.ts';
import { NameScope } from '../naming.ts';
import { tablesOf } from '../tables.ts';
import { type Dictionary, dictionaryOf } from './dictionary.ts';
import { type EntryColumn, entryColumns, listsSheet, validationsXml } from './entry-sheet.ts';
import { type FieldRow, fieldColumns, fieldRows } from './fields-sheet.ts';
import { Outline } from './outline.ts';

const longestCell = 32_767;
const exactColumns = ['Pattern', 'Allowed values', 'Default', 'Example', 'More keywords'] as const;
const mostEntrySheets = 100;
const worksheet = 'xl/worksheets/sheet{id}.xml';

/** Every cell is a string, so none is ever run as a formula. */
function cell(text: string | undefined, style: CellObject = {}): CellObject | null {
  if (!text) return null;
  // The writer looks strings up in a plain object and would find `constructor` there. It drops the NUL as illegal in XML.
  const value = text in {} ? `${text}\0` : text.slice(0, longestCell);
  return { type: String, value, wrap: true, alignVertical: 'top', ...style };
}

function heading(text: string, isStrong = true): CellObject | null {
  return cell(text, { fontWeight: 'bold', wrap: false, backgroundColor: isStrong ? '#dfe3fb' : '#f1f2f6' });
}

export async function exportXlsx(contract: Contract, options: ExportOptions): Promise<BinaryExport> {
  const outline = new Outline(contract, options.name);
  const dictionary = dictionaryOf(contract, options.name, outline);
  const own = new Losses();
  const rows = fieldRows(dictionary, outline, own);
  for (const row of rows.filter((cells) => Object.values(cells).some((text = '') => text.length > longestCell))) {
    own.add({ path: [] }, `A cell holds ${longestCell} characters, so the row of ${row.Field} is cut short.`);
    // Half a pattern or half a list would be imported as another rule.
    for (const column of exactColumns) if ((row[column]?.length ?? 0) > longestCell) row[column] = undefined;
  }
  const losses = [...dictionary.losses, ...own.list];
  const tables = tablesOf(contract, options.name)
    .map(({ name, shape }) => ({ name, columns: entryColumns(shape).slice(0, 16_384) }))
    .filter(({ columns }) => columns.length > 0)
    .slice(0, mostEntrySheets);
  const names = new NameScope({
    ignoreCase: true,
    separator: ' ',
    reserved: ['Fields', 'About', listsSheet, 'History'],
  });
  const validations = new Map<string, string>();
  const lists: EntryColumn[] = [];
  const entrySheets = tables.map(({ name, columns }): Sheet<Blob> => {
    const sheet = names.claim(
      tables.length === 1 ? 'Entry' : `Entry ${name.replace(/[^\p{L}\p{N} _-]/gu, '_')}`.slice(0, 27).trim(),
    );
    validations.set(sheet, validationsXml(columns, lists.length));
    lists.push(...columns.filter(({ choices }) => choices.length > 0));
    const widths = columns.map((column) => ({ width: Math.min(40, Math.max(14, column.heading.length + 4)) }));
    return {
      sheet,
      data: [columns.map((column) => heading(column.heading, column.required))],
      columns: widths,
      stickyRowsCount: 1,
    };
  });
  const sheets = [
    fieldsSheet(rows, dictionary.models.length > 1),
    aboutSheet(dictionary, losses),
    ...entrySheets,
    ...(lists.length > 0 ? [choicesSheet(lists)] : []),
  ];
  const blob = await writeXlsx(sheets, { features: [dropDowns(validations)] }).toBlob();
  // The writer stamps each part with the time. A fixed one makes the same contract give the same bytes.
  const bytes = zipSync(unzipSync(new Uint8Array(await blob.arrayBuffer())), { mtime: new Date(2000, 0, 1) });
  return { bytes: new Uint8Array(bytes), losses };
}

function fieldsSheet(rows: readonly FieldRow[], hasModels: boolean): Sheet<Blob> {
  const columns = (Object.keys(fieldColumns) as (keyof FieldRow)[]).filter((name) => hasModels || name !== 'Model');
  const styles: Partial<Record<keyof FieldRow, CellObject>> = {
    Field: { fontWeight: 'bold' },
    'More keywords': { wrap: false, textColor: '#6b7080' },
  };
  return {
    sheet: 'Fields',
    data: [
      columns.map((name) => heading(name)),
      ...rows.map((row) => columns.map((name) => cell(row[name], styles[name]))),
    ],
    columns: columns.map((name) => ({ width: fieldColumns[name] })),
    stickyRowsCount: 1,
    stickyColumnsCount: hasModels ? 2 : 1,
    orientation: 'landscape',
  };
}

function aboutSheet({ name, version, description, facts, sections }: Dictionary, losses: readonly Loss[]): Sheet<Blob> {
  const row = (label: string, value: string | undefined): Row[] =>
    value ? [[cell(label, { fontWeight: 'bold' }), cell(value)]] : [];
  const data = [
    ...row('Name', name),
    ...row('Version', version),
    ...row('Description', description),
    ...facts.flatMap(({ label, value }) => row(label, value)),
    ...sections.flatMap((section) => [
      [],
      [heading(section.title), heading(' ')],
      ...section.facts.flatMap(({ label, value }) => row(label, value)),
    ]),
    ...losses.flatMap((loss) => row('Differs from the contract', describeLoss(loss))),
  ];
  return { sheet: 'About', data, columns: [{ width: 32 }, { width: 90 }] };
}

function choicesSheet(lists: readonly EntryColumn[]): Sheet<Blob> {
  const height = Math.max(...lists.map(({ choices }) => choices.length));
  const rows = Array.from({ length: height }, (_, index) =>
    lists.map(({ choices }) => cell(choices[index], { wrap: false })),
  );
  return {
    sheet: listsSheet,
    data: [lists.map((list) => heading(list.heading)), ...rows],
    columns: lists.map(() => ({ width: 22 })),
    stickyRowsCount: 1,
  };
}

function dropDowns(validations: ReadonlyMap<string, string>): Feature<Blob> {
  function transform(xml: string, { sheet = '' }: { sheet?: string }): string {
    const added = validations.get(sheet);
    return added
      ? insertElementMarkupAccordingToOrderOfSiblings(
          xml,
          added,
          getOrderOfSiblings(worksheet, 'worksheet') ?? [],
          'worksheet',
        )
      : xml;
  }
  return { files: { transform: { [worksheet]: { transform } } } };
}
