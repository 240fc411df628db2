import { Command as List } from 'cmdk';
import { Search } from 'lucide-react';
import { Dialog } from 'radix-ui';
import { type ReactNode, useState } from 'react';
import type { DialogProps } from '../app/feature.ts';
import { cn } from '../ui/cn.ts';
import { Modal } from '../ui/dialog.tsx';
import { Kbd } from '../ui/kbd.tsx';
import { popupItemClass } from '../ui/popup-style.ts';
import { availableCommands, type Command } from './command-store.ts';
import { groupCommands } from './group-commands.ts';
import { matchingCommands } from './matching-commands.ts';
import { usePlaces } from './use-places.ts';

export default function Palette({ onClose }: DialogProps): ReactNode {
  const [search, setSearch] = useState('');
  const commands = availableCommands().filter(({ id }) => id !== 'palette');
  const groups = groupCommands([...matchingCommands(commands, search), ...usePlaces(search)]);

  function run(command: Command): void {
    onClose();
    // After the palette has handed the focus back, so that the command can move it on.
    setTimeout(() => command.run(), 20);
  }

  return (
    <Modal onClose={onClose} className="max-w-xl">
      <Dialog.Title className="sr-only">Command palette</Dialog.Title>
      <List label="Search commands, fields and contracts" loop shouldFilter={false} vimBindings={false}>
        <div className="flex h-12 items-center gap-2.5 border-b px-4">
          <Search className="size-4 text-faint" aria-hidden />
          <List.Input
            value={search}
            onValueChange={setSearch}
            placeholder="Search commands, fields and contracts"
            className="h-full flex-1 text-base outline-none"
          />
        </div>
        {groups.length === 0 && <p className="pt-6 pb-3 text-center text-muted">Nothing matches “{search}”.</p>}
        <List.List className="max-h-[min(24rem,65dvh)] scroll-py-1.5 overflow-y-auto p-1.5">
          {groups.map(([group, members]) => (
            <List.Group
              key={group}
              heading={<div className="px-2.5 pt-2 pb-1 font-medium text-faint text-xs">{group}</div>}
            >
              {members.map((command) => (
                <List.Item
                  key={command.id}
                  value={command.id}
                  onSelect={() => run(command)}
                  className={cn(popupItemClass, 'h-8 gap-2.5 px-2.5 aria-selected:bg-hover data-disabled:opacity-100')}
                >
                  <span className="size-3.5 text-muted">
                    {command.icon && <command.icon className="size-3.5" aria-hidden />}
                  </span>
                  <span className="flex-1 truncate">{command.title}</span>
                  {command.shortcut && <Kbd shortcut={command.shortcut} />}
                </List.Item>
              ))}
            </List.Group>
          ))}
        </List.List>
      </List>
    </Modal>
  );
}
