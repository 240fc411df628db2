import type { LucideIcon } from 'lucide-react';
import { Tabs as Primitive, RadioGroup } from 'radix-ui';
import type { ReactNode } from 'react';
import { cn } from './cn.ts';

interface Choice<T> {
  readonly value: T;
  readonly label: string;
  readonly icon?: LucideIcon | undefined;
  readonly count?: number | undefined;
  readonly disabled?: boolean | undefined;
}

interface ChooserProps<T> {
  readonly value: T;
  readonly onValueChange: (value: T) => void;
  readonly className?: string;
}

export function Tabs<T extends string>(props: ChooserProps<T> & { readonly children: ReactNode }): ReactNode {
  const { onValueChange, className, ...rest } = props;
  return (
    <Primitive.Root
      onValueChange={(value) => onValueChange(value as T)}
      className={cn('flex min-h-0 min-w-0 flex-1 flex-col', className)}
      {...rest}
    />
  );
}

interface TabListProps {
  readonly label: string;
  readonly tabs: readonly Choice<string>[];
  readonly className?: string;
  /** Controls at the end of the row. */
  readonly children?: ReactNode;
}

export function TabList({ label, tabs, className, children }: TabListProps): ReactNode {
  return (
    <div className={cn('flex h-10 shrink-0 items-center gap-2 border-b px-2', className)}>
      <Primitive.List aria-label={label} className="flex min-w-0 flex-1 gap-0.5 overflow-x-auto [scrollbar-width:none]">
        {tabs.map((tab) => (
          <Primitive.Trigger
            key={tab.value}
            value={tab.value}
            disabled={tab.disabled}
            className="flex h-7 shrink-0 items-center gap-1.5 rounded-md px-2.5 font-medium text-muted -outline-offset-2 hover:text-ink disabled:opacity-45 aria-selected:bg-hover aria-selected:text-ink"
          >
            <ChoiceLabel choice={tab} />
          </Primitive.Trigger>
        ))}
      </Primitive.List>
      {children}
    </div>
  );
}

export function TabPanel({ className, ...rest }: Primitive.TabsContentProps): ReactNode {
  return (
    <Primitive.Content
      tabIndex={-1}
      className={cn('flex min-h-0 flex-1 flex-col outline-none data-[state=inactive]:hidden', className)}
      {...rest}
    />
  );
}

interface SegmentedProps<T> extends ChooserProps<T> {
  readonly label: string;
  readonly options: readonly Choice<T>[];
  readonly disabled?: boolean;
}

export function Segmented<T extends string>(props: SegmentedProps<T>): ReactNode {
  const { label, options, onValueChange, className, ...rest } = props;
  return (
    <RadioGroup.Root
      aria-label={label}
      onValueChange={(value) => onValueChange(value as T)}
      className={cn('inline-flex h-7 w-fit shrink-0 rounded-md bg-hover p-0.5', className)}
      {...rest}
    >
      {options.map((option) => (
        <RadioGroup.Item
          key={option.value}
          value={option.value}
          disabled={option.disabled}
          className="flex items-center gap-1.5 whitespace-nowrap rounded px-2 font-medium text-muted text-xs hover:text-ink disabled:opacity-45 aria-checked:bg-surface aria-checked:text-ink aria-checked:shadow-xs dark:aria-checked:bg-ink/12"
        >
          <ChoiceLabel choice={option} />
        </RadioGroup.Item>
      ))}
    </RadioGroup.Root>
  );
}

function ChoiceLabel({ choice }: { readonly choice: Choice<string> }): ReactNode {
  return (
    <>
      {choice.icon && <choice.icon className="size-3.5" aria-hidden />}
      {choice.label}
      {choice.count !== undefined && <span className="text-faint tabular-nums">{choice.count}</span>}
    </>
  );
}
