import { undecidedDiff } from '@covenant/compat/policy';
import type { Grant } from '../access/access.ts';
import type { Context } from '../api/context.ts';
import { Refusal } from '../api/errors.ts';
import { driverError } from '../database/database.ts';
import type { Source } from '../threads/protocol.ts';

/** The comparison as JSON. One that cannot be finished is `unknown`, so a save can still go ahead with a reason. */
export async function compareSources(
  { threads, config, log }: Context,
  { caller }: Grant,
  before: Source,
  after: Source,
): Promise<string> {
  const input = {
    before: { text: before.text, schemas: before.schemas },
    after: { text: after.text, schemas: after.schemas },
    // Its own limit gives a better answer than ours: what it has decided so far.
    timeoutMs: config.contractDeadlineMs / 2,
  };
  try {
    return await threads.run('compare', input, caller.user.id, config.contractDeadlineMs);
  } catch (error) {
    const kind = error instanceof Refusal ? error.detail?.kind : undefined;
    if (kind === 'deadline') return JSON.stringify(undecidedDiff('The comparison did not finish in time.'));
    if (kind === 'invalid-contract') return JSON.stringify(undecidedDiff('A stored version no longer loads.'));
    if (error instanceof Refusal) throw error;
    log.error({ cause: driverError(error).message }, 'comparison failed');
    return JSON.stringify(undecidedDiff("The comparison failed. The server's log has the cause."));
  }
}
