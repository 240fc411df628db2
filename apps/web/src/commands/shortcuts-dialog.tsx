import type { ReactNode } from 'react';
import type { DialogProps } from '../app/feature.ts';
import { Dialog } from '../ui/dialog.tsx';
import { Kbd } from '../ui/kbd.tsx';
import { availableCommands } from './command-store.ts';
import { groupCommands } from './group-commands.ts';

export default function ShortcutsDialog({ onClose }: DialogProps): ReactNode {
  const groups = groupCommands(availableCommands().filter(({ shortcut }) => shortcut));
  return (
    <Dialog title="Keyboard shortcuts" size={groups.length > 1 ? 'lg' : 'sm'} onClose={onClose}>
      <div className="columns-xs gap-10">
        {groups.map(([group, commands]) => (
          <section key={group} className="mb-4 break-inside-avoid">
            <h3 className="mb-1 font-medium text-faint text-xs">{group}</h3>
            <dl>
              {commands.map(({ id, title, shortcut = '' }) => (
                <div key={id} className="flex h-7 items-center justify-between gap-4">
                  <dt>{title}</dt>
                  <dd className="flex">
                    <Kbd shortcut={shortcut} />
                  </dd>
                </div>
              ))}
            </dl>
          </section>
        ))}
      </div>
    </Dialog>
  );
}
