import { X } from 'lucide-react';
import { Dialog as Primitive } from 'radix-ui';
import { type ReactNode, useState } from 'react';
import { Button } from './button.tsx';
import { cn } from './cn.ts';
import { popupClass } from './popup-style.ts';

const widths = { sm: 'max-w-sm', md: 'max-w-lg', lg: 'max-w-3xl', xl: 'max-w-5xl' };

interface DialogProps {
  readonly title: ReactNode;
  readonly description?: ReactNode;
  readonly onClose: () => void;
  readonly size?: keyof typeof widths;
  readonly footer?: ReactNode;
  /** Makes the body and the footer a form. */
  readonly onSubmit?: (values: FormData) => void;
  /** For the body. */
  readonly className?: string;
  readonly children: ReactNode;
}

/** Open for as long as it is mounted. */
export function Dialog(props: DialogProps): ReactNode {
  const { title, description, onClose, size = 'md', footer, onSubmit, className, children } = props;
  const content = (
    <>
      <div className={cn('flex min-h-0 flex-col gap-4 overflow-y-auto px-5 pt-1 pb-5', className)}>{children}</div>
      {footer && <div className="flex flex-wrap items-center justify-end gap-2 border-t px-5 py-3">{footer}</div>}
    </>
  );
  return (
    <Modal onClose={onClose} described={Boolean(description)} className={widths[size]}>
      <div className="pt-4 pr-12 pb-3 pl-5">
        <Primitive.Title className="break-words font-semibold text-base">{title}</Primitive.Title>
        {description && <Primitive.Description className="mt-0.5 text-muted">{description}</Primitive.Description>}
      </div>
      {onSubmit ? (
        <form
          className="flex min-h-0 flex-col"
          onSubmit={(event) => {
            event.preventDefault();
            // React bubbles events through portals, so an outer dialog's form would be submitted too.
            event.stopPropagation();
            onSubmit(new FormData(event.currentTarget));
          }}
        >
          {content}
        </form>
      ) : (
        content
      )}
      <Button
        variant="ghost"
        icon={X}
        aria-label="Close"
        className="absolute top-3 right-3 w-7 px-0"
        onClick={onClose}
      />
    </Modal>
  );
}

interface ModalProps {
  readonly onClose: () => void;
  readonly described?: boolean;
  readonly className: string;
  readonly children: ReactNode;
}

/** A menu's item is gone once it is chosen, so the menu's button stands in for it. */
function focusedControl(): Element | null {
  const menuButton = document.activeElement?.closest('[role=menu]')?.getAttribute('aria-labelledby');
  return menuButton ? document.getElementById(menuButton) : document.activeElement;
}

export function Modal({ onClose, described, className, children }: ModalProps): ReactNode {
  // Radix returns the focus only to a trigger of its own, and these dialogs also open from shortcuts.
  const [opener] = useState(focusedControl);
  return (
    <Primitive.Root open onOpenChange={onClose}>
      <Primitive.Portal>
        <Primitive.Overlay className="fixed inset-0 z-50 flex items-start justify-center bg-scrim px-3 pt-[8dvh]">
          <Primitive.Content
            {...(described ? {} : { 'aria-describedby': undefined })}
            onCloseAutoFocus={(event) => {
              event.preventDefault();
              if (opener instanceof HTMLElement && document.activeElement === document.body) opener.focus();
            }}
            onInteractOutside={(event) => {
              if (event.target instanceof Element && event.target.closest('[data-sonner-toaster]'))
                event.preventDefault();
            }}
            className={cn(popupClass, 'relative flex max-h-[86dvh] w-full flex-col rounded-xl', className)}
          >
            {children}
          </Primitive.Content>
        </Primitive.Overlay>
      </Primitive.Portal>
    </Primitive.Root>
  );
}
