import { LoaderCircle } from 'lucide-react';
import type { ReactNode } from 'react';
import { cn } from './cn.ts';

interface ProgressProps {
  readonly label: string;
  /** From 0 to 1; absent while the whole is unknown. */
  readonly value?: number | undefined;
  readonly className?: string;
}

export function Progress({ label, value, className }: ProgressProps): ReactNode {
  const percent = value === undefined ? undefined : Math.round(Math.min(1, Math.max(0, value)) * 100);
  return (
    <div
      role="progressbar"
      aria-label={label}
      aria-valuenow={percent}
      className={cn('h-1 w-full overflow-hidden rounded-full bg-hover', className)}
    >
      <div
        className={cn('h-full rounded-full bg-accent', percent === undefined ? 'animate-sweep' : 'transition-[width]')}
        style={{ width: `${percent ?? 33}%` }}
      />
    </div>
  );
}

export function Spinner({ className }: { readonly className?: string }): ReactNode {
  return <LoaderCircle className={cn('size-3.5 animate-spin', className)} aria-hidden />;
}

/** Fills its box, and shows only if the wait is long enough to notice. */
export function Loading({ label = 'Loading' }: { readonly label?: string }): ReactNode {
  return (
    <div role="status" aria-label={label} className="grid flex-1 animate-late place-items-center p-8 text-faint">
      <Spinner className="size-5" />
    </div>
  );
}
