import { useQuery } from '@tanstack/react-query';
import { Link } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { api, trpc } from '../api/client.ts';
import { QueryView } from '../api/query-view.tsx';
import { useChange } from '../api/use-change.ts';
import { Button } from '../ui/button.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { ExpirySelect, expiryAfter } from '../ui/expiry-select.tsx';
import { Field } from '../ui/field.tsx';
import { Input } from '../ui/input.tsx';
import { List } from '../ui/list.tsx';
import { Select } from '../ui/select.tsx';
import { ShareRow } from './share-row.tsx';

interface ShareLinksDialogProps {
  readonly contractId: string;
  readonly onClose: () => void;
  readonly children?: ReactNode;
}

export function ShareLinksDialog({ contractId, onClose, children }: ShareLinksDialogProps): ReactNode {
  const shares = useQuery(trpc.shares.list.queryOptions({ contract: contractId }));
  return (
    <Dialog
      title="Share"
      description="Anyone with a link can read the contract, test their own file and export. They need no account."
      size="lg"
      onClose={onClose}
    >
      {children}
      <NewLinkForm contractId={contractId} />
      <QueryView query={shares}>
        {(links) =>
          links.length === 0 ? (
            <p className="rounded-lg border border-dashed p-6 text-center text-muted">
              There are no links yet. Make one for each recipient, and you can revoke them one by one.
            </p>
          ) : (
            <List aria-label="Links">
              {links
                .toSorted((left, right) => Number(right.active) - Number(left.active))
                .map((share) => (
                  <ShareRow key={share.id} contractId={contractId} share={share} />
                ))}
            </List>
          )
        }
      </QueryView>
    </Dialog>
  );
}

function NewLinkForm({ contractId: contract }: { readonly contractId: string }): ReactNode {
  const versions = useQuery(trpc.versions.list.queryOptions({ contract })).data?.items ?? [];
  const [label, setLabel] = useState('');
  const [version, setVersion] = useState<string | null>(null);
  const [days, setDays] = useState(0);
  const create = useChange(
    () =>
      api.shares.create.mutate({ contract, version, label: label.trim() || undefined, expiresAt: expiryAfter(days) }),
    () => setLabel(''),
  );
  const choices = [
    { value: null, label: 'Always the latest' },
    ...versions.map((saved) => ({ value: saved.version, label: `Version ${saved.version}`, group: 'Pin to' })),
  ];
  return (
    <form
      className="flex flex-wrap items-end gap-2"
      onSubmit={(event) => {
        event.preventDefault();
        create.mutate();
      }}
    >
      <Field label="Who is it for?" className="min-w-40 flex-1">
        <Input
          placeholder="Optional"
          maxLength={100}
          value={label}
          onChange={(event) => setLabel(event.target.value)}
        />
      </Field>
      <Field label="Shows" className="w-44">
        <Select value={version} onValueChange={setVersion} options={choices} />
      </Field>
      <Field label="Expires" className="w-32">
        <ExpirySelect value={days} onValueChange={setDays} />
      </Field>
      <Button type="submit" variant="primary" icon={Link} busy={create.isPending}>
        Create link
      </Button>
    </form>
  );
}
