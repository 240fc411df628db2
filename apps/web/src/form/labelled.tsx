import { CircleAlert, TriangleAlert } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { cn } from '../ui/cn.ts';
import { Field } from '../ui/field.tsx';
import type { Slot } from './controls.ts';
import { useFormState } from './form-context.ts';

export function SlotLabel({ slot }: { readonly slot: Slot }): ReactNode {
  return (
    <>
      <span className="break-words">{slot.label}</span>
      {!slot.required && <span className="ml-1.5 font-normal text-faint">optional</span>}
    </>
  );
}

/** A long description is cut short, or the form would be mostly prose. Hovering, or a screen reader, gives all of it. */
export function Hint({ text }: { readonly text: string }): ReactNode {
  return (
    <span title={text} className="line-clamp-3 break-words text-faint text-xs">
      {text}
    </span>
  );
}

/** The faults of a group, a list or a choice between groups, which have no single input to stand under. */
export function FaultList({ place }: { readonly place: string }): ReactNode {
  return useFormState()
    .faults.get(place)
    ?.map(({ msg, field, isWarning }) => {
      const Icon = isWarning ? TriangleAlert : CircleAlert;
      return (
        <p key={field + msg} role="alert" className={cn('flex gap-1 text-xs', isWarning ? 'text-warn' : 'text-bad')}>
          <Icon className="mt-0.5 size-3" aria-hidden />
          {msg}
        </p>
      );
    });
}

interface LabelledProps {
  readonly slot: Slot;
  readonly place: string;
  readonly hint: string | undefined;
  readonly children: ReactElement;
}

export function Labelled({ slot, place, hint, children }: LabelledProps): ReactNode {
  const faults = useFormState().faults.get(place) ?? [];
  const errors = faults.filter(({ isWarning }) => !isWarning).map(({ msg }) => msg);
  const isWarned = errors.length === 0 && faults.length > 0;
  return (
    <div data-place={place} className="flex min-w-0 flex-col gap-1">
      <Field
        label={<SlotLabel slot={slot} />}
        hint={!isWarned && hint && <Hint text={hint} />}
        error={errors.join(' ') || undefined}
      >
        {children}
      </Field>
      {isWarned && <FaultList place={place} />}
    </div>
  );
}
