import type { Style } from './style.ts';
import { type Entry, isBlock } from './text-tree.ts';

/** Moves every line of an entry sideways. `block` says that the entry starts a line. Empty lines stay empty. */
export function shiftEntry(entry: Entry, columns: number, block: boolean, style: Style): void {
  if (columns === 0) return;
  const unit = style.step[0] ?? ' ';
  const { value } = entry;

  /** `runsOn` says that the last line has content that follows this text. */
  function shift(text: string, startsLine: boolean, runsOn: boolean): string {
    const lines = text.split('\n');
    const shifted = lines.map((line, index) => {
      const isEmpty = (line === '' || line === '\r') && !(runsOn && index === lines.length - 1);
      if (isEmpty || (index === 0 && !startsLine)) return line;
      if (columns > 0) return unit.repeat(columns) + line;
      return line.slice(Math.min(-columns, line.length - line.replace(/^[ \t]+/, '').length));
    });
    return shifted.join('\n');
  }

  entry.gap = shift(entry.gap, block, !block);
  entry.before = shift(entry.before, block, true);
  entry.between = shift(entry.between, false, !isBlock(value));
  entry.beforeComma = shift(entry.beforeComma, false, true);
  entry.after = shift(entry.after, isBlock(value), false);
  if (value.kind === 'leaf') {
    value.text = shift(value.text, false, false);
    return;
  }
  value.column = Math.max(0, value.column + columns);
  value.open = shift(value.open, false, false);
  value.close = shift(value.close, !value.flow, false);
  for (const child of value.entries) shiftEntry(child, columns, !value.flow, style);
}
