import { type ReactNode, useState } from 'react';
import { Button, type ButtonProps } from './button.tsx';
import { Dialog } from './dialog.tsx';

interface ConfirmButtonProps extends Omit<ButtonProps, 'onClick' | 'children'> {
  readonly question: string;
  readonly consequence: string;
  readonly onConfirm: () => void;
  /** The verb, on this button and on the one that confirms. */
  readonly children: string;
}

/** Only for what cannot be undone; anything else is done at once and offers Undo. */
export function ConfirmButton({ question, consequence, onConfirm, children, ...rest }: ConfirmButtonProps): ReactNode {
  const [asking, setAsking] = useState(false);
  const close = (): void => setAsking(false);
  function confirm(): void {
    close();
    onConfirm();
  }
  const footer = (
    <>
      <Button onClick={close}>Cancel</Button>
      <Button variant="danger" onClick={confirm}>
        {children}
      </Button>
    </>
  );
  return (
    <>
      <Button variant="ghost" {...rest} onClick={() => setAsking(true)}>
        {children}
      </Button>
      {asking && (
        <Dialog title={question} description={consequence} size="sm" className="p-0.5" onClose={close} footer={footer}>
          {null}
        </Dialog>
      )}
    </>
  );
}
