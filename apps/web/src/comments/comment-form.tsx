import { type ReactNode, useMemo, useState } from 'react';
import { api } from '../api/client.ts';
import { useChange } from '../api/use-change.ts';
import { matchesShortcut } from '../commands/shortcut.ts';
import type { ListedField } from '../document/field-list.task.ts';
import { type Selection, useView } from '../document/view-store.ts';
import { Button } from '../ui/button.tsx';
import { Textarea } from '../ui/input.tsx';
import { Select } from '../ui/select.tsx';

interface CommentFormProps {
  readonly contractId: string;
  readonly version: string;
  readonly fields: readonly ListedField[];
}

/** The innermost field that holds the selection: a field is listed after those around it. */
function selectedField(fields: readonly ListedField[], selection: Selection | undefined): string {
  return fields.findLast(({ path }) => path.every((step, index) => selection?.path[index] === step))?.label ?? '';
}

export function CommentForm({ contractId, version, fields }: CommentFormProps): ReactNode {
  const selection = useView((state) => state.selection);
  // A choice holds until something else is selected.
  const [choice, setChoice] = useState<{ field: string; at: Selection | undefined }>();
  const field = choice && choice.at === selection ? choice.field : selectedField(fields, selection);
  const [body, setBody] = useState('');
  const add = useChange(
    () => api.comments.add.mutate({ contract: contractId, field, body, version }),
    () => setBody(''),
  );
  const options = useMemo(
    () => [
      { value: '', label: 'The whole contract' },
      ...fields.map(({ label }) => ({ value: label, label, group: 'Fields' })),
    ],
    [fields],
  );
  return (
    <form
      className="flex flex-col gap-2 border-t p-3"
      onSubmit={(event) => {
        event.preventDefault();
        if (body.trim() && !add.isPending) add.mutate();
      }}
    >
      <Textarea
        aria-label="New comment"
        placeholder="Write a comment…"
        required
        className="resize-none"
        value={body}
        onChange={(event) => setBody(event.target.value)}
        onKeyDown={(event) => {
          if (!matchesShortcut(event.nativeEvent, 'mod+enter')) return;
          event.preventDefault();
          event.currentTarget.form?.requestSubmit();
        }}
      />
      <div className="flex justify-between gap-2">
        <Select
          aria-label="Comment on"
          className="max-w-64"
          value={field}
          options={options}
          onValueChange={(next) => setChoice({ field: next, at: selection })}
        />
        <Button type="submit" variant="primary" busy={add.isPending}>
          Comment
        </Button>
      </div>
    </form>
  );
}
