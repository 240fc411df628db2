import { Keyboard } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../../ui/button.tsx';
import { Kbd } from '../../ui/kbd.tsx';
import { Popover } from '../../ui/popover.tsx';
import { rowActions } from './row-actions.ts';

const keys: readonly (readonly [title: string, shortcut: string])[] = [
  ...rowActions.flatMap(({ title, keys: [first] = [] }) => (first ? [[title, first] as const] : [])),
  ['Paste fields or a column of names', 'mod+v'],
  ['Select more rows', 'shift+arrowdown'],
  ['Select the whole group', 'mod+a'],
  ['Open the row’s menu', '.'],
  ['Search', '/'],
  ['Back from the inspector', 'escape'],
];

export function KeysPopover(): ReactNode {
  return (
    <Popover
      label="Keys of the field tree"
      align="end"
      className="w-80"
      trigger={<IconButton icon={Keyboard} label="Keys of the field tree" />}
    >
      <dl className="grid grid-cols-[1fr_auto] items-center gap-x-4 gap-y-1">
        {keys.map(([title, shortcut]) => (
          <div key={title} className="contents">
            <dt className="text-muted">{title}</dt>
            <dd className="flex justify-end">
              <Kbd shortcut={shortcut} />
            </dd>
          </div>
        ))}
      </dl>
    </Popover>
  );
}
