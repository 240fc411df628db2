import type { Grant } from '../access/access.ts';
import type { Queries } from '../database/database.ts';
import { activity } from '../database/schema.ts';

export type Action =
  | `version.${'saved' | 'deprecated' | 'reinstated'}`
  | `contract.${'archived' | 'restored' | 'policy-set'}`
  | `${'share' | 'token' | 'invitation'}.${'created' | 'revoked'}`
  | `member.${'joined' | 'left' | 'removed' | 'role-set'}`
  | `workspace.${'created' | 'renamed'}`;

/** Call it in the transaction that does the deed. `summary` is a sentence without its subject. */
export async function recordActivity(
  tx: Queries,
  {
    caller,
    workspaceId,
    contract,
  }: Pick<Grant, 'caller' | 'workspaceId'> & { readonly contract?: { readonly id: string } },
  action: Action,
  summary: string,
): Promise<void> {
  await tx.insert(activity).values({
    workspaceId,
    contractId: contract?.id,
    actorId: caller.user.id,
    action,
    summary: caller.token ? `${summary}, with the token "${caller.token.name}"` : summary,
  });
}
