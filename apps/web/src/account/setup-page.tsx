import { Navigate, useLocation } from '@tanstack/react-router';
import type { ReactNode } from 'react';
import { Page } from '../app/page.tsx';
import { toast } from '../ui/toast.ts';
import { SignInForm } from './sign-in-form.tsx';
import { useSession } from './use-account.ts';
import { WelcomeCard } from './welcome-card.tsx';

/** Where the link that a new server prints leads. Its setup code is in the hash, which no log sees. */
export default function SetupPage(): ReactNode {
  const session = useSession();
  const { hash } = useLocation();
  if (session?.signUp === 'open' || session?.signUp === 'closed') return <Navigate to="/" replace />;
  return (
    <Page title="Set up">
      <WelcomeCard title="Set up Covenant" description="Create your account, then invite your team from Settings.">
        <SignInForm code={hash || undefined} onDone={() => toast.success('This server is set up.')} />
      </WelcomeCard>
    </Page>
  );
}
