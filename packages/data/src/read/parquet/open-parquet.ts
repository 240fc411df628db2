import { setOwn } from '@covenant/contract';
import { type AsyncBuffer, type Compressors, parquetMetadataAsync, parquetRead, parquetSchema } from 'hyparquet';
import {
  decompressBrotli,
  decompressGzip,
  decompressLz4,
  decompressLz4Raw,
  decompressZstd,
} from 'hyparquet-compressors';
import { DataError, messageOf } from '../../data-error.ts';
import { sizeLimits, tooLarge } from '../../limits.ts';
import { quoted } from '../../wording.ts';
import { type Batch, emptyBatch, type ReadContext, type Records } from '../data-file.ts';
import { converterOf, parsers } from './parquet-values.ts';

const compressors: Compressors = {
  GZIP: decompressGzip,
  BROTLI: decompressBrotli,
  ZSTD: (input) => decompressZstd(input),
  LZ4: decompressLz4,
  LZ4_RAW: decompressLz4Raw,
};
const batchSize = 1000;

/** Holds one row group at a time. */
export async function openParquet({ source, onProgress }: ReadContext): Promise<Records> {
  const file: AsyncBuffer = {
    byteLength: source.size,
    slice: async (start, end = source.size) => new Uint8Array(await source.read(start, end)).buffer,
  };
  const metadata = await parquetMetadataAsync(file, { geoparquet: false }).catch(unreadable);
  if (metadata.row_groups.some((group) => group.total_byte_size > sizeLimits.parquetRowGroup)) {
    throw tooLarge('A row group', sizeLimits.parquetRowGroup, 'Write the file with smaller row groups.');
  }
  const notes = new Set<string>();
  const columns = parquetSchema(metadata).children.map((tree) => ({
    name: tree.element.name,
    convert: converterOf(tree, () =>
      notes.add(`Column ${quoted(tree.element.name)} has decimals that were rounded to about 16 digits.`),
    ),
  }));

  async function* batches(): AsyncGenerator<Batch<unknown>> {
    let rowStart = 0;
    for (const group of metadata.row_groups) {
      const rowEnd = rowStart + Number(group.num_rows);
      let rows: unknown[][] = [];
      function onComplete(all: unknown[][]): void {
        rows = all;
      }
      await parquetRead({ file, metadata, compressors, parsers, utf8: false, rowStart, rowEnd, onComplete }).catch(
        unreadable,
      );
      for (let start = 0; start < rows.length; start += batchSize) {
        onProgress((rowStart + start) / Number(metadata.num_rows));
        yield { ...emptyBatch(), rows: rows.slice(start, start + batchSize).map(recordOf) };
      }
      rowStart = rowEnd;
    }
  }
  function recordOf(values: readonly unknown[]): Record<string, unknown> {
    const record = {};
    for (const [index, { name, convert }] of columns.entries()) setOwn(record, name, convert(values[index]));
    return record;
  }
  return { kind: 'records', batches, notes: () => [...notes], reading: () => ({ format: 'parquet' }) };
}

function unreadable(error: unknown): never {
  throw new DataError(`The Parquet file is damaged, cut short or of a kind that cannot be read (${messageOf(error)}).`);
}
