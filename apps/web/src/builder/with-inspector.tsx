import { PanelBottomClose, PanelBottomOpen } from 'lucide-react';
import { type ReactNode, useLayoutEffect, useRef, useState } from 'react';
import { Group, Panel, Separator, useDefaultLayout } from 'react-resizable-panels';
import { preferences } from '../app/preferences.ts';
import { usePaneVisible } from '../designer/pane-visibility.ts';
import { IconButton } from '../ui/button.tsx';
import { useBuilder } from './builder-store.ts';
import { Inspector } from './inspector/inspector.tsx';
import type { Outline } from './outline/outline.ts';
import { useSavedContracts } from './saved-contracts.ts';

const sideBySideFrom = 1200;
const tallFrom = 900;

export function InspectorToggle({
  shown,
  onChange,
}: {
  readonly shown: boolean;
  readonly onChange: (shown: boolean) => void;
}): ReactNode {
  return (
    <IconButton
      icon={shown ? PanelBottomClose : PanelBottomOpen}
      label={shown ? 'Hide the inspector' : 'Show the inspector'}
      onClick={() => onChange(!shown)}
    />
  );
}

interface WithInspectorProps {
  /** Names the remembered layout. */
  readonly id: string;
  readonly outline: Outline;
  readonly hidden: boolean;
  /** Something has asked for one of the inspector's controls. */
  readonly onAsked: () => void;
  /** Escape was pressed in the inspector. */
  readonly onLeave: () => void;
  readonly children: ReactNode;
}

/** A view with the inspector under it, or beside it where there is room. */
export function WithInspector({ id, outline, hidden, onAsked, onLeave, children }: WithInspectorProps): ReactNode {
  const panelIds = hidden ? [`${id}-view`] : [`${id}-view`, `${id}-inspector`];
  const { defaultLayout, onLayoutChanged } = useDefaultLayout({ id, panelIds, storage: preferences });
  const box = useRef<HTMLDivElement>(null);
  const [isWide, setWide] = useState(false);
  const visible = usePaneVisible();
  const isAsked = useBuilder((state) => state.inspecting !== undefined) && visible;
  useSavedContracts();
  useLayoutEffect(() => {
    if (isAsked && hidden) onAsked();
  });
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) => {
      if (entry?.contentRect.width) setWide(entry.contentRect.width >= sideBySideFrom);
    });
    if (box.current) observer.observe(box.current);
    return () => observer.disconnect();
  }, []);
  return (
    <div ref={box} className="flex min-h-0 flex-1 flex-col">
      <Group
        orientation={isWide ? 'horizontal' : 'vertical'}
        defaultLayout={defaultLayout}
        onLayoutChanged={onLayoutChanged}
        className="min-h-0 flex-1"
      >
        <Panel id={`${id}-view`} minSize={96}>
          <div className="@container flex h-full flex-col">{children}</div>
        </Panel>
        {!hidden && (
          <>
            <Separator
              aria-label="Resize the inspector"
              className="z-10 min-h-px min-w-px bg-line-strong outline-none focus-visible:bg-accent focus-visible:ring-1 focus-visible:ring-accent data-[separator=active]:bg-accent data-[separator=hover]:bg-accent"
            />
            <Panel id={`${id}-inspector`} defaultSize={innerHeight < tallFrom ? '50%' : '40%'} minSize={40}>
              <Inspector outline={outline} onLeave={onLeave} />
            </Panel>
          </>
        )}
      </Group>
    </div>
  );
}
