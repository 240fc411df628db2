import { type DOMAttributes, type DragEvent, type ReactNode, useState } from 'react';
import { cn } from './cn.ts';

interface FileDrop {
  readonly over: boolean;
  readonly dropProps: Pick<DOMAttributes<HTMLElement>, 'onDragOver' | 'onDragLeave' | 'onDrop'>;
}

export function useFileDrop(onFiles: (files: File[]) => void): FileDrop {
  const [over, setOver] = useState(false);

  function takes(event: DragEvent): boolean {
    if (!event.dataTransfer.types.includes('Files')) return false;
    event.preventDefault();
    return true;
  }

  return {
    over,
    dropProps: {
      // A zone inside this one has prevented the default if the files are its own.
      onDragOver: (event) => setOver(!event.isDefaultPrevented() && takes(event)),
      onDragLeave: (event) => event.currentTarget.contains(event.relatedTarget as Node | null) || setOver(false),
      onDrop: (event) => {
        setOver(false);
        if (event.isDefaultPrevented() || !takes(event)) return;
        const files = [...event.dataTransfer.files];
        if (files.length > 0) onFiles(files);
      },
    },
  };
}

interface DropZoneProps {
  readonly onFiles: (files: File[]) => void;
  /** Names the file input. */
  readonly label: string;
  readonly accept?: string;
  readonly multiple?: boolean;
  readonly className?: string;
  readonly children: ReactNode;
}

export function DropZone({ onFiles, label, accept, multiple, className, children }: DropZoneProps): ReactNode {
  const { over, dropProps } = useFileDrop(onFiles);
  return (
    <label
      {...dropProps}
      className={cn(
        'relative flex cursor-pointer flex-col items-center justify-center gap-1 rounded-xl border border-line-strong border-dashed p-6 text-center',
        'outline-accent-ink hover:border-accent-ink has-focus-visible:outline-2',
        className,
        over && 'border-accent-ink bg-accent-soft',
      )}
    >
      <input
        type="file"
        aria-label={label}
        accept={accept}
        multiple={multiple}
        className="sr-only"
        onChange={({ target }) => {
          const files = [...(target.files ?? [])];
          // Otherwise choosing the same file again would be no change.
          target.value = '';
          if (files.length > 0) onFiles(files);
        }}
      />
      {children}
    </label>
  );
}
