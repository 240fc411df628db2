import { api } from '../api/client.ts';
import { useChange } from '../api/use-change.ts';
import { toast } from '../ui/toast.ts';

export interface ArchiveActions {
  archive(contractId: string): void;
  restore(contractId: string): void;
}

export function useArchive(): ArchiveActions {
  const restore = useChange(
    (contract: string) => api.contracts.restore.mutate({ contract }),
    ({ name }) => toast(`${name} was restored.`),
  );
  const archive = useChange(
    (contract: string) => api.contracts.archive.mutate({ contract }),
    ({ id, name }) =>
      toast(`${name} was archived, and its links are paused.`, {
        action: { label: 'Undo', onClick: () => restore.mutate(id) },
      }),
  );
  return { archive: archive.mutate, restore: restore.mutate };
}
