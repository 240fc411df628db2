import type { RouterOutputs } from '@covenant/server/router-type';
import { useQuery } from '@tanstack/react-query';
import { create } from 'zustand';
import { queryClient, trpc } from '../api/client.ts';
import { preferences } from '../app/preferences.ts';

export type Session = RouterOutputs['session']['get'];
export type Account = NonNullable<Session['user']>;
export type Workspace = Session['workspaces'][number];

export const sessionQuery = trpc.session.get.queryOptions(undefined, { staleTime: 60_000 });

const useChosenWorkspace = create<string | null>(() => preferences.getItem('workspace'));

export function loadSession(): Promise<Session> {
  return queryClient.fetchQuery(sessionQuery);
}

export function refreshSession(): Promise<Session> {
  return queryClient.fetchQuery({ ...sessionQuery, staleTime: 0 });
}

export function useSession(): Session | undefined {
  return useQuery(sessionQuery).data;
}

export function useAccount(): Account | undefined {
  return useSession()?.user ?? undefined;
}

export function currentWorkspace(
  session: Session | undefined,
  id = useChosenWorkspace.getState(),
): Workspace | undefined {
  return session?.workspaces.find((workspace) => workspace.id === id) ?? session?.workspaces[0];
}

/** The workspace whose library is shown, and into which a new contract is saved. */
export function useWorkspace(): Workspace | undefined {
  return currentWorkspace(useSession(), useChosenWorkspace());
}

export function chooseWorkspace(id: string): void {
  preferences.setItem('workspace', id);
  useChosenWorkspace.setState(id, true);
}
