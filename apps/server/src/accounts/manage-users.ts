import { randomUUID } from 'node:crypto';
import { hashPassword } from 'better-auth/crypto';
import { eq } from 'drizzle-orm';
import { type User, userColumns } from '../access/caller.ts';
import type { Database } from '../database/database.ts';
import { accounts, sessions, users } from '../database/schema.ts';
import { passwordLength } from './auth.ts';

export async function listUsers({ db }: Database): Promise<User[]> {
  return db.select(userColumns).from(users).orderBy(users.email);
}

/** Also signs the user out everywhere, and gives a password to an account that had only OIDC. */
export async function resetPassword({ db, transaction }: Database, email: string, newPassword: string): Promise<void> {
  const { least, most } = passwordLength;
  if (newPassword.length < least || newPassword.length > most)
    throw new Error(`A password has ${least} to ${most} characters.`);
  const [user] = await db.select({ id: users.id }).from(users).where(eq(users.email, email.trim().toLowerCase()));
  if (!user) throw new Error(`No account has the address ${email}. "covenant user list" shows those that exist.`);
  const password = await hashPassword(newPassword);
  await transaction(async (tx) => {
    await tx
      .insert(accounts)
      .values({ id: randomUUID(), userId: user.id, providerId: 'credential', accountId: user.id, password })
      .onConflictDoUpdate({
        target: [accounts.providerId, accounts.accountId],
        set: { password, updatedAt: new Date() },
      });
    await tx.delete(sessions).where(eq(sessions.userId, user.id));
  });
}
