import type { ReactNode } from 'react';
import { Toaster as Sonner } from 'sonner';

export function Toaster(): ReactNode {
  return (
    <Sonner
      position="bottom-right"
      offset={{ bottom: 44, right: 16 }}
      duration={6000}
      toastOptions={{
        unstyled: true,
        classNames: {
          toast:
            'pointer-events-auto flex w-full items-center gap-2 rounded-lg border bg-raised px-3 py-2.5 font-sans text-ink text-sm shadow-popup',
          content: 'min-w-0 flex-1 break-words',
          description: 'text-muted',
          icon: 'in-data-[type=error]:text-bad in-data-[type=success]:text-good in-data-[type=warning]:text-warn',
          actionButton: 'h-6 shrink-0 rounded-md px-2 font-medium text-accent-ink hover:bg-hover',
        },
      }}
    />
  );
}
