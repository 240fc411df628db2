import { exportTargets } from '@covenant/convert/targets';
import { Terminal } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../ui/button.tsx';
import { CopyButton } from '../ui/copy-button.tsx';
import { Popover } from '../ui/popover.tsx';

/** The address of each export under a share link's `path`. */
export function RawUrls({ path }: { readonly path: string }): ReactNode {
  const trigger = (
    <Button variant="ghost" icon={Terminal}>
      Raw URLs
    </Button>
  );
  return (
    <Popover trigger={trigger} label="Raw URLs" align="end" className="w-96 p-2">
      <p className="px-2 pt-1 pb-2 text-muted text-xs">Stable addresses for curl, a pipeline or a $ref.</p>
      <ul>
        {exportTargets.map(({ id, label, fileName }) => (
          <li key={id} className="flex h-7 items-center gap-2 rounded-md pl-2 hover:bg-subtle">
            <span className="flex-1 truncate">{label}</span>
            <a
              href={`${path}/${fileName}`}
              target="_blank"
              rel="noreferrer"
              className="font-mono text-accent-ink text-xs hover:underline"
            >
              {fileName}
            </a>
            <CopyButton
              iconOnly
              size="sm"
              label={`Copy the address of ${fileName}`}
              text={`${location.origin}${path}/${fileName}`}
            />
          </li>
        ))}
      </ul>
    </Popover>
  );
}
