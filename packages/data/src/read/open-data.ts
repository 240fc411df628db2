import { type ByteSource, chunksOf } from '../bytes/byte-source.ts';
import { gunzip } from '../bytes/gzip.ts';
import { headOf, type OpenBytes, openText } from '../bytes/text.ts';
import { DataError } from '../data-error.ts';
import { openCsv } from './csv/open-csv.ts';
import type { DataFile, Expectation, Format, ReadContext, ReadOptions, TextContext } from './data-file.ts';
import { binaryFormatOf, textFormatOf } from './detect-format.ts';
import { openJson, openJsonLines } from './json/open-json.ts';
import { openYaml } from './open-yaml.ts';
import { checkReadOptions } from './read-options.ts';

const binaryReaders = {
  xlsx: async (context: ReadContext) => (await import('./xlsx/open-workbook.ts')).openWorkbook(context),
  parquet: async (context: ReadContext) => (await import('./parquet/open-parquet.ts')).openParquet(context),
};
const textReaders: Record<
  Exclude<Format, keyof typeof binaryReaders>,
  (context: TextContext) => DataFile | Promise<DataFile>
> = { csv: openCsv, json: openJson, jsonl: openJsonLines, yaml: openYaml };

const headLength = 60_000;

export async function openData(
  source: ByteSource,
  options: ReadOptions = {},
  expected?: Expectation,
  onProgress: (fraction: number) => void = () => {},
): Promise<DataFile> {
  checkReadOptions(options);
  const stored: OpenBytes = () => chunksOf(source, (position) => onProgress(position / source.size));
  const magic = await source.read(0, Math.min(2, source.size));
  const zipped = magic[0] === 0x1f && magic[1] === 0x8b;
  const bytes: OpenBytes = zipped ? () => gunzip(stored()) : stored;
  const start = await firstOf(bytes());
  const extension = /\.([a-z]+)(?:\.gz)?$/i.exec(source.name)?.[1]?.toLowerCase() ?? '';
  const context = { source, options, expected, onProgress, extension: options.format ?? extension };

  const binary = binaryFormatOf(start, context);
  if (binary && zipped) throw new DataError('Only text formats are read from gzip. Unpack the file first.');
  if (binary) return binaryReaders[binary](context);

  const text = openText(bytes, start, options);
  const { head, whole } = await headOf(text, headLength);
  if (whole && head.trim() === '') throw new DataError('The file is empty.');
  const file = await textReaders[textFormatOf(head, context)]({ ...context, text, head, whole, zipped });
  function encodingNotes(): string[] {
    if (text.guessed) return [`The file is not UTF-8. It was read as ${text.encoding}: check its accented letters.`];
    return text.encoding.startsWith('utf-16') ? ['The file was read as UTF-16.'] : [];
  }
  return {
    ...file,
    reading: () => ({ ...file.reading(), encoding: text.encoding }),
    notes: () => [...encodingNotes(), ...file.notes()],
  };
}

async function firstOf(chunks: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  for await (const chunk of chunks) return chunk;
  return new Uint8Array();
}
