import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, trpc } from '../api/client.ts';
import { QueryView } from '../api/query-view.tsx';
import { useChange } from '../api/use-change.ts';
import { Avatar } from '../ui/avatar.tsx';
import { Badge } from '../ui/badge.tsx';
import { Switch } from '../ui/checkbox.tsx';
import { List, ListRow } from '../ui/list.tsx';
import { Section } from './section.tsx';

export function ServerSettings(): ReactNode {
  const overview = useQuery(trpc.admin.overview.queryOptions());
  const setSignUp = useChange((open: boolean) => api.admin.setSignUp.mutate({ open }));
  return (
    <QueryView query={overview}>
      {({ signUpOpen, signUpFixed, database, users }) => (
        <>
          <Section title="Sign-up" description="While this is off, a new account needs an invitation.">
            <div className="rounded-lg border bg-surface p-3">
              <Switch
                label="Anyone who can reach this server may create an account"
                checked={signUpOpen}
                disabled={signUpFixed}
                onCheckedChange={setSignUp.mutate}
              />
              {signUpFixed && <p className="text-faint text-xs">This is fixed by COVENANT_SIGN_UP on the server.</p>}
            </div>
          </Section>
          <Section
            title="Accounts"
            description="To reset a forgotten password, run covenant user reset-password on the server."
          >
            <List>
              {users.map(({ id, name, email, isAdmin }) => (
                <ListRow key={id} leading={<Avatar name={name} />} title={name} detail={email}>
                  {isAdmin && <Badge>Administrator</Badge>}
                </ListRow>
              ))}
            </List>
          </Section>
          <Section title="Storage">
            <p className="-mt-3 text-muted">
              Everything is kept in {database === 'embedded' ? 'the embedded database' : 'PostgreSQL'}. To make a copy,
              run covenant backup on the server.
            </p>
          </Section>
        </>
      )}
    </QueryView>
  );
}
