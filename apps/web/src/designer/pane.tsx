import { CircleX } from 'lucide-react';
import { memo, type ReactNode, useEffect, useState } from 'react';
import { PaneBoundary } from '../app/boundaries.tsx';
import { features } from '../app/features.ts';
import { useDocument } from '../document/document-store.ts';
import { type PaneId, paneOn, revealInCode } from '../document/view-store.ts';
import { Button } from '../ui/button.tsx';
import { EmptyState } from '../ui/empty-state.tsx';
import { Loading } from '../ui/progress.tsx';
import { TabPanel } from '../ui/tabs.tsx';
import { useAnalysis } from '../worker/analysis-store.ts';
import { PaneVisibility } from './pane-visibility.ts';

/** A tab's content: mounted at its first visit, and kept from then on so that it loses no state. */
export function Pane({ id, visible }: { readonly id: PaneId; readonly visible: boolean }): ReactNode {
  const [visited, setVisited] = useState(visible);
  if (visible && !visited) setVisited(true);
  return (
    <TabPanel value={id} forceMount className="relative">
      {visited && (
        <PaneVisibility value={visible}>
          <PaneContent id={id} />
        </PaneVisibility>
      )}
    </TabPanel>
  );
}

const Feature = memo(function Feature({ id }: { readonly id: PaneId }): ReactNode {
  const Content = features.panes[id];
  return Content && <Content />;
});

// Text is broken in passing with almost every word that is typed.
const graceForBrokenText = 500;

function useLasting(condition: boolean): boolean {
  const [lasted, setLasted] = useState(false);
  useEffect(() => {
    if (!condition) return setLasted(false);
    const timer = setTimeout(() => setLasted(true), graceForBrokenText);
    return () => clearTimeout(timer);
  }, [condition]);
  return condition && lasted;
}

function PaneContent({ id }: { readonly id: PaneId }): ReactNode {
  const good = useAnalysis((state) => state.good);
  const broken = useAnalysis((state) => state.status === 'broken' && id !== 'code');
  const stale = useLasting(broken);
  if (!good && id !== 'code') return broken ? <NoContract /> : <Loading />;
  return (
    <>
      <div
        inert={stale && paneOn('left', id) !== undefined}
        data-stale={stale || undefined}
        className="@container flex min-h-0 flex-1 flex-col inert:opacity-60"
      >
        <PaneBoundary resetKey={good?.text ?? ''}>
          <Feature id={id} />
        </PaneBoundary>
      </div>
      {stale && <StaleCause />}
    </>
  );
}

function useCause(): { readonly words: string; readonly action: ReactNode } {
  const [problem] = useAnalysis((state) => state.problems);
  const readOnly = useDocument((state) => state.readOnly);
  if (!problem) return { words: '', action: undefined };
  return {
    words: `Line ${problem.line}: ${problem.msg}`,
    action: !readOnly && <Button onClick={() => revealInCode(problem.path, problem)}>Show in Code</Button>,
  };
}

function NoContract(): ReactNode {
  const { words, action } = useCause();
  return (
    <EmptyState icon={CircleX} title="The contract has an error" action={action}>
      {words}
    </EmptyState>
  );
}

function StaleCause(): ReactNode {
  const { words, action } = useCause();
  return (
    <div className="absolute inset-x-3 bottom-3 z-20 mx-auto flex max-w-xl animate-appear items-center gap-2.5 rounded-lg border bg-raised py-2 pr-2 pl-3 shadow-popup">
      <CircleX className="size-4 text-bad" aria-hidden />
      <div className="min-w-0 flex-1">
        <p className="font-medium">Showing the last contract that worked</p>
        <p className="line-clamp-2 break-words text-muted text-xs">{words}</p>
      </div>
      {action}
    </div>
  );
}
