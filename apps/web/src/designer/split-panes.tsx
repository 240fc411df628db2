import { type ReactNode, useSyncExternalStore } from 'react';
import { Group, Panel, Separator, useDefaultLayout } from 'react-resizable-panels';
import { preferences } from '../app/preferences.ts';
import { type Side, showPane, useView } from '../document/view-store.ts';
import { TabList, Tabs } from '../ui/tabs.tsx';
import { ModelPicker } from './model-picker.tsx';
import { Pane } from './pane.tsx';
import { paneLooks, panesOn } from './panes.ts';

const narrow = matchMedia('(max-width: 760px)');

function watchWidth(onChange: () => void): () => void {
  narrow.addEventListener('change', onChange);
  return () => narrow.removeEventListener('change', onChange);
}

export function SplitPanes(): ReactNode {
  const { defaultLayout, onLayoutChanged } = useDefaultLayout({ id: 'designer', storage: preferences });
  const stacked = useSyncExternalStore(watchWidth, () => narrow.matches);
  return (
    <Group
      orientation={stacked ? 'vertical' : 'horizontal'}
      defaultLayout={defaultLayout}
      onLayoutChanged={onLayoutChanged}
      className="min-w-0 flex-1"
    >
      <Panel id="editors" defaultSize="52%" minSize="20%">
        <SidePanes side="left" label="Edit the contract" />
      </Panel>
      <Separator
        aria-label="Resize the panes"
        className="z-10 min-h-px min-w-px bg-line outline-none focus-visible:bg-accent focus-visible:ring-1 focus-visible:ring-accent data-[separator=active]:bg-accent data-[separator=hover]:bg-accent"
      />
      <Panel id="previews" minSize="20%">
        <SidePanes side="right" label="Preview the contract">
          <ModelPicker />
        </SidePanes>
      </Panel>
    </Group>
  );
}

interface SidePanesProps {
  readonly side: Side;
  readonly label: string;
  readonly children?: ReactNode;
}

function SidePanes({ side, label, children }: SidePanesProps): ReactNode {
  const shown = useView((state) => state[side]);
  const panes = panesOn(side);
  return (
    <Tabs value={shown} onValueChange={showPane} className="h-full overflow-hidden">
      <TabList label={label} tabs={panes.map((value) => ({ value, label: paneLooks[value].label }))}>
        {children}
      </TabList>
      {panes.map((id) => (
        <Pane key={id} id={id} visible={id === shown} />
      ))}
    </Tabs>
  );
}
