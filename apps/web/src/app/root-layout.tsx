import { Outlet } from '@tanstack/react-router';
import { lazy, type ReactNode } from 'react';
import { useSignInRequest } from '../account/require-account.ts';
import { SignInDialog } from '../account/sign-in-dialog.tsx';
import { useSignInReturn } from '../account/use-sign-in-return.ts';
import { appCommands } from '../commands/app-commands.ts';
import { showOverlay, useCommandStore, useCommands } from '../commands/command-store.ts';
import { useShortcuts } from '../commands/use-shortcuts.ts';
import { Toaster } from '../ui/toaster.tsx';
import { DialogBoundary } from './boundaries.tsx';

const overlays = {
  palette: lazy(() => import('../commands/palette.tsx')),
  shortcuts: lazy(() => import('../commands/shortcuts-dialog.tsx')),
};

function closeOverlay(): void {
  showOverlay(undefined);
}

export function RootLayout(): ReactNode {
  const overlay = useCommandStore((state) => state.overlay);
  const signIn = useSignInRequest((state) => state.request);
  const Overlay = overlay && overlays[overlay];
  useCommands(appCommands);
  useShortcuts();
  useSignInReturn();
  return (
    <div className="flex h-dvh flex-col">
      <Outlet />
      {Overlay && (
        <DialogBoundary key={overlay} onClose={closeOverlay}>
          <Overlay onClose={closeOverlay} />
        </DialogBoundary>
      )}
      {signIn && <SignInDialog reason={signIn.reason} onDone={signIn.settle} />}
      <Toaster />
    </div>
  );
}
