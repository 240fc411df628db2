import { Link } from '@tanstack/react-router';
import { Download, History, Link as LinkIcon, Redo2, Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { useSession } from '../account/use-account.ts';
import { AppBar, Trail } from '../app/app-bar.tsx';
import { usePageTitle } from '../app/page.tsx';
import { CommentsButton } from '../comments/comments-button.tsx';
import { redo, undo, useDocument } from '../document/document-store.ts';
import { openDialog } from '../document/view-store.ts';
import { isEdited } from '../drafts/stored-draft.ts';
import { UsedByButton } from '../library/used-by.tsx';
import { Badge } from '../ui/badge.tsx';
import { Button, IconButton } from '../ui/button.tsx';
import { Tooltip } from '../ui/tooltip.tsx';
import { useAnalysis } from '../worker/analysis-store.ts';
import { ContractMenu } from './contract-menu.tsx';
import { makeCopy, saveVersion, share } from './designer-commands.ts';

const wordOnWideScreens = 'max-lg:sr-only';

export function DesignerHeader(): ReactNode {
  const name = useAnalysis((state) => state.summary?.name ?? (state.status === 'pending' ? '' : 'Untitled'));
  const version = useDocument((state) => state.base?.version);
  const contractId = useDocument((state) => state.base?.contractId);
  const edited = useDocument(isEdited);
  usePageTitle(name);
  return (
    <AppBar actions={<Actions />}>
      <Trail>
        <h1 className="ml-1.5 truncate font-medium">{name}</h1>
      </Trail>
      <ContractMenu />
      <Badge className="tabular-nums max-sm:hidden">
        {version ? `${version}${edited ? ' · edited' : ''}` : 'Draft'}
      </Badge>
      {contractId && <UsedByButton contractId={contractId} />}
    </AppBar>
  );
}

function Actions(): ReactNode {
  const canUndo = useDocument((state) => state.history.past.length > 0);
  const canRedo = useDocument((state) => state.history.future.length > 0);
  const base = useDocument((state) => state.base);
  const isViewer = useSession()?.workspaces.find(({ id }) => id === base?.workspaceId)?.role === 'viewer';
  return (
    <>
      <IconButton icon={Undo2} label="Undo" shortcut="mod+z" disabled={!canUndo} onClick={undo} />
      <IconButton icon={Redo2} label="Redo" shortcut="mod+shift+z" disabled={!canRedo} onClick={redo} />
      <span aria-hidden className="mx-1 h-4 border-l" />
      {base && (
        <>
          <CommentsButton contractId={base.contractId} />
          <Button asChild variant="ghost" icon={History}>
            <Link to="/contracts/$contractId/history" params={{ contractId: base.contractId }}>
              <span className={wordOnWideScreens}>History</span>
            </Link>
          </Button>
        </>
      )}
      {!isViewer && (
        <Button variant="ghost" icon={LinkIcon} onClick={share}>
          <span className={wordOnWideScreens}>Share</span>
        </Button>
      )}
      <Button variant="ghost" icon={Download} className="mr-1" onClick={() => openDialog('export')}>
        <span className={wordOnWideScreens}>Export</span>
      </Button>
      {isViewer ? (
        <Tooltip content="As a viewer you can try out changes, but not save versions of this contract.">
          <Button onClick={makeCopy}>Make a copy</Button>
        </Tooltip>
      ) : (
        <Button variant="primary" onClick={saveVersion}>
          Save version
        </Button>
      )}
    </>
  );
}
