import { CircleCheck, CircleHelp, CircleX, TriangleAlert } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import { cn } from './cn.ts';

const tones = {
  neutral: 'bg-hover text-muted',
  accent: 'bg-accent-soft text-accent-ink',
  good: 'bg-good-soft text-good',
  warn: 'bg-warn-soft text-warn',
  bad: 'bg-bad-soft text-bad',
};

export const verdictIcons = { good: CircleCheck, warn: TriangleAlert, bad: CircleX, unknown: CircleHelp };
export type VerdictTone = keyof typeof verdictIcons;

type Toned<Tone> = ComponentProps<'span'> & { readonly tone?: Tone };

export function Badge({ tone = 'neutral', className, ...rest }: Toned<keyof typeof tones>): ReactNode {
  return (
    <span
      className={cn(
        'inline-flex h-5 shrink-0 items-center gap-1 whitespace-nowrap rounded px-1.5 font-medium text-xs',
        tones[tone],
        className,
      )}
      {...rest}
    />
  );
}

/** A verdict never rests on colour alone: it has an icon and a word. */
export function Verdict({ tone = 'unknown', children, ...rest }: Toned<VerdictTone>): ReactNode {
  const Icon = verdictIcons[tone];
  return (
    <Badge tone={tone === 'unknown' ? 'neutral' : tone} {...rest}>
      <Icon className="size-3" aria-hidden />
      {children}
    </Badge>
  );
}
