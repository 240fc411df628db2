import type { LucideIcon } from 'lucide-react';
import { Slot } from 'radix-ui';
import type { ComponentProps, ReactNode } from 'react';
import { cn } from './cn.ts';
import { Spinner } from './progress.tsx';
import { Tooltip } from './tooltip.tsx';

const variants = {
  primary: 'bg-accent text-on-accent hover:bg-accent-hover focus-visible:outline-offset-1',
  secondary: 'border border-line-strong bg-surface text-ink hover:bg-hover',
  ghost: 'text-muted hover:bg-hover hover:text-ink aria-expanded:bg-hover aria-pressed:bg-hover aria-pressed:text-ink',
  danger: 'border border-line-strong bg-surface text-bad hover:bg-bad-soft',
};
const sizes = { sm: 'h-6 gap-1 px-2 text-xs', md: 'h-7 gap-1.5 px-2.5', lg: 'h-9 gap-2 px-3.5' };
const squares = { sm: 'w-6', md: 'w-7', lg: 'w-9' };

export interface ButtonProps extends ComponentProps<'button'> {
  readonly variant?: keyof typeof variants;
  readonly size?: keyof typeof sizes;
  readonly icon?: LucideIcon;
  /** Shows a spinner and takes no clicks, but keeps the focus. */
  readonly busy?: boolean;
  /** Styles its child, such as a link, instead of drawing a button. */
  readonly asChild?: boolean;
}

export function Button(props: ButtonProps): ReactNode {
  const {
    variant = 'secondary',
    size = 'md',
    icon: Icon,
    busy,
    asChild,
    className,
    children,
    onClick,
    ...rest
  } = props;
  const Root = asChild ? Slot.Root : 'button';
  return (
    <Root
      type={asChild ? undefined : 'button'}
      aria-busy={busy || undefined}
      onClick={busy ? (event) => event.preventDefault() : onClick}
      className={cn(
        'inline-flex shrink-0 select-none items-center justify-center whitespace-nowrap rounded-md font-medium',
        'disabled:pointer-events-none disabled:opacity-45',
        variants[variant],
        sizes[size],
        className,
      )}
      {...rest}
    >
      {busy ? <Spinner /> : Icon && <Icon className="size-3.5" aria-hidden />}
      <Slot.Slottable>{children}</Slot.Slottable>
    </Root>
  );
}

export interface IconButtonProps extends Omit<ButtonProps, 'children' | 'asChild'> {
  readonly icon: LucideIcon;
  readonly label: string;
  readonly shortcut?: string;
}

export function IconButton({ label, shortcut, size = 'md', className, ...rest }: IconButtonProps): ReactNode {
  return (
    <Tooltip content={label} shortcut={shortcut}>
      <Button
        variant="ghost"
        size={size}
        aria-label={label}
        className={cn('px-0', squares[size], className)}
        {...rest}
      />
    </Tooltip>
  );
}
