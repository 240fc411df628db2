import { Graph, layout } from '@dagrejs/dagre';
import type { Boxes } from './boxes.ts';
import { type Box, type Diagram, type Link, type PlacedBox, type RoutedLink, sizes } from './diagram.ts';

const clearance = 14;

function heightOf({ entries, more }: Box): number {
  const lines = entries.length + (more > 0 ? 1 : 0);
  return sizes.header + (lines === 0 ? 0 : lines * sizes.line + 2 * sizes.padding);
}

function levelOf(box: PlacedBox, entry: string | undefined): number {
  const index = box.entries.findIndex(({ id }) => id === entry);
  return box.y + (index < 0 ? sizes.header / 2 : sizes.header + sizes.padding + (index + 0.5) * sizes.line);
}

/** A line that runs backwards, as recursion does, goes over the top of its boxes. */
function route(link: Link, from: PlacedBox, to: PlacedBox): RoutedLink {
  const [x1, y1, x2, y2] = [from.x + sizes.width, levelOf(from, link.from.entry), to.x, levelOf(to, link.to.entry)];
  const over = Math.min(from.y, to.y) - clearance;
  const middle = (x1 + x2) / 2;
  const line =
    x2 > x1
      ? `M${x1} ${y1}C${middle} ${y1} ${middle} ${y2} ${x2 - 6} ${y2}`
      : `M${x1} ${y1}h${clearance}V${over}H${x2 - clearance - 6}V${y2}h${clearance}`;
  return { ...link, line, arrow: `M${x2} ${y2}l-7 -3.5v7z` };
}

export function layOut({ boxes, links, omitted }: Boxes): Diagram {
  // The library keeps nodes in a plain object, so they go by number rather than by the user's names.
  const numbers = new Map(boxes.map(({ id }, index) => [id, `box${index}`]));
  const graph = new Graph().setGraph({ rankdir: 'LR', nodesep: 28, ranksep: 72, marginx: 0, marginy: 0 });
  for (const [index, box] of boxes.entries())
    graph.setNode(`box${index}`, { width: sizes.width, height: heightOf(box) });
  for (const { from, to, kind } of links) {
    if (from.box !== to.box)
      graph.setEdge(numbers.get(from.box) ?? '', numbers.get(to.box) ?? '', { weight: kind === 'nests' ? 2 : 1 });
  }
  layout(graph);
  const placed = boxes.map((box, index): PlacedBox => {
    const { x = 0, y = 0 } = graph.node(`box${index}`) as { x?: number; y?: number };
    return { ...box, x: Math.round(x - sizes.width / 2), y: Math.round(y - heightOf(box) / 2), height: heightOf(box) };
  });
  const byId = new Map(placed.map((box) => [box.id, box]));
  const routed = links.flatMap((link) => {
    const [from, to] = [byId.get(link.from.box), byId.get(link.to.box)];
    return from && to ? [route(link, from, to)] : [];
  });
  return { boxes: placed, links: routed, omitted };
}
