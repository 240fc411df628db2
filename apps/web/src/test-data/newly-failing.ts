import type { ContractSource } from '../worker/task.ts';
import { runJob } from './run-job.ts';
import { useTestData } from './test-data-store.ts';
import type { Comparison } from './worker/messages.ts';

/** How the rows of the loaded file or pasted text fare under two contracts. `undefined` where neither is loaded. */
export async function countNewlyFailing(
  before: string | ContractSource,
  after: string | ContractSource,
  { signal }: { readonly signal?: AbortSignal | undefined } = {},
): Promise<(Comparison & { readonly file: string }) | undefined> {
  const { input, options, references } = useTestData.getState();
  if (input?.kind !== 'file' && !(input?.kind === 'text' && input.text.trim())) return undefined;
  const request = { input, options, references, before: sourceOf(before), source: sourceOf(after) };
  return {
    file: input.kind === 'file' ? input.file.name : 'the pasted data',
    ...(await runJob('compare', request, { signal })),
  };
}

function sourceOf(contract: string | ContractSource): ContractSource {
  return typeof contract === 'string' ? { text: contract } : contract;
}
