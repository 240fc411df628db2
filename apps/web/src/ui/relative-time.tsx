import type { ReactNode } from 'react';

const minute = 60_000;
const units = [
  ['day', 24 * 60 * minute],
  ['hour', 60 * minute],
  ['minute', minute],
] as const;
const relative = new Intl.RelativeTimeFormat('en', { numeric: 'auto' });

function describeTime(time: Date): string {
  const distance = time.getTime() - Date.now();
  if (Math.abs(distance) > 30 * units[0][1]) return time.toLocaleDateString(undefined, { dateStyle: 'medium' });
  const unit = units.find(([, length]) => Math.abs(distance) >= length);
  return unit ? relative.format(Math.round(distance / unit[1]), unit[0]) : 'just now';
}

interface RelativeTimeProps {
  readonly date: Date | string | number;
  readonly className?: string;
}

export function RelativeTime({ date, className }: RelativeTimeProps): ReactNode {
  const time = new Date(date);
  return (
    <time dateTime={time.toISOString()} title={time.toLocaleString()} className={className}>
      {describeTime(time)}
    </time>
  );
}
