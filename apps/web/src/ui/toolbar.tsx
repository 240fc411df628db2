import type { ComponentProps, ReactNode } from 'react';
import { cn } from './cn.ts';

export function Toolbar({ className, ...rest }: ComponentProps<'div'>): ReactNode {
  return <div className={cn('flex min-h-10 shrink-0 items-center gap-2 border-b px-3', className)} {...rest} />;
}
