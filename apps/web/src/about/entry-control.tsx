import { type JsonValue, type Path, toPointer } from '@covenant/contract';
import { Code, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { errorMessage } from '../api/error-message.ts';
import { AddEntry } from '../builder/controls/add-entry.tsx';
import { ValuesControl } from '../builder/controls/list-controls.tsx';
import { TextControl } from '../builder/controls/text-control.tsx';
import { asCount, asText, asValueOf } from '../builder/controls/typed-values.ts';
import { editWith } from '../document/edit-queue.ts';
import { revealInCode } from '../document/view-store.ts';
import { Button, IconButton } from '../ui/button.tsx';
import { cn } from '../ui/cn.ts';
import { Field } from '../ui/field.tsx';
import { tasksOf } from '../worker/task.ts';
import type { AboutEntry, AboutSection } from './entries.ts';

export const tasks = tasksOf<typeof import('./about.task.ts')>('about/about');

const spellings = { text: asText, lines: asText, count: asCount, value: asValueOf(undefined) };

export async function write(path: Path, value: JsonValue | undefined): Promise<string | undefined> {
  let refusal: string | undefined;
  await editWith(
    tasks.write,
    { path, value },
    { coalesce: toPointer(path), onError: (error) => (refusal = errorMessage(error)) },
  );
  return refusal;
}

export function EntryControl({
  entry,
  value,
}: {
  readonly entry: AboutEntry;
  readonly value: JsonValue | undefined;
}): ReactNode {
  const { path, label, placeholder, isOwn } = entry;
  // The control keeps its kind while it is typed in, though a longer text would have been given another.
  const [first] = useState(entry.kind);
  const kind = entry.kind in spellings && first in spellings ? first : entry.kind;
  // An entry of the contract's own would vanish under the caret if clearing it removed it.
  const cleared = isOwn ? (kind === 'list' ? [] : '') : undefined;
  const props = {
    label,
    placeholder,
    help: path.join('.'),
    value: value === '' || value === null ? undefined : value,
    commit: (next: JsonValue | undefined) => write(path, next ?? cleared),
  };
  return (
    <div className={cn('group/entry relative', (kind === 'lines' || kind === 'list') && 'col-span-full')}>
      {kind === 'code' ? (
        <Field label={label}>
          <Button icon={Code} className="self-start" onClick={() => revealInCode(path)}>
            Show in Code
          </Button>
        </Field>
      ) : kind === 'list' ? (
        <ValuesControl {...props} />
      ) : (
        <TextControl {...props} spelling={spellings[kind]} look={kind === 'lines' ? 'lines' : 'line'} />
      )}
      {isOwn && (
        <IconButton
          size="sm"
          icon={X}
          label={`Remove ${label}`}
          className="absolute -top-1 right-0 opacity-0 focus-visible:opacity-100 group-hover/entry:opacity-100"
          onClick={() => write(path, undefined)}
        />
      )}
    </div>
  );
}

export function AddToSection({ section: { key, title, entries } }: { readonly section: AboutSection }): ReactNode {
  const add = (name: string, value: string): Promise<string | undefined> | string =>
    entries.some(({ path }) => path[1] === name) ? `There is already an entry "${name}".` : write([key, name], value);
  return <AddEntry noun="entry" section={title} example="refresh_schedule" onAdd={add} />;
}
