import type { ReactNode } from 'react';

interface SectionProps {
  readonly title: string;
  /** What the section is for, while it holds nothing. */
  readonly hint?: string | false | undefined;
  readonly action?: ReactNode;
  readonly children?: ReactNode;
}

export function Section({ title, hint, action, children }: SectionProps): ReactNode {
  return (
    <section aria-label={title} className="flex flex-col gap-1.5">
      <div className="flex min-h-6 items-center gap-2">
        <h3 className="shrink-0 font-medium">{title}</h3>
        <p className="min-w-0 flex-1 truncate text-faint text-xs">{hint}</p>
        {action}
      </div>
      {children}
    </section>
  );
}

export const cardClass = 'rounded-lg border bg-surface';
