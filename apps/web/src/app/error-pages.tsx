import { type ErrorComponentProps, Link, useRouter } from '@tanstack/react-router';
import { Compass, FileQuestion, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { requireAccount } from '../account/require-account.ts';
import { useAccount } from '../account/use-account.ts';
import { errorMessage } from '../api/error-message.ts';
import { Button } from '../ui/button.tsx';
import { EmptyState } from '../ui/empty-state.tsx';
import { RetryButton } from './boundaries.tsx';
import { Page } from './page.tsx';

export function StartLink(): ReactNode {
  return (
    <Button asChild>
      <Link to="/">Go to the start page</Link>
    </Button>
  );
}

export function NotFoundPage(): ReactNode {
  return (
    <Page title="Not found">
      <EmptyState icon={Compass} title={<h1>There is no page at this address</h1>} action={<StartLink />}>
        Check that the whole link was copied.
      </EmptyState>
    </Page>
  );
}

export function MissingDraftPage(): ReactNode {
  const router = useRouter();
  const account = useAccount();
  async function signIn(): Promise<void> {
    if (await requireAccount()) await router.invalidate();
  }
  const actions = (
    <>
      {!account && (
        <Button variant="primary" onClick={signIn}>
          Sign in
        </Button>
      )}
      <StartLink />
    </>
  );
  return (
    <Page title="Draft not found">
      <EmptyState icon={FileQuestion} title={<h1>This draft is not here</h1>} action={actions}>
        A draft is private to the browser and the account that made it. To show a contract to someone else, save a
        version and use Share.
      </EmptyState>
    </Page>
  );
}

export function RouteErrorPage({ error }: ErrorComponentProps): ReactNode {
  const router = useRouter();
  const actions = (
    <>
      <RetryButton error={error} retry={() => void router.invalidate()} />
      <StartLink />
    </>
  );
  return (
    <Page title="Cannot open">
      <EmptyState icon={TriangleAlert} title={<h1>This page cannot be opened</h1>} action={actions}>
        {errorMessage(error)}
      </EmptyState>
    </Page>
  );
}
