import { isIPv6 } from 'node:net';
import { eq, sql } from 'drizzle-orm';
import type { FastifyRequest } from 'fastify';
import { Refusal } from '../api/errors.ts';
import { onlyRow, type Queries } from '../database/database.ts';
import { rateLimits } from '../database/schema.ts';
import type { Services } from '../services.ts';

/** One customer gets a whole /64 of IPv6 addresses, so those count together. */
export function networkOf(address: string): string {
  const plain = address.replace(/^::ffff:(?=\d+\.)/i, '').replace(/%.*/, '');
  if (!isIPv6(plain)) return plain.slice(0, 64);
  const [head = [], tail = []] = plain.split('::').map((half) => half.split(':').filter(Boolean));
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill('0'), ...tail];
  return groups
    .slice(0, 4)
    .map((group) => Number.parseInt(group, 16).toString(16))
    .join(':');
}

/** Counts in the database, so that every server on it enforces one limit. */
async function count(db: Queries, key: string, perMinute: number, what: string): Promise<void> {
  if (perMinute === 0) return;
  const lapsed = sql`${rateLimits.resetsAt} <= now()`;
  const rows = await db
    .insert(rateLimits)
    .values({ key, count: 1, resetsAt: sql`now() + interval '1 minute'` })
    .onConflictDoUpdate({
      target: rateLimits.key,
      set: {
        count: sql`case when ${lapsed} then 1 else ${rateLimits.count} + 1 end`,
        resetsAt: sql`case when ${lapsed} then excluded.resets_at else ${rateLimits.resetsAt} end`,
      },
    })
    .returning({
      used: rateLimits.count,
      seconds: sql<number>`ceil(extract(epoch from ${rateLimits.resetsAt} - now()))::integer`,
      // A count is not worth a wait for the disk. The setting ends with this statement.
      unsynced: sql`set_config('synchronous_commit', 'off', true)`,
    });
  const { used, seconds } = onlyRow(rows);
  if (used <= perMinute) return;
  const message = `Too many ${what} from your address. Try again in ${seconds} seconds.`;
  throw new Refusal('TOO_MANY_REQUESTS', message, { kind: 'rate-limit', retryAfterSeconds: seconds });
}

function signInKey({ ip }: FastifyRequest): string {
  return `sign-in ${networkOf(ip)}`;
}

export function limitSignIn({ db, config }: Services, request: FastifyRequest): Promise<void> {
  return count(db, signInKey(request), config.signInLimit, 'attempts');
}

/** A right password was no guess, and a whole office may sign in from one address. */
export async function forgiveSignIn({ db }: Services, request: FastifyRequest): Promise<void> {
  await db
    .update(rateLimits)
    .set({ count: sql`greatest(${rateLimits.count} - 1, 0)` })
    .where(eq(rateLimits.key, signInKey(request)));
}

export function limitPublic({ db, config }: Services, request: FastifyRequest): Promise<void> {
  return count(db, `public ${networkOf(request.ip)}`, config.publicLimit, 'requests');
}
