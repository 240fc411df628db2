import type { ReactNode } from 'react';
import type { DialogProps } from '../app/feature.ts';
import { saveVersion } from '../designer/designer-commands.ts';
import { useDocument } from '../document/document-store.ts';
import { openDialog, useView } from '../document/view-store.ts';
import { isEdited } from '../drafts/stored-draft.ts';
import { Button } from '../ui/button.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { Notice } from '../ui/notice.tsx';
import { ShareLinksDialog } from './share-links-dialog.tsx';

async function saveThenShare(): Promise<void> {
  await saveVersion();
  if (useView.getState().dialog !== 'save') return;
  const { id } = useDocument.getState();
  const stop = useView.subscribe(({ dialog }) => {
    if (dialog === 'save') return;
    stop();
    const document = useDocument.getState();
    if (document.id === id && document.base) openDialog('share');
  });
}

/** Shares the contract that is open in the designer. */
export default function ShareDialog({ onClose }: DialogProps): ReactNode {
  const base = useDocument((state) => state.base);
  const edited = useDocument(isEdited);
  if (base) {
    return (
      <ShareLinksDialog contractId={base.contractId} onClose={onClose}>
        {edited && <Notice>Links show saved versions. Your changes since {base.version} are not in one yet.</Notice>}
      </ShareLinksDialog>
    );
  }
  const footer = (
    <Button variant="primary" onClick={saveThenShare}>
      Save version
    </Button>
  );
  return (
    <Dialog title="Save a version first" size="sm" onClose={onClose} footer={footer}>
      <p className="text-muted">
        A link shows a saved version, never your draft. Whoever has it can read the contract, test their own file and
        export, with no account.
      </p>
    </Dialog>
  );
}
