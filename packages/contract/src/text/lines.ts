import type { Position } from '../problem.ts';
import type { Range } from './span.ts';

/** Turns ranges of a text into lines and columns, as an editor numbers them. */
export function createPositioner(text: string): (range: Range) => Position {
  const starts = [text.startsWith('\uFEFF') ? 1 : 0];
  for (const match of text.matchAll(/\r\n?|\n/g)) starts.push(match.index + match[0].length);

  function pointOf(offset: number): [line: number, column: number] {
    let low = 0;
    let high = starts.length - 1;
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if ((starts[middle] ?? 0) <= offset) low = middle;
      else high = middle - 1;
    }
    return [low + 1, Math.max(1, offset - (starts[low] ?? 0) + 1)];
  }

  return ({ start, end }) => {
    const [line, column] = pointOf(start);
    const [endLine, endColumn] = pointOf(end);
    return { line, column, endLine, endColumn };
  };
}
