import { useMutation, useQuery } from '@tanstack/react-query';
import { KeyRound } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { QueryView } from '../api/query-view.tsx';
import { Button } from '../ui/button.tsx';
import { Field } from '../ui/field.tsx';
import { Input } from '../ui/input.tsx';
import { Notice } from '../ui/notice.tsx';
import { signInWith, visitProvider } from './auth-requests.ts';
import { type Account, type Session, sessionQuery } from './use-account.ts';

interface SignInFormProps {
  /** A setup code or an invitation's token, which lets its holder sign up. */
  readonly code?: string | undefined;
  /** Opens at sign-up where the server allows that. */
  readonly expectsNewcomer?: boolean;
  readonly onDone: (account: Account) => void;
}

export function SignInForm(props: SignInFormProps): ReactNode {
  return (
    <QueryView query={useQuery(sessionQuery)}>{(session) => <Credentials session={session} {...props} />}</QueryView>
  );
}

function Credentials({ session, code, expectsNewcomer, onDone }: SignInFormProps & { session: Session }): ReactNode {
  const first = session.signUp === 'first' || session.signUp === 'setup-code';
  const maySignUp = session.signUp !== 'closed' || code !== undefined;
  const [wantsAccount, setWantsAccount] = useState(expectsNewcomer);
  const signingUp = first || (maySignUp && wantsAccount);

  const submit = useMutation({
    mutationFn: (form: FormData) => {
      const { code: typedCode, ...credentials } = Object.fromEntries(form);
      return signInWith(
        signingUp ? 'sign-up/email' : 'sign-in/email',
        credentials,
        code ?? typedCode?.toString().trim(),
      );
    },
    onSuccess: onDone,
  });
  const provider = useMutation({ mutationFn: () => visitProvider('sign-in/social', code) });
  const error = submit.error ?? provider.error;

  return (
    <form
      className="flex flex-col gap-3"
      onSubmit={(event) => {
        event.preventDefault();
        event.stopPropagation();
        submit.mutate(new FormData(event.currentTarget));
      }}
    >
      {first && <Notice>This is the first account on this server, so it will be the administrator.</Notice>}
      {session.signUp === 'setup-code' && !code && (
        <Field label="Setup code" hint="The server printed it when it started.">
          <Input name="code" required className="h-9 font-mono" />
        </Field>
      )}
      {signingUp && (
        <Field label="Name">
          <Input name="name" required maxLength={100} autoComplete="name" autoFocus className="h-9" />
        </Field>
      )}
      <Field label="E-mail">
        <Input name="email" type="email" required autoComplete="email" autoFocus={!signingUp} className="h-9" />
      </Field>
      <Field label="Password" hint={signingUp && 'At least 8 characters.'}>
        <Input
          name="password"
          type="password"
          required
          minLength={signingUp ? 8 : undefined}
          autoComplete={signingUp ? 'new-password' : 'current-password'}
          className="h-9"
        />
      </Field>
      {error && <Notice tone="bad">{error.message}</Notice>}
      <Button type="submit" variant="primary" size="lg" busy={submit.isPending} className="mt-1">
        {signingUp ? 'Create account' : 'Sign in'}
      </Button>
      {session.oidc && (
        <Button size="lg" icon={KeyRound} busy={provider.isPending} onClick={() => provider.mutate()}>
          Continue with {session.oidc.name}
        </Button>
      )}
      {!maySignUp && (
        <p className="text-center text-faint text-xs">
          New here? Ask a workspace’s owner for an invitation. If you forgot your password, this server’s administrator
          can reset it.
        </p>
      )}
      {maySignUp && !first && (
        <Button
          variant="ghost"
          className="self-center"
          onClick={() => {
            submit.reset();
            setWantsAccount(!signingUp);
          }}
        >
          {signingUp ? 'I already have an account' : 'I need an account'}
        </Button>
      )}
    </form>
  );
}
