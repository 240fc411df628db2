import { useEffect } from 'react';
import { availableCommands, type Command } from './command-store.ts';
import { matchesShortcut } from './shortcut.ts';

const textEntry = 'input:not([type=checkbox], [type=radio], [type=file]), textarea, [contenteditable], [role=textbox]';
const overlay = '[role=dialog], [role=menu], [role=listbox]';

function commandFor(event: KeyboardEvent): Command | undefined {
  const { target } = event;
  // Autofill sends key events that have no key.
  if (event.defaultPrevented || event.isComposing || !event.key || !(target instanceof Element)) return undefined;
  if (target.closest(overlay)) return undefined;
  if (target.closest(textEntry)) {
    // Option with a digit types `#`, `[` or `@` on many Mac layouts.
    const typesText = !event.ctrlKey && !event.metaKey && !(event.altKey && /^[a-z\d]$/i.test(event.key));
    const undoesOwnText = /^[yz]$/i.test(event.key) && !target.closest('[data-document-undo]');
    if (typesText || undoesOwnText) return undefined;
  }
  const redoesTheWindowsWay = matchesShortcut(event, 'mod+y');
  return availableCommands().find(({ id, shortcut }) =>
    redoesTheWindowsWay ? id === 'redo' : shortcut && matchesShortcut(event, shortcut),
  );
}

function runShortcut(event: KeyboardEvent): void {
  const command = commandFor(event);
  if (!command || (event.eventPhase === Event.CAPTURING_PHASE && !command.everywhere)) return;
  event.preventDefault();
  event.stopPropagation();
  command.run();
}

export function useShortcuts(): void {
  useEffect(() => {
    const listening = new AbortController();
    for (const capture of [true, false])
      addEventListener('keydown', runShortcut, { capture, signal: listening.signal });
    return () => listening.abort();
  }, []);
}
