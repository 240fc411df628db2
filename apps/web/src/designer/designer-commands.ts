import {
  CircleAlert,
  CopyPlus,
  Download,
  FileDown,
  History,
  Link,
  MessageSquare,
  Redo2,
  Save,
  Undo2,
} from 'lucide-react';
import { requireAccount } from '../account/require-account.ts';
import { refreshSession } from '../account/use-account.ts';
import { errorMessage } from '../api/error-message.ts';
import { features } from '../app/features.ts';
import { router } from '../app/router.ts';
import type { Command } from '../commands/command-store.ts';
import { redo, undo, useDocument } from '../document/document-store.ts';
import { downloadDocument } from '../document/download-document.ts';
import { editsSettled } from '../document/edit-queue.ts';
import { type DialogId, openDialog, showPane, useView } from '../document/view-store.ts';
import { openDraft } from '../drafts/open-draft.ts';
import { toast } from '../ui/toast.ts';
import { paneLooks, panesOn } from './panes.ts';

export async function saveVersion(): Promise<void> {
  // An input that is being typed in commits its value when it loses the focus.
  const focused = document.activeElement;
  if (focused instanceof HTMLInputElement || focused instanceof HTMLTextAreaElement) {
    focused.blur();
    focused.focus();
  }
  await editsSettled();
  await openWithAccount('save', 'to save a version');
}

/** Asks the server first, so that its absence or an expired sign-in shows before anything has been filled in. */
async function openWithAccount(dialog: DialogId, reason: string): Promise<void> {
  try {
    await refreshSession();
  } catch (error) {
    toast.error(errorMessage(error), { description: 'Your draft stays as it is.' });
    return;
  }
  if (await requireAccount(reason)) openDialog(dialog);
}

export async function share(): Promise<void> {
  if (useDocument.getState().base) await openWithAccount('share', 'to share a contract');
  else openDialog('share');
}

export async function makeCopy(): Promise<void> {
  const { text, schemas } = useDocument.getState();
  await openDraft({ text, schemas });
  toast('This is your own copy. Saving it makes a new contract.');
}

export function toggleProblems(): void {
  useView.setState(({ problemsOpen }) => ({ problemsOpen: !problemsOpen }));
}

export function toggleComments(): void {
  useView.setState(({ commentsOpen }) => ({ commentsOpen: !commentsOpen }));
}

const paneCommands = [...panesOn('left'), ...panesOn('right')].map((pane, index) => ({
  id: `show-${pane}`,
  title: paneLooks[pane].label,
  icon: paneLooks[pane].icon,
  group: 'Show',
  shortcut: `alt+${index + 1}`,
  everywhere: true,
  run: () => showPane(pane),
}));

export function designerCommands(contractId: string | undefined): Command[] {
  const group = 'Contract';
  const ofSavedContract = (id: string): Command[] => [
    {
      id: 'history',
      title: 'History',
      group,
      icon: History,
      run: () => router.navigate({ to: '/contracts/$contractId/history', params: { contractId: id } }),
    },
    { id: 'comments', title: 'Comments', group, icon: MessageSquare, run: toggleComments },
  ];
  return [
    { id: 'save', title: 'Save version', group, icon: Save, shortcut: 'mod+s', everywhere: true, run: saveVersion },
    {
      id: 'export',
      title: 'Export',
      group,
      icon: Download,
      shortcut: 'mod+e',
      everywhere: true,
      run: () => openDialog('export'),
    },
    { id: 'share', title: 'Share', group, icon: Link, run: share },
    ...(contractId ? ofSavedContract(contractId) : []),
    { id: 'download-text', title: 'Download the contract file', group, icon: FileDown, run: downloadDocument },
    { id: 'copy-contract', title: 'Make a copy', group, icon: CopyPlus, run: makeCopy },
    { id: 'undo', title: 'Undo', group, icon: Undo2, shortcut: 'mod+z', run: undo },
    { id: 'redo', title: 'Redo', group, icon: Redo2, shortcut: 'mod+shift+z', run: redo },
    ...features.commands,
    ...paneCommands,
    {
      id: 'problems',
      title: 'Problems',
      group: 'Show',
      icon: CircleAlert,
      shortcut: 'alt+0',
      everywhere: true,
      run: toggleProblems,
    },
  ];
}
