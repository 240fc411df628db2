import { DndContext, DragOverlay, PointerSensor, useSensor, useSensors } from '@dnd-kit/core';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { useBuilder } from '../builder-store.ts';
import { change } from '../change.ts';
import type { Destination } from '../changes/intent.ts';
import type { Row } from '../outline/outline.ts';
import { canMove, type DropSide, dropAt } from './destinations.ts';
import { linesIn, subjectOf } from './tree-state.ts';

export interface Drop {
  readonly key: string;
  readonly side: DropSide;
  readonly to: Destination;
}

const activation = { activationConstraint: { distance: 5 } };
// Moving by keyboard has its own keys, so the library's instructions and commentary would mislead.
const silent = {
  onDragStart: () => undefined,
  onDragOver: () => undefined,
  onDragEnd: () => undefined,
  onDragCancel: () => undefined,
};

function dropUnder(rows: readonly Row[], x: number, y: number): Drop | undefined {
  const state = useBuilder.getState();
  const element = document.elementsFromPoint(x, y).find((each) => each.hasAttribute('data-line'));
  const line = linesIn(state).find(({ key }) => key === element?.getAttribute('data-line'));
  if (!element || !line || !state.outline) return undefined;
  const { top, height } = element.getBoundingClientRect();
  const drop = dropAt(state.outline.rows, rows, line, (y - top) / height);
  return drop && { ...drop, key: line.key };
}

/** Lets the rows inside be dragged, and tells them where the dragged ones would land. */
export function DragRows({ children }: { readonly children: (drop: Drop | undefined) => ReactNode }): ReactNode {
  const [rows, setRows] = useState<readonly Row[]>([]);
  const [drop, setDrop] = useState<Drop>();
  const pointer = useRef({ x: 0, y: 0 });
  const sensors = useSensors(useSensor(PointerSensor, activation));

  useEffect(() => {
    const listening = new AbortController();
    addEventListener('pointermove', ({ clientX: x, clientY: y }) => Object.assign(pointer.current, { x, y }), {
      capture: true,
      signal: listening.signal,
    });
    return () => listening.abort();
  }, []);

  function finish(): void {
    setRows([]);
    setDrop(undefined);
  }

  return (
    <DndContext
      sensors={sensors}
      accessibility={{ announcements: silent, restoreFocus: false }}
      onDragStart={() => setRows(subjectOf()?.rows.filter(canMove) ?? [])}
      onDragMove={() => setDrop(dropUnder(rows, pointer.current.x, pointer.current.y))}
      onDragCancel={finish}
      onDragEnd={() => {
        const last = dropUnder(rows, pointer.current.x, pointer.current.y);
        if (last && rows.length > 0) void change({ kind: 'move', paths: rows.map(({ path }) => path), to: last.to });
        finish();
      }}
    >
      {children(drop)}
      <DragOverlay dropAnimation={null} className="pointer-events-none">
        {rows.length > 0 && (
          <div className="mt-6 ml-24 w-fit max-w-64 truncate rounded-md border bg-raised px-2 py-1 font-medium shadow-popup">
            {rows.length === 1 ? rows[0]?.name : `${rows.length} rows`}
          </div>
        )}
      </DragOverlay>
    </DndContext>
  );
}
