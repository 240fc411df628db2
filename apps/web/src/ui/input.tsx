import { Search } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import { cn } from './cn.ts';

export const inputClass =
  'h-7 w-full min-w-0 rounded-md border border-line-strong bg-surface px-2 text-ink ' +
  'disabled:bg-subtle disabled:text-faint aria-invalid:border-bad aria-invalid:outline-bad';

export function Input({ className, ...rest }: ComponentProps<'input'>): ReactNode {
  return <input autoComplete="off" className={cn(inputClass, className)} {...rest} />;
}

export function Textarea({ className, ...rest }: ComponentProps<'textarea'>): ReactNode {
  return <textarea rows={3} className={cn(inputClass, 'block h-auto py-1', className)} {...rest} />;
}

interface SearchInputProps extends Omit<ComponentProps<'input'>, 'onChange'> {
  readonly label: string;
  readonly value: string;
  readonly onValueChange: (value: string) => void;
}

export function SearchInput({ label, onValueChange, className, ...rest }: SearchInputProps): ReactNode {
  return (
    <div className={cn('relative flex min-w-0 items-center', className)}>
      <Search className="pointer-events-none absolute left-2 size-3.5 text-faint" aria-hidden />
      <Input
        type="search"
        aria-label={label}
        placeholder={label}
        className="pl-7"
        onChange={(event) => onValueChange(event.target.value)}
        {...rest}
      />
    </div>
  );
}
