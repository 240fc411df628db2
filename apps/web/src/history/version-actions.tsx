import { useMutation } from '@tanstack/react-query';
import { Ban, RotateCcw } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { withAccount } from '../account/require-account.ts';
import { api } from '../api/client.ts';
import { errorMessage } from '../api/error-message.ts';
import type { StoredVersion } from '../changes/use-diff.ts';
import { openDraft } from '../drafts/open-draft.ts';
import { refreshContracts } from '../save/save-version.ts';
import { Button } from '../ui/button.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { Field } from '../ui/field.tsx';
import { Input } from '../ui/input.tsx';
import { toast } from '../ui/toast.ts';
import type { StoredContract } from './version-detail.tsx';

interface VersionActionsProps {
  readonly contract: StoredContract;
  readonly version: StoredVersion;
}

function report(error: unknown): void {
  toast.error(errorMessage(error));
}

/** The new draft has the old text but follows the latest version, so saving it undoes what came between. */
async function restore({ contract, version }: VersionActionsProps): Promise<void> {
  const latest = await withAccount(() => api.versions.get.query({ contract: contract.id, version: 'latest' }));
  const base = {
    contractId: contract.id,
    workspaceId: contract.workspace,
    slug: contract.slug,
    version: latest.version,
    text: latest.text,
  };
  await openDraft({
    name: contract.name,
    text: version.text,
    base,
    schemas: { ...latest.schemas, ...version.schemas },
  });
  toast(`This is a new draft with the text of ${version.version}`);
}

export function VersionActions({ contract, version }: VersionActionsProps): ReactNode {
  const [isAsking, setAsking] = useState(false);
  const restoring = useMutation({ mutationFn: restore, onError: report });
  const marking = useMutation({
    mutationFn: (mark: { deprecated: boolean; note?: string }) =>
      withAccount(() => api.versions.deprecate.mutate({ contract: contract.id, version: version.version, ...mark })),
    onSuccess: () => refreshContracts().then(() => setAsking(false)),
    onError: report,
  });
  const footer = (
    <>
      <Button onClick={() => setAsking(false)}>Cancel</Button>
      <Button type="submit" variant="primary" busy={marking.isPending}>
        Mark as deprecated
      </Button>
    </>
  );
  return (
    <div className="flex gap-2">
      <Button
        variant="ghost"
        icon={Ban}
        onClick={() => (version.deprecated ? marking.mutate({ deprecated: false }) : setAsking(true))}
      >
        {version.deprecated ? 'Withdraw deprecation' : 'Deprecate'}
      </Button>
      <Button icon={RotateCcw} busy={restoring.isPending} onClick={() => restoring.mutate({ contract, version })}>
        Restore as a new draft
      </Button>
      {isAsking && (
        <Dialog
          title={`Deprecate ${version.version}`}
          description="The version keeps working. Those who open it, or read the changelog, are told to move on."
          onClose={() => setAsking(false)}
          onSubmit={(values) => marking.mutate({ deprecated: true, note: String(values.get('note')).trim() })}
          footer={footer}
        >
          <Field label="Note for its users" hint="Optional">
            <Input
              name="note"
              autoFocus
              maxLength={500}
              placeholder={`Use ${contract.latestVersion === version.version ? 'another contract' : contract.latestVersion} instead`}
            />
          </Field>
        </Dialog>
      )}
    </div>
  );
}
