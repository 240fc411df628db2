import { create } from 'zustand';
import { errorCode } from '../api/error-message.ts';
import { type Account, loadSession, refreshSession } from './use-account.ts';

interface SignInRequest {
  /** Ends the sentence "You need an account …". */
  readonly reason: string | undefined;
  readonly answer: PromiseLike<Account | undefined>;
  settle(account: Account | undefined): void;
}

export const useSignInRequest = create<{ readonly request?: SignInRequest | undefined }>(() => ({}));

/** Asks the user to sign in or up, unless they have. Gives `undefined` if they decline. */
export async function requireAccount(reason?: string): Promise<Account | undefined> {
  // If the server is out of reach, the dialog says so.
  const session = await loadSession().catch(() => undefined);
  if (session?.user) return session.user;
  const open = useSignInRequest.getState().request;
  if (open) return open.answer;
  let resolve: (account: Account | undefined) => void;
  const answer = new Promise<Account | undefined>((settle) => {
    resolve = settle;
  });
  function settle(account: Account | undefined): void {
    useSignInRequest.setState({ request: undefined });
    resolve(account);
  }
  useSignInRequest.setState({ request: { reason, answer, settle } });
  return answer;
}

/** Makes a call, and once more after a new sign-in if the old one had expired. */
export async function withAccount<T>(call: () => Promise<T>, reason = 'to go on'): Promise<T> {
  try {
    return await call();
  } catch (error) {
    if (errorCode(error) !== 'UNAUTHORIZED') throw error;
    await refreshSession();
    if (!(await requireAccount(reason))) throw error;
    return call();
  }
}
