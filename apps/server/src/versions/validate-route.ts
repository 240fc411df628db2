import type { FastifyRequest, RouteOptions } from 'fastify';
import { z } from 'zod';
import { type ContractGrant, grantContract, requireCaller } from '../access/access.ts';
import { identify } from '../access/caller.ts';
import { rememberGrants } from '../access/remembered-grants.ts';
import { parseInput, shortText, versionName } from '../api/inputs.ts';
import { coalesce } from '../http/coalesce.ts';
import { bodyText } from '../http/json-body.ts';
import type { Services } from '../services.ts';
import type { Source } from '../threads/protocol.ts';
import { numberOf, requireVersion, sourceOf } from './read-versions.ts';

const shareSource = coalesce<Source>();

/** Takes the request's JSON and gives the answer's. Only the thread parses the records. */
export async function validateBody(
  { db, threads, config }: Services,
  grant: ContractGrant,
  wanted: string,
  body: string,
): Promise<string> {
  const version = numberOf(grant, wanted);
  const request = { key: `${grant.contract.id}@${version}`, version, body };
  const party = grant.caller.user.id;
  const answer = await threads.run('validate', request, party, config.validateDeadlineMs);
  if (answer !== undefined) return answer;
  const source = await shareSource(request.key, async () => sourceOf(db, await requireVersion(db, grant, version)));
  const load = { source, deadlineMs: config.validateDeadlineMs };
  return String(await threads.run('validate', { ...request, load }, party, config.contractDeadlineMs));
}

const pathInput = z.object({ contract: shortText(80), version: versionName });

/** The REST route of `versions.validate`. Pipelines call it in floods, so it skips the procedure's parsing. */
export function createValidateRoute(services: Services): Pick<RouteOptions, 'onRequest' | 'handler'> {
  const grantOf = rememberGrants(services);
  const grants = new WeakMap<FastifyRequest, ContractGrant>();
  return {
    // Before the body is read, so that a stranger cannot make the server hold one.
    async onRequest(request, reply) {
      const { authorization = '', cookie = '' } = request.headers;
      const grant = await grantOf(`${request.url}\n${authorization}\n${cookie}`, async () => {
        const caller = requireCaller(await identify(services, request, reply));
        return grantContract(services.db, caller, parseInput(pathInput, request.params).contract, 'read');
      });
      grants.set(request, grant);
    },
    async handler(request, reply) {
      const grant = grants.get(request) as ContractGrant;
      const { version } = request.params as z.input<typeof pathInput>;
      return reply.type('application/json').send(await validateBody(services, grant, version, bodyText(request)));
    },
  };
}
