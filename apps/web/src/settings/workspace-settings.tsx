import type { ReactNode } from 'react';
import { roles } from '../account/roles.ts';
import { api } from '../api/client.ts';
import { useChange } from '../api/use-change.ts';
import { Button } from '../ui/button.tsx';
import { ConfirmButton } from '../ui/confirm-button.tsx';
import { Field } from '../ui/field.tsx';
import { Input } from '../ui/input.tsx';
import { toast } from '../ui/toast.ts';
import { InlineForm, Section, type WorkspaceProps } from './section.tsx';

export function WorkspaceSettings({ workspace: { id, name, role } }: WorkspaceProps): ReactNode {
  const rename = useChange(
    (to: string) => api.workspaces.rename.mutate({ workspace: id, name: to }),
    () => toast.success('The workspace was renamed.'),
  );
  const leave = useChange(
    () => api.workspaces.leave.mutate({ workspace: id }),
    () => toast(`You have left ${name}.`),
  );
  return (
    <>
      <Section title="Workspace" description={`Your role here is ${role}, which lets you ${roles[role].may}.`}>
        <InlineForm onSubmit={(values) => rename.mutate(values.name ?? '')}>
          <Field label="Workspace name" className="flex-1">
            <Input name="name" required maxLength={100} defaultValue={name} disabled={role !== 'owner'} />
          </Field>
          {role === 'owner' && (
            <Button type="submit" busy={rename.isPending}>
              Rename
            </Button>
          )}
        </InlineForm>
      </Section>
      <Section title="Leave" description="The contracts stay. A workspace must keep at least one owner.">
        <ConfirmButton
          variant="danger"
          className="self-start"
          question={`Leave ${name}?`}
          consequence="You will need a new invitation to come back."
          onConfirm={() => leave.mutate()}
        >
          Leave workspace
        </ConfirmButton>
      </Section>
    </>
  );
}
