import { Check, Minus } from 'lucide-react';
import { Checkbox as CheckboxPrimitive, Switch as SwitchPrimitive } from 'radix-ui';
import type { ComponentProps, ReactNode } from 'react';
import { cn } from './cn.ts';

interface ToggleProps<Checked> extends Omit<ComponentProps<'button'>, 'onChange'> {
  readonly checked: Checked;
  readonly onCheckedChange: (checked: boolean) => void;
  /** Without one, give `aria-label`. */
  readonly label?: ReactNode;
}

function withLabel(label: ReactNode, control: ReactNode): ReactNode {
  if (label === undefined) return control;
  return (
    // biome-ignore lint/a11y/noLabelWithoutControl: the control is the first child
    <label className="inline-flex min-h-6 select-none items-center gap-2 has-disabled:text-faint">
      {control}
      {label}
    </label>
  );
}

export function Checkbox(props: ToggleProps<boolean | 'indeterminate'>): ReactNode {
  const { label, className, onCheckedChange, ...rest } = props;
  const Mark = rest.checked === 'indeterminate' ? Minus : Check;
  return withLabel(
    label,
    <CheckboxPrimitive.Root
      onCheckedChange={(checked) => onCheckedChange(checked === true)}
      className={cn(
        'grid size-4 shrink-0 place-items-center rounded border text-on-accent outline-offset-1 disabled:opacity-45',
        rest.checked ? 'border-accent bg-accent' : 'border-faint/70 bg-surface',
        className,
      )}
      {...rest}
    >
      {rest.checked && <Mark className="size-3 stroke-3" aria-hidden />}
    </CheckboxPrimitive.Root>,
  );
}

export function Switch({ label, className, ...rest }: ToggleProps<boolean>): ReactNode {
  return withLabel(
    label,
    <SwitchPrimitive.Root
      className={cn(
        'h-4 w-7 shrink-0 rounded-full p-0.5 outline-offset-1 disabled:opacity-45',
        rest.checked ? 'bg-accent' : 'bg-faint/60',
        className,
      )}
      {...rest}
    >
      <SwitchPrimitive.Thumb className="block size-3 rounded-full bg-on-accent transition-transform data-[state=checked]:translate-x-3" />
    </SwitchPrimitive.Root>,
  );
}
