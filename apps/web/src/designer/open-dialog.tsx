import { type ReactNode, useEffect } from 'react';
import { DialogBoundary } from '../app/boundaries.tsx';
import { features } from '../app/features.ts';
import { closeDialog, useView } from '../document/view-store.ts';

/** The dialog that the view asks for, if any. */
export function OpenDialog(): ReactNode {
  const id = useView((state) => state.dialog);
  const Content = id && features.dialogs[id];
  useEffect(() => closeDialog, []);
  return (
    Content && (
      <DialogBoundary key={id} onClose={closeDialog}>
        <Content onClose={closeDialog} />
      </DialogBoundary>
    )
  );
}
