import { Link } from '@tanstack/react-router';
import type { ReactNode } from 'react';
import { AccountMenu } from '../account/account-menu.tsx';
import { Button } from '../ui/button.tsx';

interface AppBarProps {
  readonly actions?: ReactNode;
  readonly children?: ReactNode;
}

export function AppBar({ actions, children }: AppBarProps): ReactNode {
  return (
    <header className="flex min-h-12 shrink-0 flex-wrap items-center justify-end gap-1 border-b bg-canvas px-3 py-1.5">
      <Link to="/" aria-label="Covenant" className="mr-1 flex h-7 shrink-0 items-center gap-2 rounded-md px-1">
        <img src="/favicon.svg" alt="" className="size-5" />
        <span className="font-semibold text-base tracking-tight max-sm:hidden">Covenant</span>
      </Link>
      <div className="flex min-w-0 flex-1 basis-40 items-center gap-1">{children}</div>
      <div className="flex items-center gap-1">
        {actions}
        <AccountMenu />
      </div>
    </header>
  );
}

export function MainLinks(): ReactNode {
  const current = { className: 'bg-hover text-ink' };
  return (
    <nav aria-label="Main" className="flex gap-0.5">
      <Button asChild variant="ghost" className="aria-[current]:text-ink">
        <Link to="/" activeProps={current}>
          Start
        </Link>
      </Button>
      <Button asChild variant="ghost" className="aria-[current]:text-ink">
        <Link to="/contracts" activeProps={current}>
          Contracts
        </Link>
      </Button>
    </nav>
  );
}

/** The way from the library to the page, whose steps are the children. */
export function Trail({ children }: { readonly children: ReactNode }): ReactNode {
  return (
    <nav aria-label="Breadcrumb" className="flex min-w-0 items-center gap-1">
      <Button asChild variant="ghost" className="px-1.5 max-md:hidden">
        <Link to="/contracts" activeOptions={{ exact: true }}>
          Contracts
        </Link>
      </Button>
      <TrailStep />
      {children}
    </nav>
  );
}

export function TrailStep(): ReactNode {
  return <span aria-hidden className="mx-0.5 h-3.5 w-px shrink-0 rotate-15 bg-line-strong" />;
}
