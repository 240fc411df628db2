import { FileInput, FileSpreadsheet, type LucideIcon, Plus } from 'lucide-react';
import { lazy, type ReactNode, useState } from 'react';
import { DialogBoundary } from '../app/boundaries.tsx';
import { Page } from '../app/page.tsx';
import { openDraft } from '../drafts/open-draft.ts';
import { cn } from '../ui/cn.ts';
import { DropZone, useFileDrop } from '../ui/drop-zone.tsx';
import { startBlank } from './blank-contract.ts';
import { examples } from './examples.ts';
import { takeFiles } from './intake.ts';
import { IntakeFeedback } from './intake-feedback.tsx';
import { RecentDrafts } from './recent-drafts.tsx';
import { StartSection } from './start-section.tsx';
import { useIntake } from './use-intake.ts';

const ImportDialog = lazy(() => import('./import-dialog.tsx'));

export function StartPage(): ReactNode {
  const [importing, setImporting] = useState(false);
  const intake = useIntake();
  const { over, dropProps } = useFileDrop(take);

  function take(files: File[]): void {
    const label = `Reading ${files.length === 1 ? files[0]?.name : `${files.length} files`}`;
    void intake.start(label, (options) => takeFiles(files, options));
  }

  return (
    <Page>
      <div {...dropProps} className="flex-1 px-4 pt-[7dvh] pb-12">
        <div className="mx-auto flex max-w-3xl flex-col gap-3">
          <h1 className="font-semibold text-2xl tracking-tight">What must your data look like?</h1>
          <p className="-mt-1 mb-3 text-base text-muted">
            Write it down as a contract, test real files against it, and share it. You need no account to begin.
          </p>
          <div className="grid gap-3 sm:grid-cols-3">
            <DropZone
              label="Drop a data file"
              multiple
              onFiles={take}
              className={cn('bg-surface sm:col-span-2 sm:row-span-2', over && 'border-accent-ink bg-accent-soft')}
            >
              <span className="mb-2 grid size-11 place-items-center rounded-xl bg-accent-soft text-accent-ink">
                <FileSpreadsheet className="size-5" aria-hidden />
              </span>
              <span className="font-medium text-base">
                Drop a data file, or <span className="text-accent-ink">choose one</span>
              </span>
              <span className="text-muted">A contract is drafted from it. The file never leaves your browser.</span>
              <span className="mt-2 text-faint text-xs">Excel · CSV · JSON · JSON Lines · Parquet</span>
            </DropZone>
            <Card icon={FileInput} title="Import a schema" onClick={() => setImporting(true)}>
              JSON Schema, ODCS, SQL, Pydantic and more.
            </Card>
            <Card icon={Plus} title="Start blank" onClick={startBlank}>
              Add fields one by one, or paste a list of them.
            </Card>
          </div>
          <IntakeFeedback intake={intake} />
          <RecentDrafts />
          <StartSection title="Examples">
            <div className="grid gap-3 sm:grid-cols-3">
              {examples.map(({ name, description, text }) => (
                <Card key={name} title={name} onClick={() => openDraft({ text, name })}>
                  {description}
                </Card>
              ))}
            </div>
          </StartSection>
        </div>
      </div>
      {importing && (
        <DialogBoundary onClose={() => setImporting(false)}>
          <ImportDialog onClose={() => setImporting(false)} />
        </DialogBoundary>
      )}
    </Page>
  );
}

interface CardProps {
  readonly icon?: LucideIcon;
  readonly title: string;
  readonly onClick: () => void;
  readonly children: ReactNode;
}

function Card({ icon: Icon, title, onClick, children }: CardProps): ReactNode {
  return (
    <button
      type="button"
      onClick={onClick}
      className="flex flex-col gap-1 rounded-xl border bg-surface p-4 text-left hover:border-line-strong hover:bg-subtle"
    >
      <span className="flex items-center gap-2 font-medium">
        {Icon && <Icon className="size-4 text-muted" aria-hidden />}
        {title}
      </span>
      <span className="text-muted">{children}</span>
    </button>
  );
}
