import type { ReactNode } from 'react';
import { keyLabels } from '../commands/shortcut.ts';

export function Kbd({ shortcut }: { readonly shortcut: string }): ReactNode {
  return (
    <span className="inline-flex shrink-0 gap-0.5">
      {keyLabels(shortcut).map((key) => (
        <kbd key={key} className="min-w-4.5 rounded border bg-subtle px-1 text-center font-sans text-2xs text-muted">
          {key}
        </kbd>
      ))}
    </span>
  );
}
