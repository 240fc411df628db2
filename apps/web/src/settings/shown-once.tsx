import type { ReactNode } from 'react';
import { CopyField } from '../ui/copy-field.tsx';

/** A secret that the server keeps only as a hash. */
export function ShownOnce({ label, value }: { readonly label: string; readonly value: string }): ReactNode {
  return (
    <div className="flex flex-col gap-2 rounded-lg border border-accent/30 bg-accent-soft p-3">
      <p role="status">
        <span className="font-medium">{label}.</span> Copy it now: it will not be shown again.
      </p>
      <CopyField label={label} value={value} />
    </div>
  );
}
