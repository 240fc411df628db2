import { formatPath, getOwn, isJsonObject, objectFromEntries } from '@covenant/contract';
import type { CheckedRow } from '../check/check-options.ts';
import type { Layout } from '../check/open-rows.ts';
import { textOf } from '../read/data-file.ts';
import { type Content, cellText, type OutputColumn } from './encoders.ts';

export interface Rejected {
  readonly checked: CheckedRow;
  /** The row as it was delivered, so that it can be mended and sent again. */
  readonly data: unknown;
  readonly surplus: readonly string[];
  readonly file: string;
}

export function rejectedOf(checked: CheckedRow, { columns, name }: Layout): Rejected {
  const { cells, record } = checked;
  if (!cells || !columns) return { checked, data: record, surplus: [], file: name };
  const shown = columns.filter(({ used, index }) => used || cells[index]);
  const data = objectFromEntries(shown.map((column) => [column.name, textOf(cells[column.index])]));
  return { checked, data, surplus: cells.slice(columns.length).map(textOf).filter(Boolean), file: name };
}

export function rejectedContent(layouts: readonly Layout[]): Content<Rejected> {
  const namesFiles = layouts.length > 1;
  const names = new Set(
    layouts.flatMap(({ columns = [], keys }) => [
      ...columns.filter(({ used }) => used).map(({ name }) => name),
      ...keys,
    ]),
  );
  function own(name: string, read: OutputColumn<Rejected>['read']): OutputColumn<Rejected> {
    return names.has(name) ? own(`_${name}`, read) : { name, read };
  }
  const columns = [
    ...(namesFiles ? [own('_file', ({ file }) => file)] : []),
    own('_row', ({ checked }) => checked.row),
    own('_line', ({ checked }) => checked.line),
    ...[...names].map((name) => ({
      name,
      read: ({ data }: Rejected) => (isJsonObject(data) ? getOwn(data, name) : undefined),
    })),
    own('_errors', reasonsOf),
  ];
  function recordOf({ checked: { row, line, errors }, data, surplus, file }: Rejected): unknown {
    return {
      ...(namesFiles ? { file } : {}),
      row,
      ...(line === undefined ? {} : { line }),
      errors: errors.map(({ type, loc, msg }) => ({ type, loc, msg })),
      data,
      ...(surplus.length > 0 ? { surplus } : {}),
    };
  }
  return { columns, forSpreadsheet: true, recordOf };
}

function reasonsOf({ checked, data, surplus }: Rejected): string {
  return [
    ...checked.errors.map(({ loc, msg }) => (loc.length > 0 ? `${formatPath(loc)}: ${msg}` : msg)),
    ...(surplus.length > 0 ? [`Further cells: ${cellText(surplus)}`] : []),
    ...(isJsonObject(data) ? [] : [`The row: ${cellText(data)}`]),
  ].join(' | ');
}
