import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useMatch, useNavigate } from '@tanstack/react-router';
import { FileText, TextCursorInput } from 'lucide-react';
import { useWorkspace } from '../account/use-account.ts';
import { trpc } from '../api/client.ts';
import { useFieldList } from '../document/use-field-list.ts';
import { select, showPane, useView } from '../document/view-store.ts';
import type { Command } from './command-store.ts';
import { matchingCommands } from './matching-commands.ts';

const mostShown = 8;

/** The open contract's fields and the workspace's contracts that match a search, as commands that go there. */
export function usePlaces(search: string): Command[] {
  const query = search.trim();
  const navigate = useNavigate();
  const workspace = useWorkspace()?.id;
  const fields = useFieldList(useMatch({ from: '/drafts/$draftId', shouldThrow: false }) !== undefined);
  const contracts = useQuery(
    trpc.contracts.list.queryOptions(
      { workspace, query: query.slice(0, 100), limit: mostShown },
      { enabled: workspace !== undefined && query !== '', placeholderData: keepPreviousData },
    ),
  );
  if (query === '') return [];

  const fieldCommands = fields.map(({ label, path }, index) => ({
    id: `field-${index}`,
    title: label,
    group: 'Jump to field',
    icon: TextCursorInput,
    run: () => {
      if (useView.getState().left === 'about') showPane('fields');
      select(path, 'palette');
    },
  }));
  const contractCommands = (contracts.data?.items ?? []).map(({ id, name }) => ({
    id,
    title: name,
    group: 'Open contract',
    icon: FileText,
    run: () => navigate({ to: '/contracts/$contractId', params: { contractId: id } }),
  }));
  return [...matchingCommands(fieldCommands, query).slice(0, mostShown), ...contractCommands];
}
