import type { ComponentProps, ReactNode } from 'react';
import { cn } from './cn.ts';

export function List({ className, ...rest }: ComponentProps<'ul'>): ReactNode {
  return <ul className={cn('shrink-0 divide-y rounded-lg border bg-surface empty:hidden', className)} {...rest} />;
}

interface ListRowProps {
  readonly leading?: ReactNode;
  readonly title: ReactNode;
  readonly detail?: ReactNode;
  /** Badges and controls at the end of the row. */
  readonly children?: ReactNode;
}

export function ListRow({ leading, title, detail, children }: ListRowProps): ReactNode {
  return (
    <li className="flex min-h-11 items-center gap-3 px-3 py-2">
      {leading}
      <div className="min-w-0 flex-1">
        <div className="truncate font-medium">{title}</div>
        {detail && <div className="truncate text-faint text-xs">{detail}</div>}
      </div>
      {children}
    </li>
  );
}
