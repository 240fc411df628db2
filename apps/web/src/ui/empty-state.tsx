import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { cn } from './cn.ts';

interface EmptyStateProps {
  readonly icon?: LucideIcon;
  readonly title: ReactNode;
  readonly action?: ReactNode;
  readonly className?: string;
  /** What to do next. */
  readonly children?: ReactNode;
}

export function EmptyState({ icon: Icon, title, action, className, children }: EmptyStateProps): ReactNode {
  return (
    <div className={cn('flex flex-1 flex-col items-center justify-center p-8 text-center', className)}>
      {Icon && (
        <span className="mb-3 grid size-10 place-items-center rounded-xl border bg-subtle text-muted">
          <Icon className="size-5" aria-hidden />
        </span>
      )}
      <div className="font-medium text-base">{title}</div>
      {children && <div className="mt-1 max-w-sm text-pretty break-words text-muted">{children}</div>}
      {action && <div className="mt-4 flex flex-wrap justify-center gap-2">{action}</div>}
    </div>
  );
}
