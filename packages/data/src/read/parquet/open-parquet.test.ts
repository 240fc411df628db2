import { readdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { createModel, fromObject } from '@covenant/model';
import { parquetMetadata } from 'hyparquet';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { describe, expect, test } from 'vitest';
import { corpusPath, hasCorpora } from '../../../../../testing/corpora.ts';
import { inferFromFiles } from '../../infer/infer-contract.ts';
import { check } from '../../testing/check.ts';

const anything = fromObject({});

/** A Zstandard frame of one raw block (RFC 8878, 3.1.1). */
function zstd(bytes: Uint8Array): Uint8Array {
  const header = Buffer.from([0x28, 0xb5, 0x2f, 0xfd, 0xa0, 0, 0, 0, 0, 0, 0, 0]);
  header.writeUInt32LE(bytes.length, 5);
  header.writeUIntLE((bytes.length << 3) | 1, 9, 3);
  return Buffer.concat([header, bytes]);
}

test.each(['SNAPPY', 'GZIP', 'ZSTD'] as const)('reads every row group of a file packed with %s', async (codec) => {
  const ids = Array.from({ length: 2500 }, (_, index) => index);
  const columnData = [{ name: 'id', type: 'INT32' as const, data: ids }];
  const file = parquetWriteBuffer({
    columnData,
    codec,
    rowGroupSize: 1100,
    compressors: { GZIP: (bytes) => gzipSync(bytes), ZSTD: zstd },
  });
  expect((await check(anything, new Uint8Array(file))).values).toEqual(ids.map((id) => ({ id })));
});

test('keeps every digit of integers, decimals and timestamps, and none that a float never had', async () => {
  const file = parquetWriteBuffer({
    schema: [
      { name: 'root', num_children: 5 },
      { name: 'big', type: 'INT64' },
      {
        name: 'wide',
        type: 'FIXED_LEN_BYTE_ARRAY',
        type_length: 16,
        converted_type: 'DECIMAL',
        precision: 38,
        scale: 0,
      },
      { name: 'price', type: 'INT64', converted_type: 'DECIMAL', precision: 18, scale: 2 },
      { name: 'at', type: 'INT64', converted_type: 'TIMESTAMP_MICROS' },
      { name: 'ratio', type: 'FLOAT' },
    ],
    columnData: [
      { name: 'big', data: [1234567890123456789n] },
      { name: 'wide', data: [-12345678901234567890123n] },
      { name: 'price', data: [19.99] },
      { name: 'at', data: [86_400_000_001n] },
      { name: 'ratio', data: [0.1] },
    ],
  });
  expect((await check(anything, new Uint8Array(file))).values).toEqual([
    {
      big: 1234567890123456789n,
      wide: -12345678901234567890123n,
      price: 19.99,
      at: '1970-01-02T00:00:00.000001Z',
      ratio: 0.1,
    },
  ]);
  await expect(check(anything, new Uint8Array(file).subarray(0, -9))).rejects.toThrow('damaged, cut short');
});

describe.skipIf(!hasCorpora())('the public Parquet files', () => {
  test('each gives the rows that its footer counts, and passes its own draft', async () => {
    const names = readdirSync(corpusPath('datacontract-cli', 'parquet')).filter((name) => name.endsWith('.parquet'));
    expect(names.length).toBeGreaterThan(15);
    for (const name of names) {
      const bytes = new Uint8Array(readFileSync(corpusPath('datacontract-cli', 'parquet', name)));
      const { contract } = await inferFromFiles(bytes);
      const { valid, invalid } = await check(createModel(contract), bytes);
      expect({ valid, invalid }, name).toEqual({ valid: Number(parquetMetadata(bytes.buffer).num_rows), invalid: 0 });
    }
  });
});
