import type { RouteOptions } from 'fastify';
import { z } from 'zod';
import { type ContractGrant, grantContract, requireCaller } from '../access/access.ts';
import { identify } from '../access/caller.ts';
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
export function createValidateHandler(services: Services): RouteOptions['handler'] {
  const shareAccess = coalesce<{ grant: ContractGrant; version: string }>();
  return async (request, reply) => {
    const { authorization = '', cookie = '' } = request.headers;
    const { grant, version } = await shareAccess(`${request.url}\n${authorization}\n${cookie}`, async () => {
      const caller = requireCaller(await identify(services, request, reply));
      const { contract, version } = parseInput(pathInput, request.params);
      return { grant: await grantContract(services.db, caller, contract, 'read'), version };
    });
    return reply.type('application/json').send(await validateBody(services, grant, version, bodyText(request)));
  };
}
