import { fromNodeHeaders } from 'better-auth/node';
import { and, eq, gt, isNull, or, sql } from 'drizzle-orm';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Refusal } from '../api/errors.ts';
import type { Queries } from '../database/database.ts';
import { tokens, users } from '../database/schema.ts';
import type { Services } from '../services.ts';
import { hashToken } from './secret-token.ts';

export interface User {
  readonly id: string;
  readonly name: string;
  readonly email: string;
  readonly isAdmin: boolean;
}

/** Someone who is signed in, or an API token that acts for its maker in one workspace. */
export interface Caller {
  readonly user: User;
  readonly token?: {
    readonly name: string;
    readonly workspaceId: string;
    readonly readOnly: boolean;
    readonly expiresAt: Date | null;
  };
}

export const userColumns = { id: users.id, name: users.name, email: users.email, isAdmin: users.isAdmin };

/** Recording every use would cost a write to disk for each request. */
const lastUsePrecisionMs = 60_000;

async function identifyToken(db: Queries, authorization: string): Promise<Caller> {
  const isToken = eq(tokens.tokenHash, hashToken(authorization.replace(/^Bearer +/i, '')));
  const [row] = await db
    .select({
      user: userColumns,
      token: {
        name: tokens.name,
        workspaceId: tokens.workspaceId,
        readOnly: tokens.readOnly,
        expiresAt: tokens.expiresAt,
      },
      lastUsedAt: tokens.lastUsedAt,
    })
    .from(tokens)
    .innerJoin(users, eq(users.id, tokens.userId))
    .where(and(isToken, or(isNull(tokens.expiresAt), gt(tokens.expiresAt, sql`now()`))));
  if (!row) throw new Refusal('UNAUTHORIZED', 'This API token is wrong, revoked or expired.');
  if (Date.now() - (row.lastUsedAt?.getTime() ?? 0) > lastUsePrecisionMs) {
    await db.update(tokens).set({ lastUsedAt: new Date() }).where(isToken);
  }
  return { user: row.user, token: row.token };
}

/** Nothing is remembered between requests, so a revocation holds at once on every server. */
export async function identify(
  { db, auth }: Services,
  request: FastifyRequest,
  reply: FastifyReply,
): Promise<Caller | undefined> {
  const { authorization = '', cookie } = request.headers;
  // Another scheme belongs to a proxy in front of the server.
  if (/^Bearer /i.test(authorization)) return identifyToken(db, authorization);
  if (!cookie) return undefined;
  const { user, renewedCookies } = await auth.session(fromNodeHeaders({ cookie }));
  if (renewedCookies.length > 0) reply.header('set-cookie', renewedCookies);
  return user && { user };
}
