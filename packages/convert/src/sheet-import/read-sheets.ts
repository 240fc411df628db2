import Papa from 'papaparse';
import { ImportError, type ImportSource } from '../importer.ts';
import { separatorOf } from './headings.ts';

/** Every cell as trimmed text. */
export interface Sheet {
  readonly name: string;
  readonly rows: readonly (readonly string[])[];
}

const unpackedLimit = 100 * 2 ** 20;

export async function readSheets({ name, text, workbook }: ImportSource): Promise<Sheet[]> {
  if (workbook) return readWorkbook(workbook, name || 'The file');
  const { data, errors } = Papa.parse<string[]>(text, { delimiter: separatorOf(text) ?? ',' });
  const [error] = errors.filter(({ code }) => code === 'MissingQuotes');
  if (error) throw new ImportError(`Row ${(error.row ?? 0) + 1}: A quote is never closed.`);
  const rows = data.map((row) => row.map((cell) => cell.trim().replace(/^="(.*)"$/s, '$1')));
  return [{ name: name.replace(/^.*[/\\]|\.\w+$/g, ''), rows }];
}

async function readWorkbook(bytes: Uint8Array, label: string): Promise<Sheet[]> {
  const [{ default: readXlsx }, { unzipSync }] = await Promise.all([
    import('read-excel-file/universal'),
    import('fflate'),
  ]);
  try {
    let size = 0;
    unzipSync(bytes, {
      filter({ originalSize }) {
        size += originalSize;
        if (size > unpackedLimit)
          throw new ImportError(`${label} unpacks to over 100 MB, which is too much for field definitions.`);
        return false;
      },
    });
    const sheets = await readXlsx<string>(new Uint8Array(bytes).buffer, {
      parseNumber: (digits) => digits,
    });
    return sheets.map(({ sheet, data }) => ({ name: sheet, rows: data.map((row) => row.map(cellText)) }));
  } catch (error) {
    throw error instanceof ImportError
      ? error
      : new ImportError(`${label} is not a readable .xlsx workbook. Open it in a spreadsheet and save it again.`, {
          cause: error,
        });
  }
}

function cellText(cell: unknown): string {
  if (cell instanceof Date) return cell.toISOString().replace('T00:00:00.000Z', '').replace('.000Z', 'Z');
  // A workbook stores 0.1 as 0.10000000000000001.
  if (typeof cell === 'string' && /^-?\d+\.\d{15,}(?:E-\d+)?$/.test(cell)) return String(Number(cell));
  return String(cell ?? '').trim();
}
