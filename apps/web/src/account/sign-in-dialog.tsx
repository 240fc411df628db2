import type { ReactNode } from 'react';
import { preferences } from '../app/preferences.ts';
import { useOpenDraft } from '../drafts/draft-session.ts';
import { Dialog } from '../ui/dialog.tsx';
import { SignInForm } from './sign-in-form.tsx';
import type { Account } from './use-account.ts';

interface SignInDialogProps {
  readonly reason: string | undefined;
  readonly onDone: (account: Account | undefined) => void;
}

export function SignInDialog({ reason, onDone }: SignInDialogProps): ReactNode {
  const hasDraft = useOpenDraft(({ state }) => state !== undefined);
  const description = reason && `You need an account ${reason}.${hasDraft ? ' Your draft stays as it is.' : ''}`;
  return (
    <Dialog title="Your Covenant account" description={description} size="sm" onClose={() => onDone(undefined)}>
      <SignInForm
        expectsNewcomer={reason !== undefined && hasDraft && !preferences.getItem('has-account')}
        onDone={onDone}
      />
    </Dialog>
  );
}
