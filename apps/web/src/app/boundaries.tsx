import { CatchBoundary, type ErrorComponentProps } from '@tanstack/react-router';
import { TriangleAlert } from 'lucide-react';
import { type ReactNode, Suspense } from 'react';
import { errorMessage, isMissingCode } from '../api/error-message.ts';
import { Button } from '../ui/button.tsx';
import { EmptyState } from '../ui/empty-state.tsx';
import { Loading } from '../ui/progress.tsx';
import { toast } from '../ui/toast.ts';

/** A browser never asks again for a module that it failed to fetch, so only a reload helps with one. */
export function RetryButton({ error, retry }: { readonly error: unknown; readonly retry: () => void }): ReactNode {
  if (isMissingCode(error)) return <Button onClick={() => location.reload()}>Reload the page</Button>;
  return <Button onClick={retry}>Try again</Button>;
}

function PaneFailure({ error, reset }: ErrorComponentProps): ReactNode {
  return (
    <EmptyState
      icon={TriangleAlert}
      title="This view stopped working"
      action={<RetryButton error={error} retry={reset} />}
    >
      <p role="alert">{errorMessage(error)}</p>
      <p className="mt-1">Your contract and the other views are not affected.</p>
    </EmptyState>
  );
}

interface PaneBoundaryProps {
  /** The pane gets another try when this changes. */
  readonly resetKey: string;
  readonly children: ReactNode;
}

export function PaneBoundary({ resetKey, children }: PaneBoundaryProps): ReactNode {
  return (
    <CatchBoundary getResetKey={() => resetKey} errorComponent={PaneFailure}>
      <Suspense fallback={<Loading />}>{children}</Suspense>
    </CatchBoundary>
  );
}

interface DialogBoundaryProps {
  readonly onClose: () => void;
  readonly children: ReactNode;
}

/** A dialog that fails closes and says why, and the page beneath stays as it was. */
export function DialogBoundary({ onClose, children }: DialogBoundaryProps): ReactNode {
  function close(error: unknown): void {
    const action = isMissingCode(error) ? { label: 'Reload', onClick: () => location.reload() } : undefined;
    toast.error(errorMessage(error), { action });
    onClose();
  }
  return (
    <CatchBoundary getResetKey={() => ''} errorComponent={() => null} onCatch={close}>
      <Suspense>{children}</Suspense>
    </CatchBoundary>
  );
}
