import type { Database } from '../database/database.ts';
import { coalesce } from '../http/coalesce.ts';
import type { ContractGrant } from './access.ts';

const grantsHeld = 1000;

/**
 * Spares a flood of like requests its lookups, and never answers otherwise than a lookup would. A token's grant is kept
 * only while nothing at all has been committed, which is known only of the embedded database.
 */
export function rememberGrants({
  embedded,
}: Database): (key: string, lookUp: () => Promise<ContractGrant>) => ContractGrant | Promise<ContractGrant> {
  const shared = coalesce<ContractGrant>();
  if (!embedded) return shared;
  const held = new Map<string, { readonly grant: ContractGrant; readonly mark: number; readonly until: number }>();
  return (key, lookUp) => {
    const known = held.get(key);
    if (known?.mark === embedded.commitMark() && Date.now() < known.until) return known.grant;
    return shared(key, async () => {
      const mark = embedded.commitMark();
      const grant = await lookUp();
      const { token } = grant.caller;
      if (held.size >= grantsHeld) held.clear();
      if (token) held.set(key, { grant, mark, until: token.expiresAt?.getTime() ?? Number.POSITIVE_INFINITY });
      return grant;
    });
  };
}
