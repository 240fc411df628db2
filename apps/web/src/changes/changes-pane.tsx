import { diffToMarkdown, nextVersion } from '@covenant/compat/policy';
import { CircleCheck, GitCompareArrows } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { saveVersion } from '../designer/designer-commands.ts';
import { type BaseVersion, useDocument } from '../document/document-store.ts';
import { Badge } from '../ui/badge.tsx';
import { Button } from '../ui/button.tsx';
import { CopyButton } from '../ui/copy-button.tsx';
import { EmptyState } from '../ui/empty-state.tsx';
import { Toolbar } from '../ui/toolbar.tsx';
import { useAnalysis } from '../worker/analysis-store.ts';
import { type DiffMode, DiffModeSwitch, DiffSummary, TextChanges } from './diff-view.tsx';
import { useBaseSource, useDiff } from './use-diff.ts';

export default function ChangesPane(): ReactNode {
  const base = useDocument((state) => state.base);
  const text = useAnalysis((state) => state.good?.text);
  if (!base) {
    return (
      <EmptyState
        icon={GitCompareArrows}
        title="Nothing to compare with yet"
        action={<Button onClick={saveVersion}>Save a first version</Button>}
      >
        Once a version is saved, each edit shows here with whom it would break, and a record that proves it.
      </EmptyState>
    );
  }
  if (text === undefined || text === base.text) {
    return (
      <EmptyState icon={CircleCheck} title={`No changes since ${base.version}`}>
        Edit the contract, and each change shows here with whom it would break.
      </EmptyState>
    );
  }
  return <DraftChanges base={base} text={text} />;
}

function DraftChanges({ base, text }: { readonly base: BaseVersion; readonly text: string }): ReactNode {
  const [mode, setMode] = useState<DiffMode>('changes');
  const state = useDiff(useBaseSource());
  const diff = state.data;
  return (
    <>
      <Toolbar>
        <span className="truncate text-muted">Since {base.version}</span>
        {diff && diff.bump !== 'none' && (
          <Badge tone="accent">
            {diff.bump} change: {nextVersion(base.version, diff.bump)}
          </Badge>
        )}
        <span className="flex-1" />
        {diff && (
          <CopyButton
            text={diffToMarkdown(diff, { before: base.version, after: 'draft' })}
            label="Copy as Markdown"
            iconOnly
          />
        )}
        <DiffModeSwitch value={mode} onValueChange={setMode} />
      </Toolbar>
      {mode === 'text' ? <TextChanges before={base.text} after={text} /> : <DiffSummary state={state} />}
    </>
  );
}
