import { ReactFlowProvider, useReactFlow } from '@xyflow/react';
import { Download, Maximize, Plus, ZoomIn, ZoomOut } from 'lucide-react';
import { type ReactNode, useMemo, useState } from 'react';
import { inspect, selectRows, useBuilder } from '../builder/builder-store.ts';
import { act, change, useOutline } from '../builder/change.ts';
import { freeName } from '../builder/changes/free-name.ts';
import type { Intent } from '../builder/changes/intent.ts';
import { fieldsOfRow } from '../builder/outline/outline.ts';
import { holdKeys } from '../builder/type-ahead.ts';
import { InspectorToggle, WithInspector } from '../builder/with-inspector.tsx';
import { usePaneVisible } from '../designer/pane-visibility.ts';
import { Button, IconButton } from '../ui/button.tsx';
import { download } from '../ui/download.ts';
import { Notice } from '../ui/notice.tsx';
import { Loading } from '../ui/progress.tsx';
import { Toolbar } from '../ui/toolbar.tsx';
import { useAnalysis } from '../worker/analysis-store.ts';
import { tasksOf } from '../worker/task.ts';
import { useTask } from '../worker/use-task.ts';
import type { BoxActions } from './box-node.tsx';
import { Canvas, LinkLine } from './canvas.tsx';
import { type Diagram, type Link, linkLooks } from './diagram.ts';
import { diagramSvg } from './diagram-svg.ts';
import { intentOfLine } from './draw-link.ts';
import { fitting } from './use-viewport.ts';

const tasks = tasksOf<typeof import('./diagram.task.ts')>('diagram/diagram', { lane: 'background' });

function focusSelection(): void {
  document.querySelector<HTMLElement>('[data-row][aria-pressed=true]')?.focus({ preventScroll: true });
}

function isDrawn({ boxes }: Diagram, row: string): boolean {
  return boxes.some(({ id, entries }) => id === row || entries.some((entry) => entry.id === row));
}

export default function DiagramPane(): ReactNode {
  const outline = useOutline();
  const [expanded, setExpanded] = useState<readonly string[]>([]);
  const [revealed, setRevealed] = useState<readonly string[]>([]);
  const [showsAll, setShowsAll] = useState(false);
  const [isInspecting, setInspecting] = useState(false);
  const { data: diagram, error } = useTask(tasks.draw, { expanded, revealed, showsAll });
  const cursor = useBuilder((state) => state.cursor);
  const isSought = usePaneVisible() && diagram && cursor !== undefined && !isDrawn(diagram, cursor);
  if (isSought && !revealed.includes(cursor)) setRevealed([...revealed, cursor]);

  const actions = useMemo((): BoxActions & { addModel(): void } => {
    async function addAndName(intent: Intent): Promise<void> {
      holdKeys();
      if ((await change(intent)) === undefined) inspect('name');
    }
    return {
      choose(id: string): void {
        selectRows([id]);
        setInspecting(true);
      },
      addField: (id) =>
        act(() => {
          const { outline: current } = useBuilder.getState();
          const row = current?.rows.get(id);
          const taken = current ? fieldsOfRow(current, row).map(({ name }) => name) : [];
          return (
            row &&
            addAndName({
              kind: 'add',
              to: { parent: row.path },
              name: freeName('field', (name) => taken.includes(name)),
            })
          );
        }),
      addModel: () => act(() => addAndName({ kind: 'addDefinition', name: 'Model' })),
      expand: (id) => setExpanded((ids) => [...ids, id]),
    };
  }, []);

  function onDraw(from: string, to: Link['to']): void {
    const intent = outline && intentOfLine(outline, from, to);
    if (intent)
      void change(intent, { done: intent.kind === 'set' ? `Now refers to ${intent.value}` : 'Changed the type' });
  }

  if (error)
    return (
      <Notice tone="bad" title="The diagram could not be drawn" className="m-3">
        {error.message}
      </Notice>
    );
  if (!outline || !diagram) return <Loading />;
  return (
    <ReactFlowProvider>
      <DiagramToolbar diagram={diagram} onAddModel={actions.addModel}>
        <InspectorToggle shown={isInspecting} onChange={setInspecting} />
      </DiagramToolbar>
      <WithInspector
        id="diagram"
        outline={outline}
        hidden={!isInspecting}
        onAsked={() => setInspecting(true)}
        onLeave={focusSelection}
      >
        <Canvas diagram={diagram} actions={actions} onDraw={onDraw} onClear={() => setInspecting(false)} />
        {!isInspecting && (
          <div className="flex h-8 shrink-0 items-center gap-2 border-t pr-1 pl-3 text-muted text-xs">
            <p className="min-w-0 flex-1 truncate">
              Click to edit. Drag a field's dot to another field or a model to link them.
            </p>
            {diagram.omitted > 0 && `${diagram.boxes.length} of ${diagram.boxes.length + diagram.omitted} boxes`}
            {(diagram.omitted > 0 || showsAll) && (
              <Button size="sm" variant="ghost" onClick={() => setShowsAll(!showsAll)}>
                {showsAll ? 'Show fewer' : 'Show more'}
              </Button>
            )}
          </div>
        )}
      </WithInspector>
    </ReactFlowProvider>
  );
}

function DiagramToolbar({
  diagram,
  onAddModel,
  children,
}: {
  readonly diagram: Diagram;
  readonly onAddModel: () => void;
  readonly children: ReactNode;
}): ReactNode {
  const { zoomIn, zoomOut, fitView } = useReactFlow();
  const name = useAnalysis((state) => state.summary?.name ?? 'Contract');
  const kinds = (Object.keys(linkLooks) as Link['kind'][]).filter((kind) =>
    diagram.links.some((link) => link.kind === kind),
  );
  return (
    <Toolbar className="gap-1">
      <ul aria-label="Legend" className="flex min-w-0 flex-1 gap-3 overflow-hidden text-muted text-xs">
        {kinds.map((kind) => (
          <li key={kind} className="flex shrink-0 items-center gap-1.5">
            <svg width={24} height={10} aria-hidden="true">
              <LinkLine kind={kind} line="M0 5h18" arrow="M24 5l-7 -3.5v7z" />
            </svg>
            {linkLooks[kind].label}
          </li>
        ))}
      </ul>
      <IconButton icon={ZoomOut} label="Zoom out" onClick={() => zoomOut()} />
      <IconButton icon={ZoomIn} label="Zoom in" onClick={() => zoomIn()} />
      <IconButton icon={Maximize} label="Fit to the pane" onClick={() => fitView(fitting)} />
      {children}
      <IconButton
        icon={Download}
        label="Download as SVG"
        onClick={() => download(`${name}.svg`, diagramSvg(diagram, name), 'image/svg+xml')}
      />
      <Button icon={Plus} className="ml-1" onClick={onAddModel}>
        Add model
      </Button>
    </Toolbar>
  );
}
