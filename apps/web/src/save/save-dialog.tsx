import { skipToken, useQuery } from '@tanstack/react-query';
import { type ReactNode, useEffect, useState } from 'react';
import { trpc } from '../api/client.ts';
import { errorCode } from '../api/error-message.ts';
import type { DialogProps } from '../app/feature.ts';
import { setBase, useDocument } from '../document/document-store.ts';
import { editsSettled } from '../document/edit-queue.ts';
import { revealInCode } from '../document/view-store.ts';
import { Button } from '../ui/button.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { Notice } from '../ui/notice.tsx';
import { Loading } from '../ui/progress.tsx';
import { useAnalysis } from '../worker/analysis-store.ts';
import { MergeStep } from './merge-step.tsx';
import { SaveForm } from './save-form.tsx';

/** Finds out what stands between the draft and a new version, and shows the step for that. */
export default function SaveDialog({ onClose }: DialogProps): ReactNode {
  const { text, base, schemas } = useDocument();
  const analysis = useAnalysis();
  const stored = useQuery(
    trpc.contracts.get.queryOptions(base ? { contract: base.contractId } : skipToken, { refetchOnMount: 'always' }),
  );
  const [isSettled, setSettled] = useState(false);
  useEffect(() => void editsSettled().then(() => setSettled(true)), []);

  if (!isSettled || analysis.text !== text || analysis.status === 'pending' || (base && !stored.isFetchedAfterMount)) {
    return (
      <Dialog title="Save version" onClose={onClose} className="min-h-40">
        <Loading />
      </Dialog>
    );
  }
  if (analysis.status === 'broken') {
    const [problem] = analysis.problems;
    function showProblem(): void {
      onClose();
      revealInCode(problem?.path ?? [], problem);
    }
    return (
      <Obstacle
        key="broken"
        onClose={onClose}
        title="The contract has an error, so it cannot be saved yet"
        action={{ label: 'Show in Code', run: showProblem }}
      >
        {problem && `Line ${problem.line}: ${problem.msg}`}
      </Obstacle>
    );
  }
  const contract = stored.data;
  const isGone = errorCode(stored.error) === 'NOT_FOUND';
  if (base && (isGone || contract?.archivedAt)) {
    return (
      <Obstacle
        key="gone"
        onClose={onClose}
        title={isGone ? 'The contract that this draft came from is not open to you' : 'This contract is archived'}
        action={{ label: 'Save as a new contract', run: () => setBase(undefined) }}
      >
        {isGone
          ? 'It is on another server, or in a workspace that you are not in.'
          : 'Restore it from the library to add versions to it.'}{' '}
        Your draft is safe.
      </Obstacle>
    );
  }
  const source = { text, schemas };
  if (base && contract && contract.latestVersion !== base.version) {
    return <MergeStep base={base} latestVersion={contract.latestVersion} source={source} onClose={onClose} />;
  }
  const { name = 'Untitled', version: declared } = analysis.summary ?? {};
  return (
    <SaveForm name={name} declared={declared} source={source} base={base} policy={contract?.policy} onClose={onClose} />
  );
}

interface ObstacleProps extends DialogProps {
  readonly title: string;
  readonly action: { readonly label: string; run(): void };
  readonly children: ReactNode;
}

function Obstacle({ title, action, onClose, children }: ObstacleProps): ReactNode {
  const footer = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button variant="primary" autoFocus onClick={action.run}>
        {action.label}
      </Button>
    </>
  );
  return (
    <Dialog title="Save version" onClose={onClose} footer={footer}>
      <Notice tone="bad" title={title}>
        {children}
      </Notice>
    </Dialog>
  );
}
