import { setOwn } from '@covenant/contract';
import { type Issue, isCompiled, Refusal, secretMask } from '@covenant/model';
import { type Cell, textOf } from '../read/data-file.ts';
import { type CellContext, type CellReader, cellReader, emptyValueOf } from './cell-reader.ts';
import type { Column } from './columns.ts';
import { generatedBuilder } from './generated-builder.ts';

/** Makes a record of a row. Cells that cannot be read stay text and add to `issues`. */
export type RecordBuilder = (cells: readonly Cell[], issues: Issue[]) => unknown;

export interface Entry {
  readonly key: string | number;
  /** Gives `undefined` where every cell for it is empty. */
  readonly read: RecordBuilder;
  /** The column, where `read` does no more than give its text. */
  readonly textAt?: number | undefined;
  readonly whenEmpty: RecordBuilder | null | undefined;
}

export function recordBuilder(columns: readonly Column[], context: CellContext): RecordBuilder {
  return groupBuilder(entriesOf(columns, 0, context), true, context);
}

function entriesOf(columns: readonly Column[], depth: number, context: CellContext): Entry[] {
  const byKey = new Map<string | number, Column[]>();
  for (const column of columns) {
    const key = column.steps[depth]?.key ?? '';
    byKey.set(key, [...(byKey.get(key) ?? []), column]);
  }
  return [...byKey].flatMap(([key, members]): Entry[] => {
    const [first] = members;
    const step = first?.steps[depth];
    if (!first || !step) return [];
    const empty = typeof key === 'number' ? undefined : emptyValueOf(step.shapes, context.model);
    if (first.steps.length === depth + 1) {
      const read = cellReader(first, context);
      return [
        { key, read: valueBuilder(first, read), textAt: read === textOf ? first.index : undefined, whenEmpty: empty },
      ];
    }
    const entries = entriesOf(members, depth + 1, context);
    // A required group is there even when empty, so that the error names the cell to fill.
    const whenEmpty = empty === undefined && step.required ? groupBuilder(entries, true, context) : empty;
    return [{ key, read: groupBuilder(entries, false, context), whenEmpty }];
  });
}

function valueBuilder(column: Column, read: CellReader): RecordBuilder {
  const { index, field, secret } = column;
  const shapes = column.steps.at(-1)?.shapes ?? [];
  const hidden = shapes.some(({ config }) => config.hide_input_in_errors);
  const recovers = shapes.some(({ onError }) => onError !== undefined);
  return (cells, issues) => {
    const cell = cells[index];
    if (cell === '' || cell === undefined) return undefined;
    const value = read(cell);
    if (typeof value !== 'object' || !(value instanceof Refusal)) return value;
    const input = hidden ? {} : { input: secret ? secretMask : textOf(cell) };
    if (!recovers) issues.push({ type: value.type ?? 'cell_parsing', loc: field, msg: value.msg, ...input });
    // Marked, so that a coercion does not accept by another convention what the column has refused.
    return recovers ? `(${textOf(cell)})` : textOf(cell);
  };
}

function groupBuilder(entries: readonly Entry[], always: boolean, { model }: CellContext): RecordBuilder {
  if (entries.length > 0 && entries.every(({ key }) => typeof key === 'number')) return listBuilder(entries, always);
  const keys = entries.map(({ key }) => String(key));
  const isPlain = !keys.includes('__proto__');
  const generated = isPlain && isCompiled(model) ? generatedBuilder(entries, always) : undefined;
  if (generated) return generated;
  return (cells, issues) => {
    const record: Record<string, unknown> = {};
    let filled = always;
    for (let at = 0; at < entries.length; at++) {
      const { read, whenEmpty } = entries[at] as Entry;
      let value = read(cells, issues);
      if (value !== undefined) filled = true;
      else value = whenEmpty ? whenEmpty(cells, issues) : whenEmpty;
      if (value === undefined) continue;
      if (isPlain) record[keys[at] as string] = value;
      else setOwn(record, keys[at] as string, value);
    }
    return filled ? record : undefined;
  };
}

/** Empty items at the end are left out; one before a filled item is null, so that none changes its place. */
function listBuilder(entries: readonly Entry[], always: boolean): RecordBuilder {
  const first = Math.min(...entries.map(({ key }) => Number(key)));
  return (cells, issues) => {
    const items: unknown[] = [];
    for (const { key, read } of entries) {
      const value = read(cells, issues);
      if (value !== undefined) items[Number(key) - Math.min(first, 1)] = value;
    }
    return items.length > 0 || always ? Array.from(items, (item) => item ?? null) : undefined;
  };
}
