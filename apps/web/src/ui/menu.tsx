import { Check, type LucideIcon } from 'lucide-react';
import { DropdownMenu as Primitive } from 'radix-ui';
import type { ReactElement, ReactNode } from 'react';
import { cn } from './cn.ts';
import { Kbd } from './kbd.tsx';
import { popupClass, popupItemClass, popupLabelClass } from './popup-style.ts';

interface MenuProps extends Primitive.DropdownMenuContentProps {
  readonly trigger: ReactElement;
  readonly open?: boolean;
  readonly onOpenChange?: (open: boolean) => void;
}

export function Menu({ trigger, open, onOpenChange, className, ...rest }: MenuProps): ReactNode {
  return (
    <Primitive.Root modal={false} open={open} onOpenChange={onOpenChange}>
      <Primitive.Trigger asChild>{trigger}</Primitive.Trigger>
      <Primitive.Portal>
        <Primitive.Content
          align="start"
          sideOffset={4}
          collisionPadding={8}
          className={cn(
            popupClass,
            'max-h-(--radix-dropdown-menu-content-available-height) min-w-48 max-w-sm overflow-y-auto p-1',
            className,
          )}
          {...rest}
        />
      </Primitive.Portal>
    </Primitive.Root>
  );
}

interface MenuItemProps extends Primitive.DropdownMenuItemProps {
  readonly icon?: LucideIcon | undefined;
  readonly shortcut?: string | undefined;
  readonly danger?: boolean;
  /** Given, the item is one that can be ticked. */
  readonly checked?: boolean;
}

export function MenuItem({ icon: Icon, shortcut, danger, checked, children, ...rest }: MenuItemProps): ReactNode {
  return (
    <Primitive.Item
      {...(checked === undefined ? {} : { role: 'menuitemcheckbox', 'aria-checked': checked })}
      {...rest}
      className={cn(popupItemClass, danger && 'text-bad', rest.className)}
    >
      {Icon && <Icon className={cn('size-3.5', !danger && 'text-muted')} aria-hidden />}
      <span className="min-w-0 flex-1 truncate">{children}</span>
      {shortcut && <Kbd shortcut={shortcut} />}
      {checked && <Check className="size-3.5" aria-hidden />}
    </Primitive.Item>
  );
}

export function MenuSeparator(): ReactNode {
  return <Primitive.Separator className="-mx-1 my-1 border-t" />;
}

export function MenuLabel({ children }: { readonly children: ReactNode }): ReactNode {
  return <Primitive.Label className={cn(popupLabelClass, 'truncate')}>{children}</Primitive.Label>;
}
