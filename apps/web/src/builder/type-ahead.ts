import { allShown, isBusy } from './change.ts';

let held: KeyboardEvent[] | undefined;

function hold(event: KeyboardEvent): void {
  // What the browser itself does with a key, such as Tab or a paste, cannot be done again later.
  if (!event.isTrusted || event.ctrlKey || event.metaKey || event.isComposing || /^(Tab|F\d+)$/.test(event.key)) return;
  event.preventDefault();
  event.stopPropagation();
  held?.push(event);
}

function press({ key, code, shiftKey, altKey }: KeyboardEvent): void {
  const target = document.activeElement;
  const isUnused = target?.dispatchEvent(
    new KeyboardEvent('keydown', { key, code, shiftKey, altKey, bubbles: true, cancelable: true }),
  );
  if (!isUnused || !target?.matches('input, textarea')) return;
  // Nothing newer types into an input as a key does: at the caret, over the selection, and with an event.
  if ([...key].length === 1) document.execCommand('insertText', false, key);
  else if (key === 'Backspace') document.execCommand('delete');
}

async function replay(keys: KeyboardEvent[]): Promise<void> {
  for (;;) {
    await allShown();
    // React puts the focus in its new place before the next task.
    await new Promise((resume) => setTimeout(resume));
    if (isBusy()) continue;
    const next = keys.shift();
    if (!next) break;
    press(next);
  }
  held = undefined;
  removeEventListener('keydown', hold, true);
}

/**
 * Keeps the keys that follow until the builder has caught up, and then presses them in turn.
 * Otherwise the letters of a name would be taken as the tree's shortcuts while its input is on its way.
 */
export function holdKeys(): void {
  if (held) return;
  held = [];
  addEventListener('keydown', hold, true);
  void replay(held);
}
