import type { Syntax } from '@covenant/contract';
import { type ReactNode, useState } from 'react';
import { useDocument } from '../document/document-store.ts';
import { editWith } from '../document/edit-queue.ts';
import { Button } from '../ui/button.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { Segmented } from '../ui/tabs.tsx';
import { useAnalysis } from '../worker/analysis-store.ts';
import { askAboutText, tasks } from './code-tasks.ts';

const options = [
  { value: 'yaml', label: 'YAML' },
  { value: 'json', label: 'JSON' },
] as const;

export function SyntaxSwitch({ syntax }: { readonly syntax: Syntax }): ReactNode {
  const readOnly = useDocument((state) => state.readOnly);
  const isBroken = useAnalysis((state) => state.status !== 'ok');
  const [asked, setAsked] = useState<{ readonly to: Syntax; readonly comments: number }>();

  function convert(to: Syntax): void {
    setAsked(undefined);
    void editWith(tasks.convert, to);
  }

  async function choose(to: Syntax): Promise<void> {
    const comments = await askAboutText(tasks.commentsInText, undefined);
    if (comments === 0) convert(to);
    else if (comments !== undefined) setAsked({ to, comments });
  }

  return (
    <>
      <Segmented
        label="Syntax"
        value={syntax}
        options={options}
        onValueChange={choose}
        disabled={readOnly || isBroken}
      />
      {asked && (
        <Dialog
          size="sm"
          title={`Switch to ${asked.to.toUpperCase()}?`}
          onClose={() => setAsked(undefined)}
          footer={
            <>
              <Button onClick={() => setAsked(undefined)}>Keep {syntax.toUpperCase()}</Button>
              <Button variant="primary" onClick={() => convert(asked.to)}>
                Switch and drop comments
              </Button>
            </>
          }
        >
          <p className="text-muted">
            {asked.comments === 1 ? 'The comment' : `The ${asked.comments} comments`} in the text will be lost. The
            contract means the same, and Undo brings the text back.
          </p>
        </Dialog>
      )}
    </>
  );
}
