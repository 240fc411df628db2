import { useQuery } from '@tanstack/react-query';
import { Mail } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { type Role, roles } from '../account/roles.ts';
import { api, trpc } from '../api/client.ts';
import { QueryView } from '../api/query-view.tsx';
import { useChange } from '../api/use-change.ts';
import { Button } from '../ui/button.tsx';
import { Field } from '../ui/field.tsx';
import { List, ListRow } from '../ui/list.tsx';
import { RelativeTime } from '../ui/relative-time.tsx';
import { RoleSelect } from './role-select.tsx';
import { InlineForm, Section, type WorkspaceProps } from './section.tsx';
import { ShownOnce } from './shown-once.tsx';

export function Invitations({ workspace: { id: workspace } }: WorkspaceProps): ReactNode {
  const [role, setRole] = useState<Role>('editor');
  const open = useQuery(trpc.invitations.list.queryOptions({ workspace }));
  const create = useChange(() => api.invitations.create.mutate({ workspace, role }));
  const revoke = useChange((id: string) => api.invitations.revoke.mutate({ workspace, id }));
  const made = open.data?.some(({ id }) => id === create.data?.id) ? create.data : undefined;
  return (
    <Section title="Invitations" description="Send the link yourself. It lets one person join, within seven days.">
      <InlineForm onSubmit={() => create.mutate()}>
        <Field label="Invite as" className="w-40">
          <RoleSelect value={role} onValueChange={setRole} />
        </Field>
        <Button type="submit" variant="primary" busy={create.isPending}>
          Create invitation
        </Button>
      </InlineForm>
      {made && <ShownOnce label="Invitation link" value={location.origin + made.path} />}
      <QueryView query={open}>
        {(invitations) => (
          <List>
            {invitations.map(({ id, role: offered, createdBy, expiresAt }) => (
              <ListRow
                key={id}
                leading={<Mail className="mx-1 size-4 text-faint" aria-hidden />}
                title={`${roles[offered].label} invitation`}
                detail={
                  <>
                    By {createdBy} · expires <RelativeTime date={expiresAt} />
                  </>
                }
              >
                <Button variant="ghost" onClick={() => revoke.mutate(id)}>
                  Revoke
                </Button>
              </ListRow>
            ))}
          </List>
        )}
      </QueryView>
    </Section>
  );
}
