import type { Question } from '@covenant/data';
import type { ReactNode } from 'react';
import { Button } from '../ui/button.tsx';
import { Notice } from '../ui/notice.tsx';
import { ReadingSettings } from './reading-settings.tsx';
import { type Failure, setColumnOption, setReadOptions, useTestData } from './test-data-store.ts';

/** Why the data cannot be read, with the answers where it is the user's to choose. */
export function FailureNotice({ failure: { message, question } }: { readonly failure: Failure }): ReactNode {
  const input = useTestData((state) => state.input);
  const name = input?.kind === 'file' ? input.file.name : 'Pasted data';
  const cause = message.startsWith(`${name}: `) ? message.slice(name.length + 2) : message;
  return (
    <div className="flex flex-col gap-3 overflow-y-auto p-3">
      <Notice
        tone={question ? 'warn' : 'bad'}
        title={question ? 'How should this be read?' : 'The data could not be checked'}
      >
        {cause}
        {question && (
          <div className="mt-2 mb-1 flex flex-wrap gap-2">
            {question.answers.map(({ value, label }) => (
              <Button key={value} onClick={() => answer(question, value)}>
                {question.option === 'sheet' ? value : label.charAt(0).toUpperCase() + label.slice(1)}
              </Button>
            ))}
          </div>
        )}
      </Notice>
      {(input?.kind === 'file' || input?.kind === 'text') && <ReadingSettings />}
    </div>
  );
}

function answer({ option, column }: Question, value: string): void {
  if (column === undefined) setReadOptions({ [option]: option === 'headerRow' ? Number(value) : value });
  else setColumnOption(column, { [option]: value });
}
