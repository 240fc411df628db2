// The one access check. Every query on a workspace's data starts from a grant or a link that was made here.
import { and, eq, gt, isNull, or, type SQL, sql } from 'drizzle-orm';
import { Refusal } from '../api/errors.ts';
import { idPattern } from '../api/inputs.ts';
import { type ContractRow, contractColumns } from '../contracts/contract-output.ts';
import type { Queries } from '../database/database.ts';
import { contracts, members, type Role, roles, shares } from '../database/schema.ts';
import type { Caller } from './caller.ts';

/** `take-part` is what any member does in person: comment, keep a token, see who else is there. */
export type Need = 'read' | 'take-part' | 'write' | 'manage';

export interface Grant {
  readonly caller: Caller;
  readonly workspaceId: string;
  readonly role: Role;
}

export interface ContractGrant extends Grant {
  readonly contract: ContractRow;
}

/** What a share link opens: one version of one contract. */
export interface LinkGrant {
  readonly contract: ContractRow;
  readonly version: string;
  readonly followsLatest: boolean;
  readonly expiresAt: Date | null;
}

const rules: Readonly<Record<Need, { readonly role: Role; readonly forTokens: boolean }>> = {
  read: { role: 'viewer', forTokens: true },
  'take-part': { role: 'viewer', forTokens: false },
  write: { role: 'editor', forTokens: true },
  manage: { role: 'owner', forTokens: false },
};

export function requireCaller(caller: Caller | undefined): Caller {
  if (!caller) throw new Refusal('UNAUTHORIZED', 'Sign in, or send an API token, to do that.');
  return caller;
}

export function requirePerson(caller: Caller): void {
  if (caller.token) throw new Refusal('FORBIDDEN', 'An API token cannot do that. Sign in to the web app.');
}

export function requireNeed({ caller, role }: Grant, need: Need): void {
  const rule = rules[need];
  if (!rule.forTokens) requirePerson(caller);
  if (roles.indexOf(role) < roles.indexOf(rule.role)) {
    throw new Refusal('FORBIDDEN', `That needs the ${rule.role} role in this workspace, and yours is ${role}.`);
  }
  if (need !== 'read' && caller.token?.readOnly) throw new Refusal('FORBIDDEN', 'This API token is read-only.');
}

function membershipOf({ user, token }: Caller): SQL | undefined {
  return and(eq(members.userId, user.id), token && eq(members.workspaceId, token.workspaceId));
}

/** Without an id: the token's workspace, or the one that the user joined first. */
export async function grantWorkspace(db: Queries, caller: Caller, id: string | undefined, need: Need): Promise<Grant> {
  const [row] = await db
    .select({ workspaceId: members.workspaceId, role: members.role })
    .from(members)
    .where(and(membershipOf(caller), id ? eq(members.workspaceId, id) : undefined))
    .orderBy(members.joinedAt)
    .limit(1);
  if (!row) {
    const message = id
      ? 'There is no such workspace, or you are not in it.'
      : 'You are in no workspace. Ask for an invitation.';
    throw new Refusal('NOT_FOUND', message);
  }
  const grant = { caller, ...row };
  requireNeed(grant, need);
  return grant;
}

/** A contract that the caller may not read is not found, like one that does not exist. */
export async function findContract(
  db: Queries,
  caller: Caller,
  idOrSlug: string,
  workspaceId?: string,
): Promise<ContractGrant | undefined> {
  const isId = idPattern.test(idOrSlug);
  // A slug means something within one workspace only.
  const within =
    workspaceId ??
    caller.token?.workspaceId ??
    (isId ? undefined : (await grantWorkspace(db, caller, undefined, 'read')).workspaceId);
  const [row] = await db
    .select({ contract: contractColumns, role: members.role })
    .from(contracts)
    .innerJoin(members, and(eq(members.workspaceId, contracts.workspaceId), membershipOf(caller)))
    .where(
      and(eq(isId ? contracts.id : contracts.slug, idOrSlug), within ? eq(contracts.workspaceId, within) : undefined),
    );
  return row && { caller, workspaceId: row.contract.workspaceId, ...row };
}

export async function grantContract(db: Queries, caller: Caller, idOrSlug: string, need: Need): Promise<ContractGrant> {
  const grant = await findContract(db, caller, idOrSlug);
  if (!grant) throw new Refusal('NOT_FOUND', `There is no contract "${idOrSlug}", or you have no access to it.`);
  requireNeed(grant, need);
  return grant;
}

export async function grantLink(db: Queries, token: string): Promise<LinkGrant> {
  const [row] = await db
    .select({ contract: contractColumns, pinned: shares.version, expiresAt: shares.expiresAt })
    .from(shares)
    .innerJoin(contracts, eq(contracts.id, shares.contractId))
    .where(
      and(
        eq(shares.token, token),
        isNull(shares.revokedAt),
        or(isNull(shares.expiresAt), gt(shares.expiresAt, sql`now()`)),
        isNull(contracts.archivedAt),
      ),
    );
  if (!row)
    throw new Refusal('NOT_FOUND', 'This link is wrong, has expired or was revoked. Ask its sender for a new one.');
  const { contract, pinned, expiresAt } = row;
  return { contract, version: pinned ?? contract.latestVersion, followsLatest: pinned === null, expiresAt };
}
