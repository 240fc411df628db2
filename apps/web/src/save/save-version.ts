import type { Policy } from '@covenant/compat/policy';
import type { RouterOutputs } from '@covenant/server/router-type';
import { create } from 'zustand';
import { withAccount } from '../account/require-account.ts';
import { currentWorkspace, loadSession } from '../account/use-account.ts';
import { api, queryClient, trpc } from '../api/client.ts';
import { setBase, setText, useDocument } from '../document/document-store.ts';
import { runTask } from '../worker/run-task.ts';
import { type ContractSource, tasksOf } from '../worker/task.ts';

export const saveTasks = tasksOf<typeof import('./save.task.ts')>('save/save');

export interface Remarks {
  readonly note: string;
  readonly reason: string;
}

const noRemarks: Remarks = { note: '', reason: '' };

/** What has been typed outlives the dialog, as a merge or a fix in Code may come between. */
const useTyped = create<Remarks & { readonly documentId: string }>(() => ({ ...noRemarks, documentId: '' }));

export function useRemarks(): readonly [Remarks, (change: Partial<Remarks>) => void] {
  const documentId = useDocument((state) => state.id);
  const typed = useTyped();
  const remarks = typed.documentId === documentId ? typed : noRemarks;
  return [remarks, (change) => useTyped.setState({ ...remarks, ...change, documentId })];
}

export interface SaveRequest extends Remarks {
  readonly source: ContractSource;
  readonly version: string;
  /** For a contract's first version. */
  readonly policy: Policy;
}

type Saved = RouterOutputs['versions']['save'];

/** Stores the draft. The draft itself changes only once the server has said yes. */
export async function saveDraft({ source, version, policy, note, reason }: SaveRequest): Promise<Saved> {
  const { id, base } = useDocument.getState();
  const text = await runTask(saveTasks.stampVersion, version, { source });
  const common = { text, version, note: note.trim() || undefined };
  const saved = await withAccount(
    async () =>
      base
        ? api.versions.save.mutate({
            ...common,
            contract: base.contractId,
            base: base.version,
            reason: reason.trim() || undefined,
          })
        : api.contracts.create.mutate({ ...common, policy, workspace: currentWorkspace(await loadSession())?.id }),
    'to save a version',
  );

  queryClient.setQueryData(
    trpc.contracts.get.queryKey({ contract: saved.contract.id }),
    (old) => old && { ...old, ...saved.contract },
  );
  const current = useDocument.getState();
  if (current.id === id) {
    useDocument.setState({ schemas: { ...current.schemas, ...saved.version.schemas } });
    if (current.text === source.text) setText(saved.version.text);
    const { id: contractId, workspace: workspaceId, slug } = saved.contract;
    setBase({ contractId, workspaceId, slug, version: saved.version.version, text: saved.version.text });
    useTyped.setState(noRemarks);
  }
  void refreshContracts();
  return saved;
}

export async function refreshContracts(): Promise<void> {
  await Promise.all(
    [trpc.contracts, trpc.versions].map((router) => queryClient.invalidateQueries(router.pathFilter())),
  );
}
