import type { RouterOutputs } from '@covenant/server/router-type';
import { useQuery } from '@tanstack/react-query';
import { KeyRound } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { api, trpc } from '../api/client.ts';
import { QueryView } from '../api/query-view.tsx';
import { useChange } from '../api/use-change.ts';
import { Badge } from '../ui/badge.tsx';
import { Button } from '../ui/button.tsx';
import { ConfirmButton } from '../ui/confirm-button.tsx';
import { ExpirySelect, expiryAfter } from '../ui/expiry-select.tsx';
import { Field } from '../ui/field.tsx';
import { Input } from '../ui/input.tsx';
import { List, ListRow } from '../ui/list.tsx';
import { RelativeTime } from '../ui/relative-time.tsx';
import { Select } from '../ui/select.tsx';
import { InlineForm, Section, type WorkspaceProps } from './section.tsx';
import { ShownOnce } from './shown-once.tsx';

type Token = RouterOutputs['tokens']['list'][number];

export function TokenSettings({ workspace: { id: workspace, role } }: WorkspaceProps): ReactNode {
  const [readOnly, setReadOnly] = useState(true);
  const [days, setDays] = useState(90);
  const tokens = useQuery(trpc.tokens.list.queryOptions({ workspace }));
  const create = useChange((name: string) =>
    api.tokens.create.mutate({ workspace, name, readOnly, expiresAt: expiryAfter(days) }),
  );
  const made = tokens.data?.some(({ id }) => id === create.data?.id) ? create.data : undefined;
  const access = [
    { value: true, label: 'Read-only' },
    { value: false, label: 'Read and write', disabled: role === 'viewer' },
  ];
  return (
    <Section
      title="Tokens for pipelines"
      description="A token lets covenant push, covenant pull and the REST API act as you in this workspace."
    >
      <InlineForm onSubmit={({ name = '' }, form) => create.mutate(name, { onSuccess: () => form.reset() })}>
        <Field label="Token name" className="min-w-36 flex-1">
          <Input name="name" required maxLength={100} placeholder="Nightly load" />
        </Field>
        <Field label="Access" className="w-36">
          <Select value={readOnly} onValueChange={setReadOnly} options={access} />
        </Field>
        <Field label="Expires" className="w-28">
          <ExpirySelect value={days} onValueChange={setDays} />
        </Field>
        <Button type="submit" variant="primary" busy={create.isPending}>
          Create token
        </Button>
      </InlineForm>
      {made && <ShownOnce label="New token" value={made.token} />}
      <QueryView query={tokens}>
        {(list) => (
          <List>
            {list.map((token) => (
              <TokenRow key={token.id} token={token} workspace={workspace} />
            ))}
          </List>
        )}
      </QueryView>
    </Section>
  );
}

function TokenRow({ token, workspace }: { readonly token: Token; readonly workspace: string }): ReactNode {
  const { id, name, hint, readOnly, createdBy, expiresAt, lastUsedAt } = token;
  const revoke = useChange(() => api.tokens.revoke.mutate({ workspace, id }));
  const detail = (
    <>
      <span className="font-mono">{hint}…</span> · {createdBy} ·{' '}
      {lastUsedAt ? (
        <>
          used <RelativeTime date={lastUsedAt} />
        </>
      ) : (
        'never used'
      )}
      {expiresAt && (
        <>
          {Date.parse(expiresAt) < Date.now() ? ' · expired ' : ' · expires '}
          <RelativeTime date={expiresAt} />
        </>
      )}
    </>
  );
  return (
    <ListRow leading={<KeyRound className="mx-1 size-4 text-faint" aria-hidden />} title={name} detail={detail}>
      <Badge>{readOnly ? 'Read-only' : 'Read and write'}</Badge>
      <ConfirmButton
        question={`Revoke ${name}?`}
        consequence="Whatever uses this token stops working at once. This cannot be undone."
        onConfirm={() => revoke.mutate()}
      >
        Revoke
      </ConfirmButton>
    </ListRow>
  );
}
