import { useEffect } from 'react';
import { toast } from '../ui/toast.ts';

const arrival = new URLSearchParams(location.search).get('error');

/** Says so when the identity provider has sent the user back without signing them in. */
export function useSignInReturn(): void {
  useEffect(() => {
    if (arrival === null) return;
    // Anyone can put words in an address, so only what looks like an error code is shown.
    const code = /^\w{1,60}$/.test(arrival) ? ` (${arrival.replaceAll('_', ' ').toLowerCase()})` : '';
    toast.error(`Single sign-on did not succeed${code}.`, {
      description: 'If you are new here, ask a workspace’s owner for an invitation.',
      duration: 20_000,
    });
  }, []);
}
