import { type ExportTarget, exportTargets } from '@covenant/convert/targets';
import { Download } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Button } from '../ui/button.tsx';
import { download } from '../ui/download.ts';
import { Menu, MenuItem } from '../ui/menu.tsx';
import { toast } from '../ui/toast.ts';
import { runTask } from '../worker/run-task.ts';
import { tasksOf } from '../worker/task.ts';

const tasks = tasksOf<typeof import('../exports/export.task.ts')>('exports/export', { lane: 'background' });
const targets = exportTargets.filter(({ group }) => group === 'Documentation');

export function DownloadMenu({ name }: { readonly name: string }): ReactNode {
  const [busy, setBusy] = useState(false);

  async function save({ id, fileName, mediaType }: ExportTarget): Promise<void> {
    setBusy(true);
    try {
      const { text, bytes } = await runTask(tasks.render, { target: id, options: {} });
      download(`${name} ${fileName}`, text ?? bytes, mediaType);
    } catch (error) {
      toast.error(error instanceof Error ? error.message : String(error));
    } finally {
      setBusy(false);
    }
  }

  return (
    <Menu
      align="end"
      trigger={
        <Button variant="ghost" icon={Download} busy={busy} className="ml-auto">
          <span className="@max-sm:sr-only">Download</span>
        </Button>
      }
    >
      {targets.map((target) => (
        <MenuItem key={target.id} onSelect={() => void save(target)}>
          {target.label}
        </MenuItem>
      ))}
    </Menu>
  );
}
