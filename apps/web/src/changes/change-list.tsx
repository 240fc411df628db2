import { type Change, type ChangeDirection, changeLabels } from '@covenant/compat/policy';
import {
  ArrowLeftRight,
  ChevronsDownUp,
  ChevronsUpDown,
  Equal,
  FileOutput,
  type LucideIcon,
  Pencil,
  Plus,
} from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Button } from '../ui/button.tsx';

const icons: Readonly<Record<ChangeDirection, LucideIcon>> = {
  stricter: ChevronsDownUp,
  looser: ChevronsUpDown,
  both: ArrowLeftRight,
  output: FileOutput,
  wording: Pencil,
  neutral: Equal,
};

interface ChangeListProps {
  readonly changes: readonly Change[];
  readonly label?: string;
  /** How many to show until more are asked for. */
  readonly first?: number;
}

const pageSize = 200;

export function ChangeList({ changes, label = 'Changes', first = 50 }: ChangeListProps): ReactNode {
  const [count, setCount] = useState(first);
  const hidden = changes.length - count;
  if (changes.length === 0) return null;
  return (
    <div className="flex shrink-0 flex-col items-start gap-1">
      <ul aria-label={label} className="w-full">
        {changes.slice(0, count).map((change, index) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: two changes can read alike, and a row keeps no state
          <ChangeRow key={index} change={change} />
        ))}
      </ul>
      {hidden > 0 && (
        <Button size="sm" onClick={() => setCount(count + pageSize)}>
          Show {Math.min(hidden, pageSize)} more{hidden > pageSize && ` of ${hidden}`}
        </Button>
      )}
    </div>
  );
}

function ChangeRow({ change: { kind, direction, msg, path } }: { readonly change: Change }): ReactNode {
  // A new field makes an open record stricter and a closed one looser, which says less to a reader than this.
  const [Icon, label] = kind === 'field_added' ? [Plus, 'Added'] : [icons[direction], changeLabels[direction]];
  const at = path ? ` ${msg} `.indexOf(` ${path} `) : -1;
  return (
    <li className="flex gap-2 py-1">
      <span className="flex h-5 w-22 shrink-0 items-center gap-1.5 text-muted text-xs">
        <Icon className="size-3.5" aria-hidden />
        {label}
      </span>
      <span className="min-w-0 break-words">
        {at < 0 ? (
          msg
        ) : (
          <>
            {msg.slice(0, at)}
            <code className="font-medium font-mono text-xs">{path}</code>
            {msg.slice(at + path.length)}
          </>
        )}
      </span>
    </li>
  );
}
