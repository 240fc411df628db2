import { ChevronDown, CopyPlus, FileDown, RotateCcw, Settings2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { setText, undo, useDocument } from '../document/document-store.ts';
import { downloadDocument } from '../document/download-document.ts';
import { openDialog } from '../document/view-store.ts';
import { isEdited } from '../drafts/stored-draft.ts';
import { IconButton } from '../ui/button.tsx';
import { Menu, MenuItem } from '../ui/menu.tsx';
import { toast } from '../ui/toast.ts';
import { makeCopy } from './designer-commands.ts';

export function ContractMenu(): ReactNode {
  const base = useDocument((state) => state.base);
  const edited = useDocument(isEdited);

  function discard(text: string): void {
    setText(text);
    toast('Your changes were discarded.', { action: { label: 'Undo', onClick: undo } });
  }

  return (
    <Menu trigger={<IconButton icon={ChevronDown} label="Contract actions" size="sm" />}>
      <MenuItem icon={FileDown} onSelect={downloadDocument}>
        Download the contract file
      </MenuItem>
      <MenuItem icon={CopyPlus} onSelect={makeCopy}>
        Make a copy
      </MenuItem>
      {base && (
        <>
          <MenuItem icon={Settings2} onSelect={() => openDialog('contract-settings')}>
            Contract settings
          </MenuItem>
          <MenuItem icon={RotateCcw} disabled={!edited} onSelect={() => discard(base.text)}>
            Discard changes since {base.version}
          </MenuItem>
        </>
      )}
    </Menu>
  );
}
