import type { ReactNode } from 'react';

export function StartSection({ title, children }: { readonly title: string; readonly children: ReactNode }): ReactNode {
  return (
    <section aria-label={title} className="mt-4 flex flex-col gap-2">
      <h2 className="font-medium text-faint text-xs">{title}</h2>
      {children}
    </section>
  );
}
