import { exportTargets } from '@covenant/convert/targets';
import { FolderArchive } from 'lucide-react';
import { RadioGroup } from 'radix-ui';
import { type ReactNode, useState } from 'react';
import { errorMessage } from '../api/error-message.ts';
import type { DialogProps } from '../app/feature.ts';
import { Button } from '../ui/button.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { download } from '../ui/download.ts';
import { Notice } from '../ui/notice.tsx';
import { toast } from '../ui/toast.ts';
import { useAnalysis } from '../worker/analysis-store.ts';
import { runTask } from '../worker/run-task.ts';
import { tasksOf } from '../worker/task.ts';
import { ExportActions, OptionSelects, TargetSelect } from './export-controls.tsx';
import { ExportPreview, PlainText } from './export-preview.tsx';
import { LossList } from './loss-list.tsx';
import { downloadName, useExport, useExportChoice } from './use-export.ts';

const slowTasks = tasksOf<typeof import('./export.task.ts')>('exports/export', { lane: 'background' });
const groups = [...new Set(exportTargets.map(({ group }) => group))];

function TargetList(): ReactNode {
  const target = useExportChoice((state) => state.target);
  const choose = (id: string): void =>
    useExportChoice.setState({ target: exportTargets.find((other) => other.id === id) ?? target });
  return (
    <RadioGroup.Root
      aria-label="Format"
      value={target.id}
      onValueChange={choose}
      className="flex w-44 shrink-0 flex-col gap-2 overflow-y-auto max-sm:hidden"
    >
      {groups.map((group) => (
        <div key={group} className="flex flex-col">
          <p className="px-2 pb-0.5 text-2xs text-faint">{group}</p>
          {exportTargets
            .filter((other) => other.group === group)
            .map(({ id, label }) => (
              <RadioGroup.Item
                key={id}
                value={id}
                className="h-6.5 rounded-md px-2 text-left hover:bg-hover aria-checked:bg-accent-soft aria-checked:font-medium aria-checked:text-accent-ink"
              >
                {label}
              </RadioGroup.Item>
            ))}
        </div>
      ))}
    </RadioGroup.Root>
  );
}

export default function ExportDialog({ onClose }: DialogProps): ReactNode {
  const state = useExport();
  const { target, options, result } = state;
  const status = useAnalysis((analysis) =>
    analysis.status === 'broken' ? (analysis.good ? 'outdated' : 'unusable') : 'current',
  );
  const [isZipping, setZipping] = useState(false);

  function downloadAll(): void {
    setZipping(true);
    runTask(slowTasks.zipAll, options)
      .then(
        (bytes) => download(downloadName('zip'), bytes, 'application/zip'),
        (error: unknown) => toast.error(errorMessage(error)),
      )
      .finally(() => setZipping(false));
  }

  if (status === 'unusable') {
    return (
      <Dialog title="Export" size="sm" onClose={onClose}>
        <p className="text-muted">
          The text has an error, so there is nothing to export yet. Problems, at the foot of the page, says where.
        </p>
      </Dialog>
    );
  }
  const footer = (
    <>
      <Button variant="ghost" icon={FolderArchive} className="mr-auto" busy={isZipping} onClick={downloadAll}>
        All formats (.zip)
      </Button>
      <ExportActions state={state} />
    </>
  );
  return (
    <Dialog title="Export" size="xl" onClose={onClose} footer={footer}>
      {status === 'outdated' && (
        <Notice tone="warn">The text has an error. This is the contract as it was before that.</Notice>
      )}
      <div className="flex h-112 min-h-64 gap-4">
        <TargetList />
        <div className="flex min-w-0 flex-1 flex-col gap-2">
          <div className="flex min-h-7 flex-wrap items-center gap-2">
            <TargetSelect className="sm:hidden" />
            <p className="min-w-40 flex-1 text-muted">{target.description}</p>
            <OptionSelects />
          </div>
          <div className="flex min-h-0 flex-1 flex-col overflow-hidden rounded-lg border bg-surface">
            <ExportPreview state={state}>
              {(text) => <PlainText key={target.id} text={text} label={`${target.label} export`} />}
            </ExportPreview>
            {result && <LossList losses={result.losses} />}
          </div>
        </div>
      </div>
    </Dialog>
  );
}
