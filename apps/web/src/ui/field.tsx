import { CircleAlert } from 'lucide-react';
import { Slot } from 'radix-ui';
import { type ReactElement, type ReactNode, useId } from 'react';
import { cn } from './cn.ts';

interface FieldProps {
  readonly label: ReactNode;
  readonly hint?: ReactNode;
  /** Shown in place of the hint. */
  readonly error?: ReactNode;
  readonly className?: string;
  /** One control, which is given its id and description. */
  readonly children: ReactElement;
}

export function Field({ label, hint, error, className, children }: FieldProps): ReactNode {
  const id = useId();
  const noteId = error || hint ? `${id}-note` : undefined;
  return (
    <div className={cn('flex min-w-0 flex-col gap-1', className)}>
      <label htmlFor={id} className="font-medium text-muted text-xs">
        {label}
      </label>
      <Slot.Root id={id} aria-describedby={noteId} aria-invalid={error ? true : undefined}>
        {children}
      </Slot.Root>
      {error ? (
        <p id={noteId} role="alert" className="flex gap-1 text-bad text-xs">
          <CircleAlert className="mt-0.5 size-3" aria-hidden />
          {error}
        </p>
      ) : (
        hint && (
          <p id={noteId} className="text-faint text-xs">
            {hint}
          </p>
        )
      )}
    </div>
  );
}
