import { type ReactNode, useMemo } from 'react';
import { useCommands } from '../commands/command-store.ts';
import { CommentsPanel } from '../comments/comments-panel.tsx';
import { useDocument } from '../document/document-store.ts';
import { showPane, useView } from '../document/view-store.ts';
import { DataDrop } from './data-drop.tsx';
import { designerCommands } from './designer-commands.ts';
import { DesignerHeader } from './designer-header.tsx';
import { NewerVersionNotice } from './newer-version-notice.tsx';
import { OpenDialog } from './open-dialog.tsx';
import { ProblemsPanel } from './problems-panel.tsx';
import { RemarksNotice } from './remarks-notice.tsx';
import { SplitPanes } from './split-panes.tsx';
import { StatusBar } from './status-bar.tsx';
import { useViewAddress } from './use-view-address.ts';

export default function DesignerPage(): ReactNode {
  const documentId = useDocument((state) => state.id);
  const base = useDocument((state) => state.base);
  const problemsOpen = useView((state) => state.problemsOpen);
  const commentsOpen = useView((state) => state.commentsOpen);
  useCommands(useMemo(() => designerCommands(base?.contractId), [base?.contractId]));
  useViewAddress();
  return (
    <>
      <DesignerHeader />
      <main key={documentId} className="flex min-h-0 flex-1 flex-col bg-surface">
        <RemarksNotice />
        {base && <NewerVersionNotice base={base} />}
        <DataDrop onDropped={() => showPane('test-data')} className="flex min-h-0 flex-1">
          <SplitPanes />
          {base && commentsOpen && <CommentsPanel contractId={base.contractId} version={base.version} />}
        </DataDrop>
        {problemsOpen && <ProblemsPanel />}
      </main>
      <StatusBar />
      <OpenDialog />
    </>
  );
}
