import { Background, type Connection, type Edge, type EdgeProps, ReactFlow } from '@xyflow/react';
import '@xyflow/react/base.css';
import { type CSSProperties, type ReactNode, useMemo, useState } from 'react';
import { useBuilder } from '../builder/builder-store.ts';
import { useTheme } from '../theme/theme-store.ts';
import { type BoxActions, BoxNode, type BoxNodeType, headerHandle } from './box-node.tsx';
import { type Diagram, type Link, linkLooks, type RoutedLink, sizes } from './diagram.ts';
import { fitting, useViewport } from './use-viewport.ts';

type LinkEdgeType = Edge<{ link: RoutedLink }, 'link'>;

export function LinkLine({
  kind,
  line,
  arrow,
  bold,
}: Pick<RoutedLink, 'kind' | 'line' | 'arrow'> & { readonly bold?: boolean }): ReactNode {
  return (
    <g className={kind === 'nests' ? 'text-faint' : 'text-accent-ink'}>
      <path
        d={line}
        fill="none"
        stroke="currentColor"
        strokeWidth={bold ? 2.5 : 1.25}
        strokeLinejoin="round"
        strokeDasharray={linkLooks[kind].dashes}
      />
      <path d={arrow} fill="currentColor" />
    </g>
  );
}

function LinkEdge({ data }: EdgeProps<LinkEdgeType>): ReactNode {
  const ends = data ? [data.link.from.entry, data.link.to.entry ?? data.link.to.box] : [];
  const isSelected = useBuilder(({ selected }) => selected.some((id) => ends.includes(id)));
  return data && <LinkLine {...data.link} bold={isSelected} />;
}

const nodeTypes = { box: BoxNode };
const edgeTypes = { link: LinkEdge };
const theme = {
  '--xy-background-color': 'var(--color-canvas)',
  '--xy-connectionline-stroke': 'var(--color-accent-ink)',
  '--xy-attribution-background-color': 'var(--color-canvas)',
} as CSSProperties;

// The library takes an empty id for a missing one, and the root of a bare schema has one.
const nodeId = (box: string): string => `#${box}`;

interface CanvasProps {
  readonly diagram: Diagram;
  readonly actions: BoxActions;
  readonly onDraw: (from: string, to: Link['to']) => void;
  readonly onClear: () => void;
}

export function Canvas({ diagram: { boxes, links }, actions, onDraw, onClear }: CanvasProps): ReactNode {
  const [isDrawing, setDrawing] = useState(false);
  const colorScheme = useTheme((state) => state.resolved);
  const reveal = useViewport(boxes);
  const nodes = useMemo(
    () =>
      boxes.map(
        (box): BoxNodeType => ({
          id: nodeId(box.id),
          type: 'box',
          position: box,
          width: sizes.width,
          height: box.height,
          data: { box, actions },
        }),
      ),
    [boxes, actions],
  );
  const edges = useMemo(
    () =>
      links.map((link, index): LinkEdgeType => {
        const ends = {
          source: nodeId(link.from.box),
          target: nodeId(link.to.box),
          sourceHandle: headerHandle,
          targetHandle: headerHandle,
        };
        return { id: String(index), type: 'link', ...ends, ariaLabel: linkLooks[link.kind].label, data: { link } };
      }),
    [links],
  );

  function onConnect({ sourceHandle, target, targetHandle }: Connection): void {
    const entry = targetHandle === headerHandle ? undefined : (targetHandle ?? undefined);
    if (sourceHandle && sourceHandle !== entry) onDraw(sourceHandle, { box: target.slice(1), entry });
  }

  return (
    <div data-drawing={isDrawing || undefined} className="min-h-0 flex-1 [&_.react-flow\_\_attribution_a]:text-faint!">
      <ReactFlow
        nodes={nodes}
        edges={edges}
        nodeTypes={nodeTypes}
        edgeTypes={edgeTypes}
        style={{ ...theme, colorScheme }}
        minZoom={fitting.minZoom}
        maxZoom={1.5}
        nodesDraggable={false}
        nodesFocusable={false}
        edgesFocusable={false}
        connectOnClick={false}
        connectionRadius={0}
        zoomOnDoubleClick={false}
        panOnScroll
        deleteKeyCode={null}
        panActivationKeyCode={null}
        onConnectStart={() => setDrawing(true)}
        onConnectEnd={() => setDrawing(false)}
        onConnect={onConnect}
        onPaneClick={onClear}
        onFocus={({ target }) => target.matches(':focus-visible') && reveal(target.dataset.row)}
      >
        <Background color="var(--color-line-strong)" />
      </ReactFlow>
    </div>
  );
}
