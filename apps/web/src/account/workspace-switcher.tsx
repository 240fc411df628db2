import { useNavigate } from '@tanstack/react-router';
import { ChevronsUpDown, Plus, Users } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { api } from '../api/client.ts';
import { useChange } from '../api/use-change.ts';
import type { DialogProps } from '../app/feature.ts';
import { Button } from '../ui/button.tsx';
import { cn } from '../ui/cn.ts';
import { Dialog } from '../ui/dialog.tsx';
import { EmptyState } from '../ui/empty-state.tsx';
import { Field } from '../ui/field.tsx';
import { Input } from '../ui/input.tsx';
import { Menu, MenuItem, MenuLabel, MenuSeparator } from '../ui/menu.tsx';
import { chooseWorkspace, useSession, useWorkspace } from './use-account.ts';

export function WorkspaceSwitcher({ className }: { readonly className?: string }): ReactNode {
  const session = useSession();
  const current = useWorkspace();
  const navigate = useNavigate();
  const [creating, setCreating] = useState(false);
  const trigger = (
    <Button variant="ghost" className={cn('min-w-0 shrink', className)}>
      <span className="sr-only">Workspace: </span>
      <span className="truncate">{current?.name ?? 'None'}</span>
      <ChevronsUpDown className="size-3.5" aria-hidden />
    </Button>
  );
  return (
    <>
      <Menu trigger={trigger}>
        <MenuLabel>Workspaces</MenuLabel>
        {session?.workspaces.map(({ id, name }) => (
          <MenuItem key={id} checked={id === current?.id} onSelect={() => chooseWorkspace(id)}>
            {name}
          </MenuItem>
        ))}
        <MenuSeparator />
        <MenuItem icon={Users} onSelect={() => navigate({ to: '/settings/$section', params: { section: 'members' } })}>
          Members
        </MenuItem>
        {session?.mayCreateWorkspaces && (
          <MenuItem icon={Plus} onSelect={() => setCreating(true)}>
            New workspace
          </MenuItem>
        )}
      </Menu>
      {creating && <NewWorkspaceDialog onClose={() => setCreating(false)} />}
    </>
  );
}

export function NoWorkspace(): ReactNode {
  const [creating, setCreating] = useState(false);
  const action = useSession()?.mayCreateWorkspaces && <Button onClick={() => setCreating(true)}>New workspace</Button>;
  return (
    <EmptyState icon={Users} title="You are in no workspace" action={action}>
      Saved contracts belong to a workspace. Ask an owner of one for an invitation.
      {creating && <NewWorkspaceDialog onClose={() => setCreating(false)} />}
    </EmptyState>
  );
}

function NewWorkspaceDialog({ onClose }: DialogProps): ReactNode {
  const create = useChange(
    (name: string) => api.workspaces.create.mutate({ name }),
    ({ id }) => {
      chooseWorkspace(id);
      onClose();
    },
  );
  return (
    <Dialog
      title="New workspace"
      description="A workspace has its own contracts, members and tokens."
      size="sm"
      onClose={onClose}
      onSubmit={(form) => create.mutate(String(form.get('name')))}
      footer={
        <Button type="submit" variant="primary" busy={create.isPending}>
          Create workspace
        </Button>
      }
    >
      <Field label="Name">
        <Input name="name" required maxLength={100} />
      </Field>
    </Dialog>
  );
}
