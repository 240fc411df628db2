import { stringifyJson } from '@covenant/contract';
import type { TRPCError } from '@trpc/server';
import { getHTTPStatusCodeFromError } from '@trpc/server/http';
import type { FastifyError, FastifyReply, FastifyRequest } from 'fastify';
import { explain, Refusal } from '../api/errors.ts';
import type { Queries } from '../database/database.ts';

export function tooLarge(bytes: number): Refusal {
  const limit = bytes >= 2 ** 20 ? `${bytes / 2 ** 20} MB` : `${bytes / 2 ** 10} KB`;
  return new Refusal('PAYLOAD_TOO_LARGE', `The request is larger than the limit of ${limit}.`);
}

function fromFastify({ code, statusCode = 500 }: FastifyError, request: FastifyRequest): Refusal | undefined {
  if (code === 'FST_ERR_CTP_BODY_TOO_LARGE') return tooLarge(request.routeOptions.bodyLimit);
  if (statusCode === 415)
    return new Refusal('UNSUPPORTED_MEDIA_TYPE', 'Send JSON, with "Content-Type: application/json".');
  if (statusCode === 403 || statusCode === 404) return new Refusal('NOT_FOUND', 'There is nothing at this address.');
  return statusCode < 500 ? new Refusal('BAD_REQUEST', 'The request is malformed.') : undefined;
}

/** The JSON-RPC code of an invalid request, which tRPC's client needs to find in an error. */
const invalidRequest = -32_600;

export function sendRefusal(request: FastifyRequest, reply: FastifyReply, refusal: TRPCError): FastifyReply {
  const { code, message } = refusal;
  const httpStatus = getHTTPStatusCodeFromError(refusal);
  const detail = refusal instanceof Refusal ? refusal.detail : undefined;
  if (detail?.kind === 'rate-limit') reply.header('retry-after', detail.retryAfterSeconds);
  if (code === 'SERVICE_UNAVAILABLE') reply.header('retry-after', 5);
  const body = request.url.startsWith('/api/trpc/')
    ? { error: { message, code: invalidRequest, data: { code, httpStatus, detail } } }
    : { code, message, detail };
  return reply.code(httpStatus).type('application/json').send(stringifyJson(body));
}

export async function sendFailure(
  db: Queries,
  error: FastifyError,
  request: FastifyRequest,
  reply: FastifyReply,
): Promise<FastifyReply> {
  if (error instanceof Refusal) return sendRefusal(request, reply, error);
  return sendRefusal(request, reply, fromFastify(error, request) ?? (await explain(error, db, request.log)));
}
