import type { RouterOutputs } from '@covenant/server/router-type';
import { useQuery } from '@tanstack/react-query';
import { Archive, ArchiveRestore } from 'lucide-react';
import type { ReactNode } from 'react';
import { api, trpc } from '../api/client.ts';
import { QueryView } from '../api/query-view.tsx';
import { useChange } from '../api/use-change.ts';
import { Button } from '../ui/button.tsx';
import { CopyField } from '../ui/copy-field.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { Field } from '../ui/field.tsx';
import { Select } from '../ui/select.tsx';
import { useArchive } from './use-archive.ts';
import { UsedByList } from './used-by.tsx';

type StoredContract = RouterOutputs['contracts']['get'];
type Policy = StoredContract['policy'];

const policies: readonly { value: Policy; label: string; promise: string }[] = [
  { value: 'backward', label: 'Backward', promise: 'Data that passed before must still pass.' },
  { value: 'forward', label: 'Forward', promise: 'Data that passes now must also pass the version before.' },
  { value: 'full', label: 'Full', promise: 'Each version must accept the other’s data.' },
  { value: 'none', label: 'None', promise: 'Any change can be saved under any higher number.' },
];

interface ContractSettingsProps {
  readonly contractId: string;
  readonly onClose: () => void;
}

export function ContractSettings({ contractId, onClose }: ContractSettingsProps): ReactNode {
  const query = useQuery(trpc.contracts.get.queryOptions({ contract: contractId }));
  const { archive, restore } = useArchive();
  const archived = Boolean(query.data?.archivedAt);
  const footer = query.data && query.data.role !== 'viewer' && (
    <>
      <Button
        icon={archived ? ArchiveRestore : Archive}
        className="mr-auto"
        onClick={() => (archived ? restore : archive)(contractId)}
      >
        {archived ? 'Restore' : 'Archive'}
      </Button>
      <Button onClick={onClose}>Done</Button>
    </>
  );
  return (
    <Dialog title="Contract settings" description={query.data?.name} onClose={onClose} footer={footer}>
      <QueryView query={query}>{(contract) => <Settings contract={contract} />}</QueryView>
    </Dialog>
  );
}

function Settings({ contract }: { readonly contract: StoredContract }): ReactNode {
  const setPolicy = useChange((policy: Policy) => api.contracts.setPolicy.mutate({ contract: contract.id, policy }));
  const policy = setPolicy.isPending ? setPolicy.variables : contract.policy;
  const promise = policies.find(({ value }) => value === policy)?.promise;
  const penalty = policy === 'none' ? '' : ' A change that may break this needs a major version and a reason.';
  return (
    <>
      <Field label="Compatibility policy" hint={promise + penalty}>
        <Select
          value={policy}
          onValueChange={setPolicy.mutate}
          options={policies}
          disabled={contract.role === 'viewer'}
        />
      </Field>
      <section className="flex flex-col gap-1">
        <h3 className="font-medium text-muted text-xs">Reference</h3>
        <CopyField label="Reference" value={`contract:${contract.slug}@${contract.latestVersion}`} />
        <p className="text-faint text-xs">Other contracts in this workspace can use this as a $ref.</p>
      </section>
      <section className="flex flex-col gap-1">
        <h3 className="font-medium text-muted text-xs">Used by</h3>
        <UsedByList contractId={contract.id} />
      </section>
    </>
  );
}
