import { DataError } from './data-error.ts';

const megabyte = 1024 * 1024;

/** In bytes, for what has to be held whole. Everything else streams. */
export const sizeLimits = {
  record: 32 * megabyte,
  yaml: 10 * megabyte,
  workbook: 100 * megabyte,
  workbookPart: 500 * megabyte,
  parquetRowGroup: 512 * megabyte,
} as const;

export function tooLarge(what: string, limit: number, advice: string): DataError {
  return new DataError(`${what} is larger than the limit of ${limit / megabyte} MB. ${advice}`);
}
