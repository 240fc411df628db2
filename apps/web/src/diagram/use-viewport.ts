import { useReactFlow, useViewportStore } from '@xyflow/react';
import { useEffect, useEffectEvent } from 'react';
import { useBuilder } from '../builder/builder-store.ts';
import { levelOf, type PlacedBox, sizes } from './diagram.ts';

const margin = 24;
const leastReadable = 0.6;
export const fitting = { padding: `${margin}px`, maxZoom: 1, minZoom: 0.1 } as const;

/** How far a stretch must move to lie between 0 and `room`. */
function shiftInto(start: number, end: number, room: number): number {
  return Math.max(margin - start, Math.min(0, room - margin - end));
}

/** Keeps the diagram readable and its selection in sight. Gives the function that brings a row into sight. */
export function useViewport(boxes: readonly PlacedBox[]): (id: string | undefined) => void {
  const { getViewport, setViewport } = useReactFlow();
  const width = useViewportStore((state) => state.width);
  const height = useViewportStore((state) => state.height);
  const cursor = useBuilder((state) => state.cursor);

  function reveal(id: string | undefined, { x, y, zoom } = getViewport()): void {
    const box =
      boxes.find(({ entries }) => entries.some((entry) => entry.id === id)) ?? boxes.find((each) => each.id === id);
    const [left, level] = box ? [x + box.x * zoom, y + levelOf(box, id) * zoom] : [];
    // A box that is selected as a whole comes into sight with its fields.
    const extent = box && box.id === id ? (box.height - sizes.header) * zoom : 0;
    void setViewport({
      x: left === undefined ? x : x + shiftInto(left, left + sizes.width * zoom, width),
      y: level === undefined ? y : y + shiftInto(level - sizes.line, level + sizes.line + extent, height),
      zoom,
    });
  }

  /** All of it where that can still be read; else the first model, and what is near it. */
  const frame = useEffectEvent(() => {
    const [first] = boxes;
    if (!first || width === 0) return;
    const right = Math.max(...boxes.map(({ x }) => x + sizes.width));
    const bottom = Math.max(...boxes.map((box) => box.y + box.height));
    const whole = Math.min(1, (width - 2 * margin) / right, (height - 2 * margin) / bottom);
    const zoom = whole < leastReadable ? 0.8 : whole;
    const place = (size: number, room: number, start: number): number =>
      size * zoom < room ? (room - size * zoom) / 2 : start;
    const top = Math.max(margin, (height - first.height * zoom) / 2) - first.y * zoom;
    reveal(cursor, { x: place(right, width, margin - first.x * zoom), y: place(bottom, height, top), zoom });
  });
  const follow = useEffectEvent(() => width > 0 && reveal(cursor));

  // biome-ignore lint/correctness/useExhaustiveDependencies: when the selection moves, or the inspector covers it
  useEffect(() => void follow(), [cursor, height, boxes]);
  // biome-ignore lint/correctness/useExhaustiveDependencies: when a box comes or goes, or the pane is resized
  useEffect(() => frame(), [boxes.length, width]);
  return reveal;
}
