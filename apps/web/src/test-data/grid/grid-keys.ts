import type { KeyboardEvent } from 'react';

export interface CellPlace {
  readonly row: number;
  readonly column: number;
}

const pageRows = 10;

/** Where a key moves the selection, by the WAI-ARIA grid pattern. `last` is the bottom right cell. */
export function movedBy(
  { key, ctrlKey, metaKey }: Pick<KeyboardEvent, 'key' | 'ctrlKey' | 'metaKey'>,
  from: CellPlace,
  last: CellPlace,
): CellPlace | undefined {
  const far = ctrlKey || metaKey;
  const step = far ? Number.POSITIVE_INFINITY : 1;
  const across = Number.POSITIVE_INFINITY;
  const moves: Record<string, readonly [number, number]> = {
    ArrowUp: [-step, 0],
    ArrowDown: [step, 0],
    ArrowLeft: [0, -step],
    ArrowRight: [0, step],
    PageUp: [-pageRows, 0],
    PageDown: [pageRows, 0],
    Home: [far ? -across : 0, -across],
    End: [far ? across : 0, across],
  };
  const move = moves[key];
  if (!move) return undefined;
  return {
    row: Math.max(0, Math.min(last.row, from.row + move[0])),
    column: Math.max(0, Math.min(last.column, from.column + move[1])),
  };
}
