import { ChevronDown, Download as DownloadIcon } from 'lucide-react';
import { Fragment, type ReactNode, useState } from 'react';
import { Button } from '../ui/button.tsx';
import { download } from '../ui/download.ts';
import { Menu, MenuItem, MenuLabel, MenuSeparator } from '../ui/menu.tsx';
import { toast } from '../ui/toast.ts';
import { currentRequest } from './follow-contract.ts';
import { runJob } from './run-job.ts';
import { useTestData } from './test-data-store.ts';
import type { Download } from './worker/messages.ts';

const formats = [
  ['xlsx', 'Excel'],
  ['csv', 'CSV'],
  ['jsonl', 'JSON Lines'],
] as const;

export function DownloadMenu({ name }: { readonly name: string }): ReactNode {
  const report = useTestData(({ outcome }) => outcome?.report);
  const [job, setJob] = useState<{ controller: AbortController; fraction: number }>();

  async function save(wanted: Download): Promise<void> {
    const request = currentRequest();
    if (!request) return;
    const controller = new AbortController();
    setJob({ controller, fraction: 0 });
    try {
      const blob = await runJob(
        'write',
        { ...request, download: wanted },
        {
          signal: controller.signal,
          onUpdate: ({ fraction }) => setJob({ controller, fraction }),
        },
      );
      download(
        `${name.replace(/\.\w+(\.gz)?$/i, '')}-${wanted.what}.${'format' in wanted ? wanted.format : 'html'}`,
        blob,
      );
    } catch (error) {
      if (!controller.signal.aborted) toast.error((error as Error).message);
    }
    setJob(undefined);
  }

  return (
    <>
      {job && job.fraction > 0 && (
        <Button variant="ghost" className="tabular-nums" onClick={() => job.controller.abort()}>
          {Math.floor(job.fraction * 100)} % · Cancel
        </Button>
      )}
      <Menu
        align="end"
        trigger={
          <Button variant="ghost" icon={DownloadIcon} busy={job !== undefined} disabled={!report}>
            Download <ChevronDown className="size-3.5 text-faint" aria-hidden />
          </Button>
        }
      >
        <MenuItem disabled={job !== undefined} onSelect={() => save({ what: 'report' })}>
          Report for the supplier (HTML)
        </MenuItem>
        {(['cleaned', 'rejected'] as const).map((what) => (
          <Fragment key={what}>
            <MenuSeparator />
            <MenuLabel>{what === 'cleaned' ? 'Valid rows, cleaned' : 'Rejected rows, with reasons'}</MenuLabel>
            {formats.map(([format, label]) => (
              <MenuItem
                key={format}
                aria-label={`${what === 'cleaned' ? 'Valid' : 'Rejected'} rows as ${label}`}
                disabled={job !== undefined || !(what === 'cleaned' ? report?.valid : report?.invalid)}
                onSelect={() => save({ what, format })}
              >
                {label}
              </MenuItem>
            ))}
          </Fragment>
        ))}
      </Menu>
    </>
  );
}
