import type { LucideIcon } from 'lucide-react';
import { useEffect } from 'react';
import { create } from 'zustand';
import { useDocument } from '../document/document-store.ts';

export interface Command {
  readonly id: string;
  readonly title: string;
  readonly group: string;
  readonly icon?: LucideIcon | undefined;
  /** Such as `mod+shift+z`. */
  readonly shortcut?: string | undefined;
  /** The shortcut is taken before any control sees it, the code editor included. */
  readonly everywhere?: boolean | undefined;
  /** Changes the document, so it is not offered while that is read-only. */
  readonly edits?: boolean | undefined;
  run(): unknown;
}

interface CommandState {
  readonly lists: readonly (readonly Command[])[];
  readonly overlay: 'palette' | 'shortcuts' | undefined;
}

export const useCommandStore = create<CommandState>(() => ({ lists: [], overlay: undefined }));

/** Offers commands for as long as the caller is mounted. Memoise the list. */
export function useCommands(commands: readonly Command[]): void {
  useEffect(() => {
    useCommandStore.setState(({ lists }) => ({ lists: [commands, ...lists] }));
    return () => useCommandStore.setState(({ lists }) => ({ lists: lists.filter((list) => list !== commands) }));
  }, [commands]);
}

export function availableCommands(): Command[] {
  const { readOnly } = useDocument.getState();
  return useCommandStore
    .getState()
    .lists.flat()
    .filter((command) => !(command.edits && readOnly));
}

export function showOverlay(overlay: CommandState['overlay']): void {
  useCommandStore.setState({ overlay });
}
