import { Plus } from 'lucide-react';
import { type ComponentProps, type ReactNode, useId, useRef, useState } from 'react';
import { Input } from '../../ui/input.tsx';
import { toast } from '../../ui/toast.ts';
import { selectedRows, useBuilder } from '../builder-store.ts';
import { act, change } from '../change.ts';
import type { Destination, Intent } from '../changes/intent.ts';
import type { Row } from '../outline/outline.ts';
import { focusTree } from './focus.ts';

function NameInput({ error, ...rest }: ComponentProps<'input'> & { readonly error: string | undefined }): ReactNode {
  const errorId = useId();
  return (
    <>
      <Input
        autoFocus
        spellCheck={false}
        aria-invalid={error !== undefined}
        aria-describedby={error && errorId}
        className="-ml-1.5 h-6.5 px-1.5"
        {...rest}
      />
      {error && (
        <p
          id={errorId}
          role="alert"
          className="absolute top-px left-[calc(100%+4px)] z-10 w-max max-w-[56cqw] rounded-md border border-bad/25 bg-bad-soft px-2 py-1 text-bad text-xs"
        >
          {error}
        </p>
      )}
    </>
  );
}

export function RenameEditor({ row }: { readonly row: Row }): ReactNode {
  const [name, setName] = useState(row.name);
  const [error, setError] = useState<string>();
  const isSent = useRef(false);

  function close(): void {
    useBuilder.setState(({ editing, cursor }) =>
      editing === 'name' && cursor === row.id ? { editing: undefined } : {},
    );
  }

  async function send(inline: boolean): Promise<void> {
    isSent.current = true;
    const to = name === row.name ? name : name.trim();
    const refusal =
      to === row.name || to === '' ? undefined : await change({ kind: 'rename', path: row.path, to }, { inline });
    if (refusal === undefined || !inline) close();
    else {
      isSent.current = false;
      setError(refusal);
    }
  }

  return (
    <NameInput
      key={error === undefined ? 'typing' : 'refused'}
      aria-label={`Name of ${row.name}`}
      value={name}
      error={error || undefined}
      onFocus={(event) => event.target.select()}
      onChange={(event) => {
        setName(event.target.value);
        setError((shown) => (shown === undefined ? undefined : ''));
      }}
      onBlur={() => isSent.current || void send(false)}
      onKeyDown={(event) => {
        if (event.nativeEvent.isComposing || (event.key !== 'Enter' && event.key !== 'Escape')) return;
        event.preventDefault();
        isSent.current = true;
        if (event.key === 'Escape') close();
        else act(() => send(true));
        // The keys that follow are for the tree, and wait their turn there.
        const input = event.currentTarget;
        focusTree();
        if (event.key === 'Enter') act(() => input.isConnected && !isSent.current && input.focus());
      }}
    />
  );
}

function destination(parent: Row, after: string | undefined): Destination {
  return {
    parent: parent.path,
    after: after === undefined ? undefined : useBuilder.getState().outline?.rows.get(after)?.path,
  };
}

/** Stays open after each name, so that a list of fields is typed as in a spreadsheet. */
export function NewFieldEditor({ parent }: { readonly parent: Row }): ReactNode {
  const [name, setName] = useState('');
  const [error, setError] = useState<string>();
  const after = useRef(useBuilder.getState().newRow?.after);
  const isClosed = useRef(false);

  function submit(intentFor: (to: Destination) => Intent, typed: string): void {
    setName('');
    act(async () => {
      const refusal = await change(intentFor(destination(parent, after.current)), { inline: true });
      if (refusal === undefined) {
        after.current =
          selectedRows(useBuilder.getState()).findLast(({ role }) => role === 'field')?.id ?? after.current;
        useBuilder.setState(({ newRow }) =>
          newRow && !isClosed.current ? { newRow: { ...newRow, after: after.current } } : {},
        );
      } else if (isClosed.current) toast.error(refusal);
      else {
        setError(refusal);
        setName((next) => next || typed);
      }
    });
  }

  function add(): void {
    if (name.trim() !== '') submit((to) => ({ kind: 'add', to, name: name.trim() }), name);
  }

  function close(): void {
    isClosed.current = true;
    useBuilder.setState({ newRow: undefined });
  }

  return (
    <>
      <Plus className="mr-1.5 size-3.5 text-faint" aria-hidden />
      <NameInput
        aria-label="Name of the new field"
        placeholder="Field name"
        value={name}
        error={error}
        onChange={(event) => {
          setName(event.target.value);
          setError(undefined);
        }}
        onPaste={(event) => {
          const text = event.clipboardData.getData('text/plain');
          if (!/[\n\t]/.test(text.trim())) return;
          event.preventDefault();
          submit((to) => ({ kind: 'paste', to, text }), '');
        }}
        onBlur={() => {
          // Switching to the spreadsheet to copy a column is not leaving the field.
          if (isClosed.current || !document.hasFocus()) return;
          if (error === undefined) add();
          close();
        }}
        onKeyDown={(event) => {
          if (event.nativeEvent.isComposing || (event.key !== 'Enter' && event.key !== 'Escape')) return;
          event.preventDefault();
          if (event.key === 'Enter' && name.trim() !== '') return add();
          close();
          focusTree();
        }}
      />
    </>
  );
}
