import { Graph, layout } from '@dagrejs/dagre';
import type { Boxes } from './boxes.ts';
import { type Box, type Diagram, type Link, levelOf, type PlacedBox, type RoutedLink, sizes } from './diagram.ts';

const clearance = 14;
const arrowLength = 6;

function heightOf({ entries, more }: Box): number {
  const lines = entries.length + (more > 0 ? 1 : 0);
  return sizes.header + (lines === 0 ? 0 : lines * sizes.line + 2 * sizes.padding);
}

interface Point {
  readonly x: number;
  readonly y: number;
}

function curve(from: Point, to: Point): string {
  const middle = (from.x + to.x) / 2;
  return `C${middle} ${from.y} ${middle} ${to.y} ${to.x} ${to.y}`;
}

/**
 * `lanes` are the gaps left for the line in each column of boxes that it passes.
 * A line that runs backwards, as recursion does, goes over the top of its boxes.
 */
function route(link: Link, from: PlacedBox, to: PlacedBox, lanes: readonly Point[]): RoutedLink {
  const start = { x: from.x + sizes.width, y: levelOf(from, link.from.entry) };
  const end = { x: to.x - arrowLength, y: levelOf(to, link.to.entry) };
  const arrow = `M${to.x} ${end.y}l-7 -3.5v7z`;
  let line = `M${start.x} ${start.y}`;
  if (end.x < start.x) {
    const over = Math.min(from.y, to.y) - clearance;
    return { ...link, arrow, line: `${line}h${clearance}V${over}H${end.x - clearance}V${end.y}H${end.x}` };
  }
  let at = start;
  for (const { x, y } of lanes) {
    line += `${curve(at, { x: x - sizes.width / 2, y })}h${sizes.width}`;
    at = { x: x + sizes.width / 2, y };
  }
  return { ...link, arrow, line: line + curve(at, end) };
}

export function layOut({ boxes, links, omitted }: Boxes): Diagram {
  // The library keeps nodes in a plain object, so they go by number rather than by the user's names.
  const numbers = new Map(boxes.map(({ id }, index) => [id, `box${index}`]));
  const graph = new Graph().setGraph({ rankdir: 'LR', nodesep: 28, ranksep: 64, marginx: 0, marginy: 0 });
  for (const [index, box] of boxes.entries())
    graph.setNode(`box${index}`, { width: sizes.width, height: heightOf(box) });
  for (const { from, to, kind } of links) {
    if (from.box !== to.box)
      graph.setEdge(numbers.get(from.box) ?? '', numbers.get(to.box) ?? '', { weight: kind === 'nests' ? 2 : 1 });
  }
  // The library's own order knows nothing of where in a box a line starts. That of the fields crosses less.
  layout(graph, { disableOptimalOrderHeuristic: true });
  const placed = boxes.map((box, index): PlacedBox => {
    const { x = 0, y = 0 } = graph.node(`box${index}`) as { x?: number; y?: number };
    return { ...box, x: Math.round(x - sizes.width / 2), y: Math.round(y - heightOf(box) / 2), height: heightOf(box) };
  });
  const byId = new Map(placed.map((box) => [box.id, box]));
  const routed = links.flatMap((link) => {
    const [from, to] = [byId.get(link.from.box), byId.get(link.to.box)];
    const edge = graph.edge(numbers.get(link.from.box) ?? '', numbers.get(link.to.box) ?? '') as
      | { points?: Point[] }
      | undefined;
    // Between its ends a line has a point in each gap between columns, and one in each column.
    const lanes = edge?.points?.slice(1, -1).filter((_, index) => index % 2 === 1) ?? [];
    return from && to ? [route(link, from, to, lanes)] : [];
  });
  return { boxes: placed, links: routed, omitted };
}
