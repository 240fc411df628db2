import type { ReactNode } from 'react';

export function Avatar({ name }: { readonly name: string }): ReactNode {
  const initials = name
    .split(/\s+/, 2)
    .map(([letter]) => letter)
    .join('');
  return (
    <span
      aria-hidden
      className="grid size-6 shrink-0 select-none place-items-center rounded-full bg-accent-soft font-semibold text-2xs text-accent-ink uppercase"
    >
      {initials}
    </span>
  );
}
