import type { RouterOutputs } from '@covenant/server/router-type';
import { Link, useNavigate } from '@tanstack/react-router';
import { Archive, ArchiveRestore, Ellipsis, History, Link as LinkIcon, Settings2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { ShareLinksDialog } from '../share/share-links-dialog.tsx';
import { Badge } from '../ui/badge.tsx';
import { IconButton } from '../ui/button.tsx';
import { Menu, MenuItem, MenuSeparator } from '../ui/menu.tsx';
import { RelativeTime } from '../ui/relative-time.tsx';
import { ContractSettings } from './contract-settings.tsx';
import { useArchive } from './use-archive.ts';

type Listed = RouterOutputs['contracts']['list']['items'][number];

interface ContractTableProps {
  readonly contracts: readonly Listed[];
  readonly mayEdit: boolean;
}

const tagsShown = 3;

export function ContractTable({ contracts, mayEdit }: ContractTableProps): ReactNode {
  return (
    <div className="overflow-hidden rounded-lg border bg-surface">
      <table className="w-full table-fixed text-left">
        <thead className="bg-subtle text-faint text-xs">
          <tr className="h-8 *:px-3 *:font-medium">
            <th>Name</th>
            <th className="w-40 max-md:hidden">Owner</th>
            <th className="w-44 max-lg:hidden">Tags</th>
            <th className="w-16 text-right max-md:hidden">Fields</th>
            <th className="w-22">Version</th>
            <th className="w-32 max-sm:hidden">Updated</th>
            <th className="w-12">
              <span className="sr-only">Actions</span>
            </th>
          </tr>
        </thead>
        <tbody>
          {contracts.map((contract) => (
            <Row key={contract.id} contract={contract} mayEdit={mayEdit} />
          ))}
        </tbody>
      </table>
    </div>
  );
}

interface RowProps {
  readonly contract: Listed;
  readonly mayEdit: boolean;
}

function Row({ contract, mayEdit }: RowProps): ReactNode {
  const { id, name, description, owner, tags, fieldCount, latestVersion, updatedAt, matchedFields } = contract;
  return (
    <tr className="h-13 border-t *:px-3 hover:bg-subtle">
      <td className="relative">
        <Link
          to="/contracts/$contractId"
          params={{ contractId: id }}
          className="block truncate rounded-sm font-medium after:absolute after:inset-0"
        >
          {name}
        </Link>
        <p className="truncate text-faint text-xs">
          {matchedFields.length > 0 ? `Has ${matchedFields.join(', ')}` : description}
        </p>
      </td>
      <td className="truncate text-muted max-md:hidden">
        {owner && (
          <Link from="/contracts" search={(search) => ({ ...search, owner })} className="hover:underline">
            {owner}
          </Link>
        )}
      </td>
      <td className="max-lg:hidden">
        <div className="flex gap-1 overflow-hidden">
          {tags.slice(0, tagsShown).map((tag) => (
            <Link key={tag} from="/contracts" search={(search) => ({ ...search, tag })} className="flex rounded">
              <Badge className="hover:text-ink">{tag}</Badge>
            </Link>
          ))}
          {tags.length > tagsShown && <Badge>+{tags.length - tagsShown}</Badge>}
        </div>
      </td>
      <td className="text-right text-muted tabular-nums max-md:hidden">{fieldCount}</td>
      <td className="truncate text-muted tabular-nums">{latestVersion}</td>
      <td className="truncate text-muted max-sm:hidden">
        <RelativeTime date={updatedAt} />
      </td>
      <td>
        <RowMenu contract={contract} mayEdit={mayEdit} />
      </td>
    </tr>
  );
}

function RowMenu({ contract: { id, name, archivedAt }, mayEdit }: RowProps): ReactNode {
  const navigate = useNavigate();
  const { archive, restore } = useArchive();
  const [dialog, setDialog] = useState<'share' | 'settings'>();
  const close = (): void => setDialog(undefined);
  return (
    <>
      <Menu align="end" trigger={<IconButton icon={Ellipsis} label={`Actions for ${name}`} />}>
        <MenuItem
          icon={History}
          onSelect={() => navigate({ to: '/contracts/$contractId/history', params: { contractId: id } })}
        >
          History
        </MenuItem>
        {mayEdit && !archivedAt && (
          <MenuItem icon={LinkIcon} onSelect={() => setDialog('share')}>
            Share
          </MenuItem>
        )}
        <MenuItem icon={Settings2} onSelect={() => setDialog('settings')}>
          Contract settings
        </MenuItem>
        {mayEdit && (
          <>
            <MenuSeparator />
            <MenuItem
              icon={archivedAt ? ArchiveRestore : Archive}
              onSelect={() => (archivedAt ? restore : archive)(id)}
            >
              {archivedAt ? 'Restore' : 'Archive'}
            </MenuItem>
          </>
        )}
      </Menu>
      {dialog === 'share' && <ShareLinksDialog contractId={id} onClose={close} />}
      {dialog === 'settings' && <ContractSettings contractId={id} onClose={close} />}
    </>
  );
}
