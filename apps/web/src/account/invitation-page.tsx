import { useMutation, useQuery } from '@tanstack/react-query';
import { useNavigate, useParams } from '@tanstack/react-router';
import { MailX } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import { api, trpc } from '../api/client.ts';
import { errorMessage } from '../api/error-message.ts';
import { StartLink } from '../app/error-pages.tsx';
import { Page } from '../app/page.tsx';
import { Button } from '../ui/button.tsx';
import { EmptyState } from '../ui/empty-state.tsx';
import { Notice } from '../ui/notice.tsx';
import { Loading } from '../ui/progress.tsx';
import { roles } from './roles.ts';
import { SignInForm } from './sign-in-form.tsx';
import { chooseWorkspace, refreshSession, useAccount } from './use-account.ts';
import { WelcomeCard } from './welcome-card.tsx';

export default function InvitationPage(): ReactNode {
  const { token } = useParams({ from: '/invite/$token' });
  const navigate = useNavigate();
  const account = useAccount();
  // Asked once: signing up uses the invitation, after which it would be reported as spent.
  const preview = useQuery(trpc.invitations.preview.queryOptions({ token }, { staleTime: 'static' }));
  const join = useMutation({
    mutationFn: async () => {
      chooseWorkspace((await api.invitations.accept.mutate({ token })).id);
      await refreshSession();
      await navigate({ to: '/contracts', replace: true });
    },
  });
  const invitation = preview.data;
  // Someone who signed up through the identity provider comes back having used it already.
  const mayHaveJoined = preview.isError && account !== undefined;
  const { mutate: tryToJoin } = join;
  useEffect(() => {
    if (mayHaveJoined) tryToJoin();
  }, [mayHaveJoined, tryToJoin]);

  return (
    <Page title="Invitation">
      {preview.isPending && <Loading />}
      {preview.error && (!mayHaveJoined || join.isError) && (
        <EmptyState icon={MailX} title={<h1>This invitation cannot be used</h1>} action={<StartLink />}>
          {errorMessage(preview.error)}
        </EmptyState>
      )}
      {invitation && (
        <WelcomeCard
          title={`Join ${invitation.workspace}`}
          description={`You are invited as ${invitation.role}, which lets you ${roles[invitation.role].may}.`}
        >
          {account ? (
            <Button variant="primary" size="lg" busy={join.isPending} onClick={() => join.mutate()}>
              <span className="truncate">Join as {account.email}</span>
            </Button>
          ) : (
            <SignInForm code={token} expectsNewcomer onDone={() => join.mutate()} />
          )}
          {join.error && (
            <Notice tone="bad" className="mt-3">
              {errorMessage(join.error)}
            </Notice>
          )}
        </WelcomeCard>
      )}
    </Page>
  );
}
