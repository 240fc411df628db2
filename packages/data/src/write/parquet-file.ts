import { type JsonType, stringifyJson } from '@covenant/contract';
import { type ColumnSource, parquetWriteBuffer } from 'hyparquet-writer';
import { cellText } from './encoders.ts';

export function parquetFile(
  columns: readonly { name: string; type?: JsonType | undefined }[],
  rows: readonly unknown[][],
): Uint8Array {
  const columnData = columns.map(({ name, type }, index) => ({
    name,
    ...typed(
      rows.map((row) => row[index] ?? null),
      type,
    ),
  }));
  return new Uint8Array(parquetWriteBuffer({ columnData }));
}

/** The declared type where every value fits it, and text where nothing else would keep every digit. */
function typed(values: unknown[], declared: JsonType | undefined): Pick<ColumnSource, 'type' | 'data'> {
  const filled = values.filter((value) => value !== null);
  function each(convert: (value: unknown) => unknown): unknown[] {
    return values.map((value) => (value === null ? null : convert(value)));
  }
  function all(type: JsonType, fits: (value: unknown) => boolean): boolean {
    return filled.length > 0 ? filled.every(fits) : declared === type;
  }
  if (all('boolean', (value) => typeof value === 'boolean')) return { type: 'BOOLEAN', data: values };
  if (declared !== 'number' && all('integer', isInt64))
    return { type: 'INT64', data: each((value) => BigInt(value as number)) };
  if (all('number', (value) => typeof value === 'number')) return { type: 'DOUBLE', data: values };
  const isJson =
    filled.some((value) => typeof value !== 'string') && !filled.some((value) => /\d{16}/.test(stringifyJson(value)));
  return isJson ? { type: 'JSON', data: values } : { type: 'STRING', data: each(cellText) };
}

function isInt64(value: unknown): boolean {
  return typeof value === 'bigint' ? BigInt.asIntN(64, value) === value : Number.isSafeInteger(value);
}
