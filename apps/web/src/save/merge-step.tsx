import { type ReactNode, useState } from 'react';
import { errorMessage } from '../api/error-message.ts';
import type { DialogProps } from '../app/feature.ts';
import { ChangeList } from '../changes/change-list.tsx';
import { type DiffMode, DiffModeSwitch, TextChanges } from '../changes/diff-view.tsx';
import { type StoredVersion, useBaseSource, useDiff, useStoredVersion } from '../changes/use-diff.ts';
import { type BaseVersion, setBase, setText, useDocument } from '../document/document-store.ts';
import { revealInCode } from '../document/view-store.ts';
import { Button } from '../ui/button.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { download } from '../ui/download.ts';
import { Notice } from '../ui/notice.tsx';
import { Loading, Spinner } from '../ui/progress.tsx';
import type { ContractSource } from '../worker/task.ts';
import { useTask } from '../worker/use-task.ts';
import { saveTasks } from './save-version.ts';

interface MergeStepProps extends DialogProps {
  readonly base: BaseVersion;
  readonly latestVersion: string;
  readonly source: ContractSource;
}

const title = 'There is a newer version';

/** Someone else saved first. Their text is a version for good, and whatever is chosen here keeps the draft's. */
export function MergeStep(props: MergeStepProps): ReactNode {
  const latest = useStoredVersion(props.base.contractId, props.latestVersion);
  if (latest.data) return <MergeChoice {...props} latest={latest.data} />;
  return (
    <Dialog title={title} onClose={props.onClose} className="min-h-40">
      {latest.error ? <Notice tone="bad">{errorMessage(latest.error)}</Notice> : <Loading />}
    </Dialog>
  );
}

function MergeChoice({
  base,
  latest,
  source,
  onClose,
}: MergeStepProps & { readonly latest: StoredVersion }): ReactNode {
  const [mode, setMode] = useState<DiffMode>('changes');
  const before = useBaseSource();
  const merging = useTask(saveTasks.merge, { base: base.text, theirs: latest.text }, { source });
  const merge = merging.pending ? undefined : merging.data;

  function continueWith(text: string): void {
    useDocument.setState({ schemas: { ...source.schemas, ...latest.schemas } });
    setText(text);
    setBase({ ...base, version: latest.version, text: latest.text });
  }
  function resolveByHand(text: string): void {
    continueWith(text);
    onClose();
    const line = text.split('\n').findIndex((each) => each.startsWith('<<<<<<<')) + 1;
    revealInCode([], { line, column: 1, endLine: line, endColumn: 1 });
  }

  const footer = (
    <>
      <Button
        variant="ghost"
        className="mr-auto"
        onClick={() => download(`${base.slug}.draft.${latest.syntax}`, source.text)}
      >
        Download my text
      </Button>
      <Button onClick={onClose}>Cancel</Button>
      <Button onClick={() => continueWith(source.text)}>Keep only mine</Button>
      <Button
        variant="primary"
        disabled={!merge}
        onClick={() => merge && (merge.conflicts > 0 ? resolveByHand : continueWith)(merge.text)}
      >
        {merge?.conflicts ? 'Resolve in Code' : 'Merge and continue'}
      </Button>
    </>
  );
  const description = `${latest.author} saved ${latest.version}${latest.note ? ` (“${latest.note}”)` : ''} while you were editing ${base.version}. Nothing of yours has been saved or lost.`;
  return (
    <Dialog title={title} description={description} size="lg" onClose={onClose} footer={footer}>
      {merging.error && <Notice tone="bad">{errorMessage(merging.error)}</Notice>}
      {merge?.conflicts === 0 && (
        <Notice tone="good" title="Your edits do not overlap">
          Merging puts theirs into your draft. You then see the result before you save it.
        </Notice>
      )}
      {merge && merge.conflicts > 0 && (
        <Notice
          tone="warn"
          title={`You both edited ${merge.conflicts === 1 ? 'one place' : `${merge.conflicts} places`}`}
        >
          Code will show both texts there, between markers. Keep the lines that you want, then save again.
        </Notice>
      )}
      <div className="flex shrink-0 items-center gap-2">
        <DiffModeSwitch value={mode} onValueChange={setMode} />
        {mode === 'text' && <span className="text-faint text-xs">From their {latest.version} to your draft</span>}
      </div>
      {mode === 'text' ? (
        <div className="flex h-72 shrink-0 flex-col overflow-hidden rounded-lg border">
          <TextChanges before={latest.text} after={source.text} />
        </div>
      ) : (
        <div className="grid shrink-0 gap-4 sm:grid-cols-2">
          <Side label="Their changes" before={before} after={latest} />
          <Side label="Your changes" before={before} after={source} />
        </div>
      )}
    </Dialog>
  );
}

interface SideProps {
  readonly label: string;
  readonly before: ContractSource | undefined;
  readonly after: ContractSource;
}

function Side({ label, before, after }: SideProps): ReactNode {
  const { data, error } = useDiff(before, after);
  return (
    <div className="min-w-0 rounded-lg border px-3 py-2">
      <h3 className="mb-1 font-medium">{label}</h3>
      {data && <ChangeList label={label} changes={data.changes} first={8} />}
      {data?.changes.length === 0 && <p className="text-muted">None in meaning or wording.</p>}
      {error ? <p className="text-muted">{errorMessage(error)}</p> : !data && <Spinner />}
    </div>
  );
}
