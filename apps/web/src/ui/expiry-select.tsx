import type { ComponentProps, ReactNode } from 'react';
import { Select } from './select.tsx';

const day = 24 * 60 * 60 * 1000;

const options = [
  { value: 0, label: 'Never' },
  { value: 1, label: 'In a day' },
  { value: 7, label: 'In 7 days' },
  { value: 30, label: 'In 30 days' },
  { value: 90, label: 'In 90 days' },
  { value: 365, label: 'In a year' },
];

/** The instant that a choice of `ExpirySelect` stands for. */
export function expiryAfter(days: number): string | undefined {
  return days === 0 ? undefined : new Date(Date.now() + days * day).toISOString();
}

/** Its value is a number of days, or 0 for never. */
export function ExpirySelect(props: Omit<ComponentProps<typeof Select<number>>, 'options'>): ReactNode {
  return <Select options={options} {...props} />;
}
