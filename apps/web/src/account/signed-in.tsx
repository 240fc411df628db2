import { useQuery } from '@tanstack/react-query';
import { LockKeyhole } from 'lucide-react';
import type { ReactNode } from 'react';
import { QueryView } from '../api/query-view.tsx';
import { Button } from '../ui/button.tsx';
import { EmptyState } from '../ui/empty-state.tsx';
import { requireAccount } from './require-account.ts';
import { type Account, sessionQuery } from './use-account.ts';

interface SignedInProps {
  /** Ends the sentence "Sign in …". */
  readonly reason: string;
  readonly children: (account: Account) => ReactNode;
}

/** The content of a page that needs an account, or the way to one. */
export function SignedIn({ reason, children }: SignedInProps): ReactNode {
  const action = (
    <Button variant="primary" onClick={() => requireAccount()}>
      Sign in
    </Button>
  );
  return (
    <QueryView query={useQuery(sessionQuery)}>
      {({ user }) =>
        user ? (
          children(user)
        ) : (
          <EmptyState icon={LockKeyhole} title={<h1>Sign in {reason}</h1>} action={action}>
            Designing and testing need no account. Saved versions, links and teams do.
          </EmptyState>
        )
      }
    </QueryView>
  );
}
