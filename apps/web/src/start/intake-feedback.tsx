import type { ReactNode } from 'react';
import { errorMessage } from '../api/error-message.ts';
import { openDraft } from '../drafts/open-draft.ts';
import { Button } from '../ui/button.tsx';
import { Notice } from '../ui/notice.tsx';
import { Progress } from '../ui/progress.tsx';
import { ImportRefusal } from './intake.ts';
import type { Intake } from './use-intake.ts';

export function IntakeFeedback({ intake: { working, error, cancel } }: { readonly intake: Intake }): ReactNode {
  if (working) {
    return (
      <div className="flex items-center gap-3 rounded-lg border bg-surface py-2 pr-2 pl-3">
        <p role="status" className="max-w-1/2 shrink-0 truncate">
          {working.label}…
        </p>
        <Progress label={working.label} value={working.fraction} />
        <Button variant="ghost" size="sm" onClick={cancel}>
          Cancel
        </Button>
      </div>
    );
  }
  if (!error) return null;
  const text = error instanceof ImportRefusal ? error.brokenText : undefined;
  const action = text !== undefined && (
    <Button size="sm" onClick={() => openDraft({ text, left: 'code' })}>
      Fix it in Code
    </Button>
  );
  return (
    <Notice tone="bad" action={action}>
      {errorMessage(error)}
    </Notice>
  );
}
