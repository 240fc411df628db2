import type { RouterOutputs } from '@covenant/server/router-type';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { type Role, roles } from '../account/roles.ts';
import { api, trpc } from '../api/client.ts';
import { QueryView } from '../api/query-view.tsx';
import { useChange } from '../api/use-change.ts';
import { Avatar } from '../ui/avatar.tsx';
import { Badge } from '../ui/badge.tsx';
import { ConfirmButton } from '../ui/confirm-button.tsx';
import { List, ListRow } from '../ui/list.tsx';
import { Invitations } from './invitations.tsx';
import { RoleSelect } from './role-select.tsx';
import { Section, type WorkspaceProps } from './section.tsx';

type Member = RouterOutputs['members']['list'][number];

export function MemberSettings(props: WorkspaceProps): ReactNode {
  const { workspace } = props;
  const members = useQuery(trpc.members.list.queryOptions({ workspace: workspace.id }));
  return (
    <>
      <Section
        title="People"
        description="Viewers read and comment, editors also save and share, and owners also manage members."
      >
        <QueryView query={members}>
          {(list) => (
            <List>
              {list.map((member) => (
                <MemberRow key={member.id} member={member} {...props} />
              ))}
            </List>
          )}
        </QueryView>
      </Section>
      {workspace.role === 'owner' && <Invitations {...props} />}
    </>
  );
}

function MemberRow({ member, account, workspace }: WorkspaceProps & { readonly member: Member }): ReactNode {
  const target = { workspace: workspace.id, user: member.id };
  const setRole = useChange((role: Role) => api.members.setRole.mutate({ ...target, role }));
  const remove = useChange(() => api.members.remove.mutate(target));
  const isMe = member.id === account.id;
  const manages = workspace.role === 'owner';
  return (
    <ListRow
      leading={<Avatar name={member.name} />}
      title={isMe ? `${member.name} (you)` : member.name}
      detail={member.email}
    >
      {manages && !isMe && (
        <ConfirmButton
          question={`Remove ${member.name}?`}
          consequence="They lose access to this workspace at once. The versions that they saved stay."
          onConfirm={() => remove.mutate()}
        >
          Remove
        </ConfirmButton>
      )}
      {manages ? (
        <RoleSelect
          aria-label={`Role of ${member.name}`}
          className="w-24"
          value={member.role}
          onValueChange={setRole.mutate}
        />
      ) : (
        <Badge>{roles[member.role].label}</Badge>
      )}
    </ListRow>
  );
}
