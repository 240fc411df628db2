import { Check, Copy } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { Button, type ButtonProps, IconButton } from './button.tsx';
import { toast } from './toast.ts';

/** A server reached over plain HTTP has no `navigator.clipboard`, but the older command still works there. */
function copyByCommand(text: string): boolean {
  function fill(event: ClipboardEvent): void {
    event.clipboardData?.setData('text/plain', text);
    event.preventDefault();
    event.stopPropagation();
  }
  document.addEventListener('copy', fill, true);
  const copied = document.execCommand('copy');
  document.removeEventListener('copy', fill, true);
  return copied;
}

export async function copyText(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    if (copyByCommand(text)) return true;
    toast.error('The browser refused to copy. Select the text and copy it by hand.');
    return false;
  }
}

interface CopyButtonProps extends Omit<ButtonProps, 'children' | 'icon' | 'onClick'> {
  readonly text: string;
  readonly label?: string;
  readonly iconOnly?: boolean;
}

export function CopyButton({ text, label = 'Copy', iconOnly, ...rest }: CopyButtonProps): ReactNode {
  const [copied, setCopied] = useState(false);
  useEffect(() => {
    if (!copied) return;
    const timer = setTimeout(() => setCopied(false), 1500);
    return () => clearTimeout(timer);
  }, [copied]);
  const props = { ...rest, icon: copied ? Check : Copy, onClick: () => void copyText(text).then(setCopied) };
  const words = copied ? 'Copied' : label;
  return iconOnly ? <IconButton label={words} {...props} /> : <Button {...props}>{words}</Button>;
}
