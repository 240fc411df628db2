import type { Policy, PolicyRefusal } from '@covenant/compat/policy';
import { type TRPC_ERROR_CODE_KEY, TRPCError } from '@trpc/server';
import { sql } from 'drizzle-orm';
import type { FastifyBaseLogger } from 'fastify';
import { ZodError } from 'zod';
import { driverError, type Queries } from '../database/database.ts';
import type { Draft } from '../drafts/drafts-router.ts';
import type { DiffOutput } from '../versions/version-output.ts';

export interface ContractProblem {
  readonly msg: string;
  readonly code: string;
  readonly line: number;
  readonly column: number;
  readonly file?: string | undefined;
}

/** What a client needs, beyond the message, to act on a refusal. */
export type ErrorDetail =
  | {
      readonly kind: 'stale';
      readonly latest: { version: string; text: string; note: string | null; author: string; createdAt: string };
      readonly base: { version: string; text: string } | null;
    }
  | { readonly kind: 'stale-draft'; readonly draft: Draft }
  | { readonly kind: 'invalid-contract'; readonly problems: readonly ContractProblem[] }
  | {
      readonly kind: 'policy';
      readonly code: PolicyRefusal['code'];
      readonly policy: Policy;
      readonly latestVersion: string | null;
      readonly suggestedVersion: string;
      readonly diff: DiffOutput | null;
    }
  | { readonly kind: 'rate-limit'; readonly retryAfterSeconds: number }
  | { readonly kind: 'slug-taken' | 'archived' | 'deadline' };

/** An answer that the server means to give, with a message fit to show. */
export class Refusal extends TRPCError {
  readonly detail: ErrorDetail | undefined;

  constructor(code: TRPC_ERROR_CODE_KEY, message: string, detail?: ErrorDetail) {
    super({ code, message });
    this.detail = detail;
  }
}

export const outageMessage = 'The database cannot be reached. Try again in a moment.';

// Classes 08 and 57P are PostgreSQL's for a lost connection and a shutdown; the rest are the driver's.
const connectionCodes = /^(08|57P|53300|ECONN|EPIPE|ETIMEDOUT|EHOSTUNREACH|ENETUNREACH|ENOTFOUND|EAI_AGAIN)/;
const connectionMessages = /^Connection terminated|timeout exceeded when trying|Query read timeout|not queryable/;

export async function databaseAnswers(db: Queries): Promise<boolean> {
  return db.execute(sql`select 1`).then(
    () => true,
    () => false,
  );
}

/** Turns any failure into one that is safe to send: ours as they are, the rest logged and named in general. */
export async function explain(error: unknown, db: Queries, log: FastifyBaseLogger): Promise<TRPCError> {
  if (error instanceof TRPCError && error.code !== 'INTERNAL_SERVER_ERROR') {
    if (!(error.cause instanceof ZodError)) return error;
    const faults = error.cause.issues
      .slice(0, 5)
      .map(({ path, message }) => `${path.join('.') || 'input'}: ${message}`);
    return new Refusal('BAD_REQUEST', `${faults.join('; ')}.`);
  }
  const { code = '', message, stack } = driverError(error);
  if (connectionCodes.test(code) || connectionMessages.test(message) || !(await databaseAnswers(db))) {
    log.error({ cause: message }, 'database unreachable');
    return new Refusal('SERVICE_UNAVAILABLE', outageMessage);
  }
  log.error({ cause: message, stack }, 'request failed');
  return new Refusal('INTERNAL_SERVER_ERROR', 'The server failed to do that. Its log has the cause.');
}
