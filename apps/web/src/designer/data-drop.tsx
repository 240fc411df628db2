import { FileUp } from 'lucide-react';
import type { ReactNode } from 'react';
import { setDataFile } from '../document/view-store.ts';
import { cn } from '../ui/cn.ts';
import { useFileDrop } from '../ui/drop-zone.tsx';

interface DataDropProps {
  /** Should bring the results into view. */
  readonly onDropped: () => void;
  readonly className: string;
  readonly children: ReactNode;
}

/** Takes a data file to test wherever it is dropped, whichever tab is showing. */
export function DataDrop({ onDropped, className, children }: DataDropProps): ReactNode {
  const { over, dropProps } = useFileDrop(([file]) => {
    setDataFile(file);
    onDropped();
  });
  return (
    <div {...dropProps} className={cn('relative', className)}>
      {children}
      {over && (
        <div className="pointer-events-none absolute inset-2 z-40 grid place-items-center rounded-xl border-2 border-accent-ink border-dashed bg-accent-soft/85">
          <p className="flex items-center gap-2 font-medium text-accent-ink text-base">
            <FileUp className="size-5" aria-hidden />
            Drop the file to test it. It stays in your browser.
          </p>
        </div>
      )}
    </div>
  );
}
