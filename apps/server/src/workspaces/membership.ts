import { and, eq, isNull, ne, type SQL } from 'drizzle-orm';
import type { Grant } from '../access/access.ts';
import type { User } from '../access/caller.ts';
import { recordActivity } from '../activity/record-activity.ts';
import { Refusal } from '../api/errors.ts';
import { onlyRow, type Queries } from '../database/database.ts';
import { invitations, members, type Role, tokens, users, workspaces } from '../database/schema.ts';

export interface Workspace {
  id: string;
  name: string;
  role: Role;
}

export async function workspacesOf(db: Queries, userId: string, only?: string): Promise<Workspace[]> {
  return db
    .select({ id: workspaces.id, name: workspaces.name, role: members.role })
    .from(members)
    .innerJoin(workspaces, eq(workspaces.id, members.workspaceId))
    .where(and(eq(members.userId, userId), only ? eq(workspaces.id, only) : undefined))
    .orderBy(members.joinedAt);
}

export async function createWorkspace(tx: Queries, user: User, name: string): Promise<Workspace> {
  const { id } = onlyRow(await tx.insert(workspaces).values({ name }).returning());
  await tx.insert(members).values({ workspaceId: id, userId: user.id, role: 'owner' });
  await recordActivity(tx, { caller: { user }, workspaceId: id }, 'workspace.created', 'created the workspace');
  return { id, name, role: 'owner' };
}

function isMember(workspaceId: string, userId: string): SQL | undefined {
  return and(eq(members.workspaceId, workspaceId), eq(members.userId, userId));
}

/** Gives a member another role, or none. Returns their name. */
export async function changeRole(
  tx: Queries,
  { workspaceId }: Grant,
  userId: string,
  role: Role | null,
): Promise<string> {
  // One change at a time, or two owners could each step down in the belief that the other stays.
  await tx.select({ id: workspaces.id }).from(workspaces).where(eq(workspaces.id, workspaceId)).for('no key update');
  const [member] = await tx
    .select({ name: users.name })
    .from(members)
    .innerJoin(users, eq(users.id, members.userId))
    .where(isMember(workspaceId, userId));
  if (!member) throw new Refusal('NOT_FOUND', 'This workspace has no such member.');

  if (role !== 'owner') {
    const otherOwners = and(
      eq(members.workspaceId, workspaceId),
      eq(members.role, 'owner'),
      ne(members.userId, userId),
    );
    if ((await tx.$count(members, otherOwners)) === 0) {
      throw new Refusal('CONFLICT', 'A workspace needs an owner. Make someone else an owner first.');
    }
    // An invitation made beforehand would be a way back in.
    await tx
      .delete(invitations)
      .where(
        and(eq(invitations.workspaceId, workspaceId), eq(invitations.createdBy, userId), isNull(invitations.takenBy)),
      );
  }
  if (role) {
    await tx.update(members).set({ role }).where(isMember(workspaceId, userId));
  } else {
    await tx.delete(tokens).where(and(eq(tokens.workspaceId, workspaceId), eq(tokens.userId, userId)));
    await tx.delete(members).where(isMember(workspaceId, userId));
  }
  return member.name;
}
