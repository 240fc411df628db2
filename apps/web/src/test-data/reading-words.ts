import type { FileReport } from '@covenant/data';

export const formatNames = {
  csv: 'CSV',
  xlsx: 'Excel',
  json: 'JSON',
  jsonl: 'JSON Lines',
  yaml: 'YAML',
  parquet: 'Parquet',
};

export const separatorNames = new Map([
  [',', 'commas'],
  [';', 'semicolons'],
  ['\t', 'tabs'],
  ['|', 'vertical bars'],
]);

const spellingNames = new Map([
  [',', 'decimal commas'],
  ['dmy', 'day-first dates'],
  ['mdy', 'month-first dates'],
  ['ymd', 'year-first dates'],
]);

/** `Read as UTF-8, semicolons, day-first dates`. */
export function describeReading({ format, encoding, separator, sheet, spellings }: FileReport): string {
  const parts = [
    format === 'csv' ? undefined : formatNames[format],
    encoding === 'utf-8' && format !== 'csv' ? undefined : encoding?.toUpperCase().replace('WINDOWS', 'Windows'),
    separator && (separatorNames.get(separator) ?? `“${separator}”`),
    sheet && `sheet “${sheet}”`,
    ...new Set(spellings.map(({ choice }) => spellingNames.get(choice))),
  ];
  return `Read as ${parts.filter(Boolean).join(', ')}`;
}
