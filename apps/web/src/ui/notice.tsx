import { Info } from 'lucide-react';
import type { ReactNode } from 'react';
import { verdictIcons } from './badge.tsx';
import { cn } from './cn.ts';

const tones = {
  info: { box: 'bg-subtle', mark: 'text-muted' },
  good: { box: 'border-good/25 bg-good-soft', mark: 'text-good' },
  warn: { box: 'border-warn/25 bg-warn-soft', mark: 'text-warn' },
  bad: { box: 'border-bad/25 bg-bad-soft', mark: 'text-bad' },
};

interface NoticeProps {
  readonly tone?: keyof typeof tones;
  readonly title?: ReactNode;
  readonly action?: ReactNode;
  /** Runs from edge to edge along the top of a page or pane. */
  readonly bar?: boolean;
  readonly className?: string;
  readonly children?: ReactNode;
}

export function Notice({ tone = 'info', title, action, bar, className, children }: NoticeProps): ReactNode {
  const Icon = tone === 'info' ? Info : verdictIcons[tone];
  return (
    <div
      role={tone === 'bad' ? 'alert' : 'status'}
      className={cn(
        'flex shrink-0 items-start gap-2 rounded-lg border px-3 py-2',
        tones[tone].box,
        bar && 'rounded-none border-x-0 border-t-0 px-4',
        className,
      )}
    >
      <Icon className={cn('mt-0.75 size-3.5', tones[tone].mark)} aria-hidden />
      <div className="min-w-0 flex-1 whitespace-pre-line break-words">
        {title && <p className="font-medium">{title}</p>}
        {children && <div className={cn(title && 'text-muted')}>{children}</div>}
      </div>
      {action && <div className="-my-0.5 flex shrink-0 gap-2">{action}</div>}
    </div>
  );
}
