import type { ClipboardEvent, ReactNode } from 'react';
import { setInput, useTestData } from './test-data-store.ts';

/** Beyond this a text box makes the whole page slow. */
const longestEditable = 200_000;

export function PastedText({ text }: { readonly text: string }): ReactNode {
  function paste(event: ClipboardEvent): void {
    const pasted = event.clipboardData.getData('text/plain');
    if (pasted.length <= longestEditable) return;
    event.preventDefault();
    setInput({ kind: 'text', text: pasted });
  }
  if (text.length > longestEditable) return null;
  return (
    <textarea
      aria-label="Pasted data"
      // biome-ignore lint/a11y/noAutofocus: it is shown because the user asked to paste
      autoFocus
      spellCheck={false}
      wrap="off"
      value={text}
      onPaste={paste}
      onChange={({ target }) => useTestData.setState({ input: { kind: 'text', text: target.value } })}
      placeholder={'Paste cells from a spreadsheet with their header row,\nor CSV, JSON or YAML.'}
      className="h-28 max-h-[50%] min-h-12 shrink-0 resize-y border-b bg-subtle px-3 py-2 font-mono text-xs -outline-offset-2 placeholder:text-faint placeholder-shown:max-h-none placeholder-shown:grow"
    />
  );
}
