import { Check, ChevronDown, type LucideIcon } from 'lucide-react';
import { Select as Primitive } from 'radix-ui';
import { type ComponentProps, type ReactNode, useState } from 'react';
import { cn } from './cn.ts';
import { inputClass } from './input.tsx';
import { popupClass, popupItemClass, popupLabelClass } from './popup-style.ts';

export interface SelectOption<T> {
  readonly value: T;
  readonly label: string;
  readonly hint?: string | undefined;
  readonly icon?: LucideIcon | undefined;
  readonly group?: string | undefined;
  readonly disabled?: boolean | undefined;
}

interface SelectProps<T> extends Omit<ComponentProps<'button'>, 'value' | 'defaultValue' | 'children'> {
  readonly value: T | undefined;
  readonly onValueChange: (value: T) => void;
  readonly options: readonly SelectOption<T>[];
  readonly placeholder?: string;
  readonly variant?: 'outline' | 'ghost';
}

export function Select<T>(props: SelectProps<T>): ReactNode {
  const { value, onValueChange, options, placeholder = 'Choose…', variant, disabled, className, ...rest } = props;
  // Radix takes only non-empty text as a value, so options go by their index.
  const index = options.findIndex((option) => option.value === value);
  const chosen = options[index];
  // Radix draws every option even while closed, which a page of many selects cannot afford.
  const [used, setUsed] = useState(false);
  const groups = used ? [...new Set(options.map((option) => option.group))] : [];

  function choose(key: string): void {
    const option = key === '' ? undefined : options[Number(key)];
    if (option) onValueChange(option.value);
  }

  return (
    <Primitive.Root
      value={chosen ? String(index) : ''}
      onValueChange={choose}
      onOpenChange={() => setUsed(true)}
      disabled={disabled}
    >
      <Primitive.Trigger
        onFocusCapture={() => setUsed(true)}
        className={cn(
          inputClass,
          'inline-flex items-center gap-1.5 text-left data-placeholder:text-faint',
          variant === 'ghost' && 'w-auto border-transparent bg-transparent hover:bg-hover',
          className,
        )}
        {...rest}
      >
        {chosen?.icon && <chosen.icon className="size-3.5 text-muted" aria-hidden />}
        <span className="flex-1 truncate">
          <Primitive.Value placeholder={placeholder}>{chosen?.label}</Primitive.Value>
        </span>
        <ChevronDown className="size-3.5 text-faint" aria-hidden />
      </Primitive.Trigger>
      <Primitive.Portal>
        <Primitive.Content
          position="popper"
          sideOffset={4}
          collisionPadding={8}
          className={cn(
            popupClass,
            'max-h-(--radix-select-content-available-height) min-w-(--radix-select-trigger-width) max-w-[min(28rem,95vw)]',
          )}
        >
          <Primitive.Viewport className="p-1">
            {groups.map((group) => (
              <Primitive.Group key={group ?? ''}>
                {group && <Primitive.Label className={popupLabelClass}>{group}</Primitive.Label>}
                {options.map(
                  (option, at) =>
                    option.group === group && <Item key={String(at)} value={String(at)} option={option} />,
                )}
              </Primitive.Group>
            ))}
          </Primitive.Viewport>
        </Primitive.Content>
      </Primitive.Portal>
    </Primitive.Root>
  );
}

function Item({ value, option }: { readonly value: string; readonly option: SelectOption<unknown> }): ReactNode {
  return (
    <Primitive.Item value={value} disabled={option.disabled} className={popupItemClass}>
      {option.icon && <option.icon className="size-3.5 text-muted" aria-hidden />}
      <Primitive.ItemText>{option.label}</Primitive.ItemText>
      <span className="min-w-0 flex-1 truncate text-right text-faint text-xs">{option.hint}</span>
      <span className="size-3.5 shrink-0">
        <Primitive.ItemIndicator>
          <Check className="size-3.5" aria-hidden />
        </Primitive.ItemIndicator>
      </span>
    </Primitive.Item>
  );
}
