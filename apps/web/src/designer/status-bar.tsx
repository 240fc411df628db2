import { ChevronUp, CircleCheck, CircleX, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { showOverlay } from '../commands/command-store.ts';
import { useView } from '../document/view-store.ts';
import { DraftStatus } from '../drafts/draft-status.tsx';
import { Button } from '../ui/button.tsx';
import { cn } from '../ui/cn.ts';
import { Kbd } from '../ui/kbd.tsx';
import { useAnalysis } from '../worker/analysis-store.ts';
import { toggleProblems } from './designer-commands.ts';

export function StatusBar(): ReactNode {
  const problems = useAnalysis((state) => state.problems);
  const open = useView((state) => state.problemsOpen);
  const [first] = problems;
  const hasError = problems.some(({ severity }) => severity === 'error');
  const [Icon, colour] = hasError ? [CircleX, 'text-bad'] : first ? [TriangleAlert, 'text-warn'] : [CircleCheck, ''];
  return (
    <footer className="flex h-8 shrink-0 items-center gap-2 border-t bg-canvas px-2 text-xs">
      <Button variant="ghost" size="sm" className="gap-1.5" aria-expanded={open} onClick={toggleProblems}>
        <Icon className={cn('size-3.5', colour)} aria-hidden />
        Problems <span className="tabular-nums">{problems.length}</span>
        <ChevronUp className={cn('size-3', open && 'rotate-180')} aria-hidden />
      </Button>
      <p className="min-w-0 flex-1 truncate text-muted">{!open && first && `Line ${first.line}: ${first.msg}`}</p>
      <DraftStatus />
      <Button variant="ghost" size="sm" className="gap-1.5 max-md:hidden" onClick={() => showOverlay('palette')}>
        Commands <Kbd shortcut="mod+k" />
      </Button>
    </footer>
  );
}
