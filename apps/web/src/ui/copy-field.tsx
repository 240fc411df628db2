import type { ReactNode } from 'react';
import { CopyButton } from './copy-button.tsx';
import { Input } from './input.tsx';

/** A value that is there to be copied: a link or a token. */
export function CopyField({ label, value }: { readonly label: string; readonly value: string }): ReactNode {
  return (
    <div className="flex min-w-0 flex-1 gap-2">
      <Input
        readOnly
        aria-label={label}
        value={value}
        onFocus={(event) => event.target.select()}
        className="truncate bg-subtle font-mono text-xs"
      />
      <CopyButton text={value} className="w-20" />
    </div>
  );
}
