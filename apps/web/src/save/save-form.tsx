import { brokenDirections, checkPolicy, type Policy, proposeVersion } from '@covenant/compat/policy';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { errorCode, errorMessage } from '../api/error-message.ts';
import type { DialogProps } from '../app/feature.ts';
import { ChangeList } from '../changes/change-list.tsx';
import { useBaseSource, useDiff } from '../changes/use-diff.ts';
import { Verdicts } from '../changes/verdicts.tsx';
import type { BaseVersion } from '../document/document-store.ts';
import { Button } from '../ui/button.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { Field } from '../ui/field.tsx';
import { Input, Textarea } from '../ui/input.tsx';
import { Notice } from '../ui/notice.tsx';
import { Loading } from '../ui/progress.tsx';
import { toast } from '../ui/toast.ts';
import type { ContractSource } from '../worker/task.ts';
import { Evidence } from './evidence.tsx';
import { refreshContracts, saveDraft, useRemarks } from './save-version.ts';

interface SaveFormProps extends DialogProps {
  readonly name: string;
  /** The version that the text itself states. */
  readonly declared: string | undefined;
  readonly source: ContractSource;
  readonly base: BaseVersion | undefined;
  readonly policy: Policy | undefined;
}

const bumpHints = {
  major: 'Major: it can break others',
  minor: 'Minor: the meaning changes',
  patch: 'Patch: only wording',
  none: 'Patch: only layout',
};

export function SaveForm({ name, declared, source, base, policy = 'backward', onClose }: SaveFormProps): ReactNode {
  const before = useBaseSource();
  const comparison = useDiff(before, source);
  const diff = comparison.pending ? undefined : comparison.data;
  const isComparing = base !== undefined && !diff && !comparison.error;
  const [{ note, reason }, setRemarks] = useRemarks();
  const [typedVersion, setTypedVersion] = useState<string>();
  const [wasTried, setTried] = useState(false);
  const save = useMutation({
    mutationFn: saveDraft,
    onSuccess({ version, created }) {
      toast(created ? `Saved version ${version.version}` : `Version ${version.version} already has this text`);
      onClose();
    },
    // Someone else's version, or a new policy, shows in the contract and leads to the step for it.
    onError: (error) =>
      /^(CONFLICT|UNPROCESSABLE_CONTENT)$/.test(errorCode(error) ?? '') ? refreshContracts() : undefined,
  });

  const latest = base?.version;
  const version = typedVersion?.trim() ?? (isComparing ? '' : proposeVersion({ policy, latest, diff, declared }));
  const broken = base && !isComparing ? brokenDirections(diff, policy) : [];
  const refusal = isComparing ? undefined : checkPolicy({ policy, latest, version, reason, diff });
  const lacksReason = refusal?.code === 'reason_required';
  const isUnchanged = base?.text === source.text && typedVersion === undefined;

  function submit(): void {
    setTried(true);
    if (!refusal && !isComparing && !isUnchanged && !save.isPending)
      save.mutate({ source, version, note, reason, policy });
  }

  const footer = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button type="submit" variant="primary" busy={save.isPending} disabled={isComparing || isUnchanged}>
        Save version
      </Button>
    </>
  );
  const description = base
    ? `${name}, after ${base.version}. A saved version never changes.`
    : `The first version of ${name}. A saved version never changes.`;
  return (
    <Dialog
      title="Save version"
      description={description}
      size={base ? 'lg' : 'md'}
      onClose={onClose}
      onSubmit={submit}
      footer={footer}
    >
      {save.error && (
        <Notice tone="bad" title="Not saved. Your draft is safe.">
          {errorMessage(save.error)}
        </Notice>
      )}
      <div className="flex shrink-0 flex-wrap gap-3">
        <Field
          label="Version"
          className="w-44"
          hint={diff && !isUnchanged && bumpHints[broken.length > 0 ? 'major' : diff.bump]}
        >
          <Input
            className="font-mono"
            value={typedVersion ?? version}
            onChange={(event) => setTypedVersion(event.target.value)}
            spellCheck={false}
            aria-invalid={refusal && !lacksReason}
          />
        </Field>
        <Field label="Note" className="flex-1 basis-56" hint="Shown in the history and the changelog">
          <Input
            autoFocus
            maxLength={2000}
            value={note}
            onChange={(event) => setRemarks({ note: event.target.value })}
            placeholder={base ? 'What changed, and why' : 'First version'}
          />
        </Field>
      </div>
      {refusal && !lacksReason && <Notice tone="bad">{refusal.msg}</Notice>}
      {broken.length > 0 && (
        <Field
          label="Reason for the breaking change"
          className="shrink-0"
          hint={`This contract’s policy is ${policy}, so this change needs a major version and a reason, which is kept with it.`}
          error={wasTried && lacksReason && refusal.msg}
        >
          <Textarea
            rows={2}
            maxLength={2000}
            value={reason}
            onChange={(event) => setRemarks({ reason: event.target.value })}
            placeholder="Why it is needed, and who has been told"
          />
        </Field>
      )}
      {isUnchanged && <Notice>Nothing has changed since {latest}.</Notice>}
      <Evidence before={isUnchanged ? undefined : before} after={source} />
      {isComparing && <Loading />}
      {comparison.error && (
        <Notice tone="warn" title="The versions could not be compared">
          {errorMessage(comparison.error)}
        </Notice>
      )}
      {diff && !isUnchanged && (
        <>
          <ChangeList changes={diff.changes} first={6} />
          <Verdicts diff={diff} shown={broken.slice(0, 1)} />
        </>
      )}
    </Dialog>
  );
}
