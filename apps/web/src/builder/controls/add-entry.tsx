import { Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Button } from '../../ui/button.tsx';
import { Field } from '../../ui/field.tsx';
import { Input } from '../../ui/input.tsx';
import { Popover } from '../../ui/popover.tsx';

interface AddEntryProps {
  readonly noun: string;
  /** What it is added to, for screen readers. */
  readonly section: string;
  readonly example: string;
  /** Gives the reason if it is refused. */
  readonly onAdd: (name: string, value: string) => Promise<string | undefined> | string;
}

/** Asks for a name and a value of the user's own. */
export function AddEntry({ noun, section, example, onAdd }: AddEntryProps): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const [error, setError] = useState<string>();

  async function add(values: FormData): Promise<void> {
    const name = String(values.get('name')).trim();
    const refusal = name === '' ? 'Enter a name.' : await onAdd(name, String(values.get('value')));
    setError(refusal);
    setOpen(refusal !== undefined);
  }

  const trigger = (
    <Button size="sm" variant="ghost" icon={Plus} aria-label={`Add ${noun} to ${section}`}>
      Add {noun}
    </Button>
  );
  return (
    <Popover label={`New ${noun}`} align="end" open={isOpen} onOpenChange={setOpen} trigger={trigger}>
      <form
        className="flex flex-col gap-2.5"
        onSubmit={(event) => {
          event.preventDefault();
          void add(new FormData(event.currentTarget));
        }}
      >
        <Field label="Name" error={error}>
          <Input name="name" placeholder={`Such as ${example}`} onChange={() => setError(undefined)} />
        </Field>
        <Field label="Value">
          <Input name="value" />
        </Field>
        <Button type="submit" variant="primary" className="self-end">
          Add
        </Button>
      </form>
    </Popover>
  );
}
