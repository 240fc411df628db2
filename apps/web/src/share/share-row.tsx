import type { RouterOutputs } from '@covenant/server/router-type';
import { ExternalLink } from 'lucide-react';
import type { ReactNode } from 'react';
import { api } from '../api/client.ts';
import { useChange } from '../api/use-change.ts';
import { Badge } from '../ui/badge.tsx';
import { Button } from '../ui/button.tsx';
import { ConfirmButton } from '../ui/confirm-button.tsx';
import { CopyField } from '../ui/copy-field.tsx';
import { RelativeTime } from '../ui/relative-time.tsx';
import { RawUrls } from './raw-urls.tsx';

interface ShareRowProps {
  readonly contractId: string;
  readonly share: RouterOutputs['shares']['list'][number];
}

export function ShareRow({ contractId, share }: ShareRowProps): ReactNode {
  const { id, path, label, version, active, expiresAt, revokedAt, createdAt, createdBy } = share;
  const revoke = useChange(() => api.shares.revoke.mutate({ contract: contractId, id }));
  const ending = revokedAt ?? expiresAt;
  return (
    <li className="flex flex-col gap-2 p-3">
      <div className="flex flex-wrap items-center gap-x-2">
        {label && (
          <span className={`min-w-0 truncate font-medium ${active ? '' : 'text-faint line-through'}`}>{label}</span>
        )}
        <Badge tone={active ? 'accent' : 'neutral'}>{version ? `Pinned to ${version}` : 'Follows the latest'}</Badge>
        {ending && (
          <Badge>
            {revokedAt ? 'Revoked' : active ? 'Expires' : 'Expired'} <RelativeTime date={ending} />
          </Badge>
        )}
        <span className="ml-auto text-faint text-xs">
          {createdBy}, <RelativeTime date={createdAt} />
        </span>
      </div>
      {active && (
        <div className="flex flex-wrap gap-1">
          <div className="mr-1 flex min-w-56 flex-1">
            <CopyField label="Share link" value={location.origin + path} />
          </div>
          <Button asChild variant="ghost" icon={ExternalLink}>
            <a href={path} target="_blank" rel="noreferrer">
              Open
            </a>
          </Button>
          <RawUrls path={path} />
          <ConfirmButton
            question="Revoke this link?"
            consequence="It stops working at once, and so do its raw URLs. This cannot be undone, but you can make a new link."
            busy={revoke.isPending}
            onConfirm={() => revoke.mutate()}
          >
            Revoke
          </ConfirmButton>
        </div>
      )}
    </li>
  );
}
