import { type ReactNode, useEffect } from 'react';
import { cn } from '../ui/cn.ts';
import { AppBar, MainLinks } from './app-bar.tsx';

export function usePageTitle(title: string | undefined): void {
  useEffect(() => {
    document.title = title ? `${title} · Covenant` : 'Covenant';
  }, [title]);
}

interface PageProps {
  readonly title?: string | undefined;
  /** Takes the place of the main links. */
  readonly trail?: ReactNode;
  readonly actions?: ReactNode;
  readonly className?: string;
  readonly children: ReactNode;
}

export function Page({ title, trail = <MainLinks />, actions, className, children }: PageProps): ReactNode {
  usePageTitle(title);
  return (
    <>
      <AppBar actions={actions}>{trail}</AppBar>
      <main className={cn('relative flex min-h-0 flex-1 flex-col overflow-y-auto', className)}>{children}</main>
    </>
  );
}
