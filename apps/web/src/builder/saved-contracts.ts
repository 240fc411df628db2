import { useQuery } from '@tanstack/react-query';
import { useEffect } from 'react';
import { useWorkspace } from '../account/use-account.ts';
import { trpc } from '../api/client.ts';
import { useDocument } from '../document/document-store.ts';
import { useBuilder } from './builder-store.ts';

const mostOffered = 100;

/** Lets the type menu offer the workspace's other contracts, each at its latest version. */
export function useSavedContracts(): void {
  const base = useDocument((state) => state.base);
  const chosen = useWorkspace()?.id;
  const workspace = chosen && (base?.workspaceId ?? chosen);
  const { data } = useQuery(
    trpc.contracts.list.queryOptions({ workspace, limit: mostOffered }, { enabled: workspace !== undefined }),
  );
  useEffect(() => {
    const others = data?.items.filter(({ id }) => id !== base?.contractId) ?? [];
    useBuilder.setState({
      saved: others.map(({ name, slug, latestVersion: version }) => ({
        name,
        version,
        uri: `contract:${slug}@${version}`,
      })),
    });
  }, [data, base]);
}
