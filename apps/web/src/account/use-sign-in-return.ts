import { useEffect } from 'react';
import { toast } from '../ui/toast.ts';

const arrival = new URLSearchParams(location.search).get('error');

const advice = new Map([
  ['sign_up_closed', 'If you are new here, ask a workspace’s owner for an invitation.'],
  ['invitation_invalid', 'The invitation is used or has expired. Ask for a new one.'],
  ['account_not_linked', 'Your address has an account here. Sign in with its password, then link it in Settings.'],
]);

/** Says so when the identity provider has sent the user back without signing them in. */
export function useSignInReturn(): void {
  useEffect(() => {
    if (arrival === null) return;
    // Anyone can put words in an address, so only what looks like an error code is shown.
    const code = /^\w{1,60}$/.test(arrival) ? ` (${arrival.replaceAll('_', ' ').toLowerCase()})` : '';
    toast.error(`Single sign-on did not succeed${code}.`, {
      description: advice.get(arrival.toLowerCase()),
      duration: 20_000,
    });
  }, []);
}
