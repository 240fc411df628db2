import type { ReactNode } from 'react';

interface WelcomeCardProps {
  readonly title: string;
  readonly description: string;
  readonly children: ReactNode;
}

export function WelcomeCard({ title, description, children }: WelcomeCardProps): ReactNode {
  return (
    <div className="mx-auto my-[8dvh] flex w-[min(24rem,92vw)] flex-col rounded-xl border bg-surface p-6">
      <h1 className="break-words font-semibold text-lg tracking-tight">{title}</h1>
      <p className="mt-1 mb-5 text-muted">{description}</p>
      {children}
    </div>
  );
}
