import { KeyRound } from 'lucide-react';
import type { ReactNode } from 'react';
import { themes } from '../account/account-menu.tsx';
import { authRequest, visitProvider } from '../account/auth-requests.ts';
import { type Account, useSession } from '../account/use-account.ts';
import { useChange } from '../api/use-change.ts';
import { chooseTheme, useTheme } from '../theme/theme-store.ts';
import { Button } from '../ui/button.tsx';
import { Field } from '../ui/field.tsx';
import { Input } from '../ui/input.tsx';
import { Segmented } from '../ui/tabs.tsx';
import { toast } from '../ui/toast.ts';
import { InlineForm, Section } from './section.tsx';

export function AccountSettings({ account }: { readonly account: Account }): ReactNode {
  const theme = useTheme((state) => state.choice);
  const rename = useChange(
    (values: object) => authRequest('update-user', values),
    () => toast.success('Your name was changed.'),
  );
  const changePassword = useChange(
    (values: object) => authRequest('change-password', { ...values, revokeOtherSessions: true }),
    () => toast.success('Your password was changed.'),
  );
  return (
    <>
      <Section title="Profile" description="Your name appears on the versions that you save and on your comments.">
        <InlineForm onSubmit={(values) => rename.mutate(values)}>
          <Field label="E-mail" className="min-w-40 flex-1">
            <Input readOnly value={account.email} className="bg-subtle text-muted" />
          </Field>
          <Field label="Name" className="min-w-40 flex-1">
            <Input name="name" required maxLength={100} defaultValue={account.name} />
          </Field>
          <Button type="submit" busy={rename.isPending} className="w-34">
            Change name
          </Button>
        </InlineForm>
      </Section>
      <Section title="Password" description="Changing it signs you out everywhere else.">
        <InlineForm onSubmit={(values, form) => changePassword.mutate(values, { onSuccess: () => form.reset() })}>
          <Field label="Current password" className="min-w-40 flex-1">
            <Input name="currentPassword" type="password" required autoComplete="current-password" />
          </Field>
          <Field label="New password" className="min-w-40 flex-1">
            <Input name="newPassword" type="password" required minLength={8} autoComplete="new-password" />
          </Field>
          <Button type="submit" busy={changePassword.isPending} className="w-34">
            Change password
          </Button>
        </InlineForm>
      </Section>
      <SingleSignOn />
      <Section title="Theme" description="For this browser.">
        <Segmented label="Theme" value={theme} onValueChange={chooseTheme} options={themes} />
      </Section>
    </>
  );
}

function SingleSignOn(): ReactNode {
  const oidc = useSession()?.oidc;
  const link = useChange(() => visitProvider('link-social'));
  if (!oidc) return null;
  const description = oidc.linked
    ? `You can sign in with ${oidc.name}.`
    : `Link this account to sign in with ${oidc.name}. Your address there must be the one above.`;
  return (
    <Section title="Single sign-on" description={description}>
      {!oidc.linked && (
        <Button icon={KeyRound} className="self-start" busy={link.isPending} onClick={() => link.mutate()}>
          Link {oidc.name}
        </Button>
      )}
    </Section>
  );
}
