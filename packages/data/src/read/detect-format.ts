import { DataError } from '../data-error.ts';
import type { ReadContext } from './data-file.ts';

type TextFormat = 'csv' | 'json' | 'jsonl' | 'yaml';

const unreadable: readonly (readonly [start: string, problem: string])[] = [
  [
    '\xd0\xcf\x11\xe0',
    'This is an old .xls workbook, or one with a password. Save it as .xlsx without one, or as CSV.',
  ],
  ['%PDF-', 'This is a PDF, not a data file. Export the table as CSV or XLSX.'],
  ['\x89PNG', 'This is a picture, not a data file.'],
  ['\xff\xd8\xff', 'This is a picture, not a data file.'],
  ['\x28\xb5\x2f\xfd', 'The file is packed with zstd. Unpack it first, or use gzip.'],
  ['Obj\x01', 'Avro data files cannot be read. Export the rows as Parquet or JSON Lines.'],
];

const byExtension: Readonly<Record<string, TextFormat>> = {
  csv: 'csv',
  tsv: 'csv',
  tab: 'csv',
  psv: 'csv',
  json: 'json',
  jsonl: 'jsonl',
  ndjson: 'jsonl',
  yaml: 'yaml',
  yml: 'yaml',
};

/** By the first bytes, since systems often export text under the name of a workbook. */
export function binaryFormatOf(start: Uint8Array, { options }: ReadContext): 'xlsx' | 'parquet' | undefined {
  if (options.format === 'xlsx' || options.format === 'parquet') return options.format;
  const signature = String.fromCharCode(...start.subarray(0, 8));
  if (signature.startsWith('PK\x03\x04')) return 'xlsx';
  if (signature.startsWith('PAR1') && !/^PAR1[ -~\t\r\n]{4}/.test(signature)) return 'parquet';
  const problem = unreadable.find(([mark]) => signature.startsWith(mark))?.[1];
  if (problem) throw new DataError(problem);
  return undefined;
}

export function textFormatOf(head: string, { extension, options }: ReadContext): TextFormat {
  const start = head.trimStart();
  if (/^<(?:!doctype|\?xml|html|table)\b/i.test(start)) {
    throw new DataError('This is a web page or XML, not a table. Save it as CSV or XLSX.');
  }
  const controls = [...start.slice(0, 1000)].filter((character) => character < '\t').length;
  if (controls > 20 && controls > Math.min(start.length, 1000) / 50 && !options.format) {
    throw new DataError('This is not a text file, a workbook or Parquet.');
  }
  const named = Object.hasOwn(byExtension, extension) ? byExtension[extension] : undefined;
  if (named && options.format) return named;
  if (named === 'csv' || named === 'yaml') return named;
  const [first = '', second] = start.split(/\s*[\r\n]\s*/, 2);
  if (named === 'jsonl') return /^(?:\[\s*\{?|\{)$/.test(first) || (first.startsWith('[{') && !second) ? 'json' : named;
  if (/^\{.*\}$/.test(first) && second?.startsWith('{')) return 'jsonl';
  if (named || /^(?:\{|\[\s*(?:[[\]{"\d-]|true|false|null|$))/.test(start)) return 'json';
  return isYaml(start) ? 'yaml' : 'csv';
}

function isYaml(text: string): boolean {
  const lines = text.split(/[\r\n]+/, 12).filter((line) => line.trim() !== '' && !line.startsWith('#'));
  const entry = /^(?:---|- |[^\s,;:][^\t,;:]*:(?: |$))/;
  return entry.test(lines[0] ?? '') && lines.slice(0, 10).every((line) => entry.test(line) || line.startsWith(' '));
}
