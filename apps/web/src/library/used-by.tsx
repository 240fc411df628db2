import { useQuery } from '@tanstack/react-query';
import { Link } from '@tanstack/react-router';
import { Waypoints } from 'lucide-react';
import type { ReactNode } from 'react';
import { useAccount } from '../account/use-account.ts';
import { trpc } from '../api/client.ts';
import { QueryView } from '../api/query-view.tsx';
import { Button } from '../ui/button.tsx';
import { List, ListRow } from '../ui/list.tsx';
import { Popover } from '../ui/popover.tsx';

interface UsedByProps {
  readonly contractId: string;
}

export function UsedByList({ contractId }: UsedByProps): ReactNode {
  const query = useQuery(trpc.contracts.usedBy.queryOptions({ contract: contractId }));
  return (
    <QueryView query={query}>
      {(users) =>
        users.length === 0 ? (
          <p className="text-muted">No other contract refers to this one.</p>
        ) : (
          <List aria-label="Used by">
            {users.map(({ id, name, version, uses }) => (
              <ListRow
                key={`${id} ${uses}`}
                title={
                  <Link to="/contracts/$contractId" params={{ contractId: id }} className="hover:underline">
                    {name}
                  </Link>
                }
                detail={`Its version ${version} uses version ${uses} of this contract`}
              />
            ))}
          </List>
        )
      }
    </QueryView>
  );
}

/** Shown only if some other contract does use this one. */
export function UsedByButton({ contractId }: UsedByProps): ReactNode {
  const query = useQuery(trpc.contracts.usedBy.queryOptions({ contract: contractId }, { enabled: !!useAccount() }));
  const count = new Set(query.data?.map(({ id }) => id)).size;
  if (count === 0) return null;
  const trigger = (
    <Button variant="ghost" size="sm" icon={Waypoints} className="max-lg:hidden">
      Used by {count}
    </Button>
  );
  return (
    <Popover trigger={trigger} label="Used by" className="w-96 p-0 *:border-0">
      <UsedByList contractId={contractId} />
    </Popover>
  );
}
