import { type ReactNode, useRef, useState } from 'react';
import { Input } from '../../ui/input.tsx';
import { change } from '../change.ts';
import type { Row } from '../outline/outline.ts';

/** The inspector's heading. A name is written when it is finished: half of one could clash with another. */
export function NameField({ row }: { readonly row: Row }): ReactNode {
  const [typed, setTyped] = useState<string>();
  const isDropped = useRef(false);

  async function finish(): Promise<void> {
    const to = typed?.trim();
    if (to && to !== row.name) await change({ kind: 'rename', path: row.path, to });
    setTyped((now) => (now === typed ? undefined : now));
  }

  return (
    <Input
      aria-label="Name"
      spellCheck={false}
      value={typed ?? row.name}
      className="-ml-2 flex-1 truncate border-transparent bg-transparent font-semibold hover:border-line-strong focus:bg-surface"
      onChange={(event) => setTyped(event.target.value)}
      onBlur={() => isDropped.current || finish()}
      onFocus={() => (isDropped.current = false)}
      onKeyDown={(event) => {
        if (event.key === 'Enter' && !event.nativeEvent.isComposing) void finish();
        if (event.key !== 'Escape') return;
        // Escape also leaves the inspector, and leaving would otherwise write the name.
        isDropped.current = true;
        setTyped(undefined);
      }}
    />
  );
}
