import { queryClient } from '../api/client.ts';
import { unreachableMessage } from '../api/error-message.ts';
import { preferences } from '../app/preferences.ts';
import { closeDraft, useOpenDraft } from '../drafts/draft-session.ts';
import { shelvedDrafts, unshelve } from '../drafts/draft-shelf.ts';
import { analyseDocument } from '../worker/follow-document.ts';
import { type Account, refreshSession } from './use-account.ts';

const plainRefusals: Readonly<Record<string, string>> = {
  INVALID_EMAIL_OR_PASSWORD: 'That e-mail address and password do not match an account.',
  INVALID_PASSWORD: 'That is not your current password.',
  USER_ALREADY_EXISTS_USE_ANOTHER_EMAIL: 'There is already an account with that e-mail address. Sign in instead.',
  CREDENTIAL_ACCOUNT_NOT_FOUND: 'This account signs in through your organisation, so it has no password here.',
};

/** `code` is a setup code or an invitation's token. */
export async function authRequest<Answer>(action: string, body: object, code?: string): Promise<Answer> {
  const headers = {
    'content-type': 'application/json',
    ...(code ? { 'x-covenant-code': encodeURIComponent(code) } : {}),
  };
  const response = await fetch(`/api/auth/${action}`, { method: 'POST', headers, body: JSON.stringify(body) }).catch(
    () => undefined,
  );
  const answer = await response?.json().catch(() => undefined);
  if (response?.ok && answer !== undefined) return answer;
  throw new Error(plainRefusals[answer?.code] ?? answer?.message ?? unreachableMessage);
}

export async function signInWith(
  action: 'sign-in/email' | 'sign-up/email',
  credentials: object,
  code?: string,
): Promise<Account> {
  await authRequest(action, credentials, code);
  const { user } = await refreshSession();
  if (!user) throw new Error('The browser did not keep the sign-in. Allow cookies for this site, then try again.');
  preferences.setItem('has-account', 'yes');
  void queryClient.invalidateQueries();
  void useOpenDraft.getState().keeper?.upload();
  // References to saved contracts can now be fetched.
  analyseDocument();
  return user;
}

/** Leaves for the identity provider, which sends the user back to this address. */
export async function visitProvider(action: 'sign-in/social' | 'link-social', code?: string): Promise<void> {
  const here = location.pathname + location.search;
  const request = { provider: 'oidc', callbackURL: here, errorCallbackURL: location.pathname };
  location.assign((await authRequest<{ url: string }>(action, request, code)).url);
}

/** Drafts that the account also holds leave this browser, so that its next user does not find them. */
export async function signOut(): Promise<void> {
  const { keeper } = useOpenDraft.getState();
  await keeper?.upload();
  await authRequest('sign-out', {});
  closeDraft();
  for (const draft of await shelvedDrafts()) {
    if (draft.remote?.stamp === draft.stamp || draft.text === draft.base?.text) await unshelve(draft.id);
  }
  location.assign('/');
}
