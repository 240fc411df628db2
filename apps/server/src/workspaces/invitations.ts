import { and, eq, gt, isNull, or, type SQL, sql } from 'drizzle-orm';
import type { User } from '../access/caller.ts';
import { hashToken } from '../access/secret-token.ts';
import { recordActivity } from '../activity/record-activity.ts';
import type { Queries } from '../database/database.ts';
import { invitations, members } from '../database/schema.ts';
import { type Workspace, workspacesOf } from './membership.ts';

export const deadInvitation = 'This invitation is wrong, used or expired. Ask for a new one.';

export const isOpen = and(isNull(invitations.takenBy), gt(invitations.expiresAt, sql`now()`));

export function hasToken(token: string): SQL {
  return eq(invitations.tokenHash, hashToken(token));
}

/** Sets an invitation aside for one address, in one statement so that only one of two racing people gets it. */
export async function takeInvitation(
  db: Queries,
  token: string,
  email: string,
): Promise<typeof invitations.$inferSelect | undefined> {
  const [invitation] = await db
    .update(invitations)
    .set({ takenBy: email })
    .where(
      and(
        hasToken(token),
        gt(invitations.expiresAt, sql`now()`),
        or(isNull(invitations.takenBy), eq(invitations.takenBy, email)),
      ),
    )
    .returning();
  return invitation;
}

export async function acceptInvitation(tx: Queries, token: string, user: User): Promise<Workspace | undefined> {
  const [known] = await tx.select({ workspaceId: invitations.workspaceId }).from(invitations).where(hasToken(token));
  // A member who opens the link, to check it or for a second time, does not use it up.
  const [joined] = known ? await workspacesOf(tx, user.id, known.workspaceId) : [];
  if (joined) return joined;

  const invitation = await takeInvitation(tx, token, user.email);
  if (!invitation) return undefined;
  const { id, workspaceId, role } = invitation;
  await tx.insert(members).values({ workspaceId, userId: user.id, role }).onConflictDoNothing();
  // Ending it now keeps a member who is later removed from coming back with it.
  await tx
    .update(invitations)
    .set({ expiresAt: new Date(0) })
    .where(eq(invitations.id, id));
  await recordActivity(tx, { caller: { user }, workspaceId }, 'member.joined', `joined with the ${role} role`);
  return (await workspacesOf(tx, user.id, workspaceId))[0];
}
