import type { FastifyRequest } from 'fastify';
import { requireCaller } from '../access/access.ts';
import type { Caller } from '../access/caller.ts';
import { serverLimits } from '../limits.ts';

/** Only someone with an account can make the server hold a large body. Call it before the body is read. */
export async function admitBody(
  { headers }: FastifyRequest,
  identify: () => Promise<Caller | undefined>,
): Promise<void> {
  const isLarge = 'transfer-encoding' in headers || Number(headers['content-length']) > serverLimits.anonymousBodyBytes;
  if (isLarge) requireCaller(await identify());
}
