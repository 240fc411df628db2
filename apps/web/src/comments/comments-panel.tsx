import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { toggleComments } from '../designer/designer-commands.ts';
import { select } from '../document/view-store.ts';
import { IconButton } from '../ui/button.tsx';
import { Toolbar } from '../ui/toolbar.tsx';
import { Comments, type CommentsProps } from './comments.tsx';

/** The comments beside the designer. */
export function CommentsPanel(props: CommentsProps): ReactNode {
  return (
    <aside
      aria-label="Comments"
      // A menu inside it has had its Escape first.
      onKeyDown={({ key, nativeEvent }) => key === 'Escape' && !nativeEvent.defaultPrevented && toggleComments()}
      className="flex w-80 max-w-full shrink-0 flex-col border-l bg-surface max-2xl:absolute max-2xl:inset-y-0 max-2xl:right-0 max-2xl:z-30 max-2xl:shadow-popup"
    >
      <Toolbar className="justify-between pr-1.5">
        <h2 className="font-medium">Comments</h2>
        <IconButton icon={X} label="Close the comments" onClick={toggleComments} />
      </Toolbar>
      <Comments {...props} onPickField={(path) => select(path, 'comments')} />
    </aside>
  );
}
