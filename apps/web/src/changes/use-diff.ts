import type { Diff } from '@covenant/compat/policy';
import type { RouterOutputs } from '@covenant/server/router-type';
import { skipToken, type UseQueryResult, useQuery } from '@tanstack/react-query';
import { useAccount } from '../account/use-account.ts';
import { trpc } from '../api/client.ts';
import { useDocument } from '../document/document-store.ts';
import { type ContractSource, tasksOf } from '../worker/task.ts';
import { type TaskState, useTask } from '../worker/use-task.ts';

export type StoredVersion = RouterOutputs['versions']['get'];

const tasks = tasksOf<typeof import('./diff.task.ts')>('changes/diff', { lane: 'background' });

/** Compares in a worker. Without `after` it follows the draft. */
export function useDiff(before: ContractSource | undefined, after?: ContractSource): TaskState<Diff> {
  const earlier = { text: before?.text ?? '', schemas: before?.schemas };
  const source = after && { text: after.text, schemas: after.schemas };
  return useTask(tasks.compare, earlier, { enabled: before !== undefined, source });
}

export function useStoredVersion(
  contract: string | undefined,
  version: string | undefined,
): UseQueryResult<StoredVersion, unknown> {
  const isWanted = useAccount() !== undefined && contract !== undefined && version !== undefined;
  return useQuery(trpc.versions.get.queryOptions(isWanted ? { contract, version } : skipToken, { staleTime: 60_000 }));
}

/** The version that the draft started from. The draft keeps its text, so only its references need the server. */
export function useBaseSource(): ContractSource | undefined {
  const base = useDocument((state) => state.base);
  const known = useDocument((state) => state.schemas);
  const refersToOthers = base?.text.includes('contract:') === true;
  const stored = useStoredVersion(refersToOthers ? base?.contractId : undefined, base?.version);
  if (!base || stored.isLoading) return undefined;
  return { text: base.text, schemas: { ...known, ...stored.data?.schemas } };
}
