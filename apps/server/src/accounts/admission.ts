// Who may make an account, and what the new account gets.
import { createHmac, timingSafeEqual } from 'node:crypto';
import { eq, lt, or, sql } from 'drizzle-orm';
import type { User } from '../access/caller.ts';
import { hashToken } from '../access/secret-token.ts';
import type { Config } from '../config.ts';
import type { Database, Queries } from '../database/database.ts';
import { settings, users } from '../database/schema.ts';
import { readSetting } from '../database/settings.ts';
import { acceptInvitation, deadInvitation, takeInvitation } from '../workspaces/invitations.ts';
import { createWorkspace } from '../workspaces/membership.ts';

type Server = Pick<Database, 'db'> & { readonly config: Config };

export interface Applicant {
  readonly email: string;
  /** The setup code or an invitation's token. */
  readonly code: string | undefined;
  /** Sits at the machine itself, on a server that nobody else can reach. */
  readonly isLocal: boolean;
  readonly viaOidc: boolean;
}

export type Admission = { readonly isAdmin: boolean } | { readonly code: string; readonly message: string };

/** Derived from the secret, so that every server on one database prints the same. */
export function setupCodeOf(config: Config, secret: string): string {
  return config.setupCode ?? createHmac('sha256', secret).update('setup code').digest('hex').slice(0, 24);
}

export async function hasAccounts(db: Queries): Promise<boolean> {
  return (await db.select({ id: users.id }).from(users).limit(1)).length > 0;
}

export async function signUpIsOpen({ db, config }: Server): Promise<boolean> {
  return (config.signUp ?? (await readSetting(db, 'sign-up'))) === 'open';
}

/** An owner can invite new accounts, so a workspace of one's own would be a way around closed sign-up. */
export async function mayCreateWorkspaces(server: Server, user: User): Promise<boolean> {
  return user.isAdmin || (await signUpIsOpen(server));
}

/** One of several racing sign-ups wins. A claim whose account never came to exist lapses. */
async function claimFirstAccount(db: Queries, email: string): Promise<boolean> {
  const rows = await db
    .insert(settings)
    .values({ key: 'first-account', value: email })
    .onConflictDoUpdate({
      target: settings.key,
      set: { value: email, updatedAt: sql`now()` },
      setWhere: or(eq(settings.value, email), lt(settings.updatedAt, sql`now() - interval '1 minute'`)),
    })
    .returning({ key: settings.key });
  return rows.length > 0;
}

export async function admit(
  server: Server,
  setupCode: string,
  { email, code, isLocal, viaOidc }: Applicant,
): Promise<Admission> {
  const { db, config } = server;
  const hasSetupCode = timingSafeEqual(Buffer.from(hashToken(code ?? '')), Buffer.from(hashToken(setupCode)));
  if (!(await hasAccounts(db))) {
    if (!isLocal && !hasSetupCode) {
      const message = 'The first account needs the setup code that the server printed when it started.';
      return { code: 'SETUP_CODE_REQUIRED', message };
    }
    if (await claimFirstAccount(db, email)) return { isAdmin: true };
  }
  if (code && !hasSetupCode) {
    return (await takeInvitation(db, code, email))
      ? { isAdmin: false }
      : { code: 'INVITATION_INVALID', message: deadInvitation };
  }
  if ((viaOidc && config.oidcSignUp === 'open') || (await signUpIsOpen(server))) return { isAdmin: false };
  return {
    code: 'SIGN_UP_CLOSED',
    message: "Sign-up is closed on this server. Ask a workspace's owner for an invitation.",
  };
}

/** Puts a new account in the workspace that invited it, or in one of its own. */
export async function welcome(
  { transaction }: Pick<Database, 'transaction'>,
  user: User,
  code: string | undefined,
): Promise<void> {
  await transaction(async (tx) => {
    if (!code || !(await acceptInvitation(tx, code, user))) await createWorkspace(tx, user, `${user.name}'s workspace`);
  });
}
