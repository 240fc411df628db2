import { type JsonValue, parseJson, stringifyJson } from '@covenant/contract';
import type { FastifyBaseLogger, FastifyReply, FastifyRequest } from 'fastify';
import { type Caller, identify } from '../access/caller.ts';
import type { Services } from '../services.ts';

export interface Context extends Services {
  readonly request: FastifyRequest;
  readonly log: FastifyBaseLogger;
  /** Looked up once for all the calls of a batch. */
  identify(): Promise<Caller | undefined>;
  /** Reads JSON that may hold integers beyond 2^53 into what the face in use can send. */
  readJson(text: string): JsonValue;
}

/** tRPC sends with `JSON.stringify`, which throws on a `bigint`. As text, it keeps its digits. */
function readForTrpc(text: string): JsonValue {
  if (!/\d{16}/.test(text)) return JSON.parse(text);
  return JSON.parse(
    JSON.stringify(parseJson(text), (_, value) => (typeof value === 'bigint' ? stringifyJson(value) : value)),
  );
}

export function createContext(
  services: Services,
  request: FastifyRequest,
  reply: FastifyReply,
  face: 'trpc' | 'rest',
): Context {
  let caller: Promise<Caller | undefined> | undefined;
  return {
    ...services,
    request,
    log: request.log,
    identify: () => (caller ??= identify(services, request, reply)),
    readJson: face === 'trpc' ? readForTrpc : parseJson,
  };
}
