import type { Diff } from '@covenant/compat/policy';
import { lazy, type ReactNode, Suspense } from 'react';
import { errorMessage } from '../api/error-message.ts';
import { Notice } from '../ui/notice.tsx';
import { Loading } from '../ui/progress.tsx';
import { Segmented } from '../ui/tabs.tsx';
import type { TaskState } from '../worker/use-task.ts';
import { ChangeList } from './change-list.tsx';
import { Verdicts } from './verdicts.tsx';

export type DiffMode = 'changes' | 'text';

const TextDiff = lazy(async () => ({ default: (await import('../code/text-diff.tsx')).TextDiff }));

const modes = [
  { value: 'changes', label: 'Summary' },
  { value: 'text', label: 'Text' },
] as const;

export function DiffModeSwitch(props: { readonly value: DiffMode; onValueChange(mode: DiffMode): void }): ReactNode {
  return <Segmented label="Show the changes as" options={modes} {...props} />;
}

export function TextChanges({ before, after }: { readonly before: string; readonly after: string }): ReactNode {
  return (
    <div className="flex min-h-0 flex-1 flex-col">
      <Suspense fallback={<Loading />}>
        <TextDiff before={before} after={after} language={/^\s*\{/.test(after) ? 'json' : 'yaml'} />
      </Suspense>
    </div>
  );
}

export function DiffSummary({ state: { data, error, pending } }: { readonly state: TaskState<Diff> }): ReactNode {
  if (error) {
    return (
      <Notice tone="bad" title="The versions could not be compared" className="m-4">
        {errorMessage(error)}
      </Notice>
    );
  }
  if (!data) return <Loading />;
  const { length } = data.changes;
  return (
    <section
      aria-label="Comparison"
      aria-busy={pending}
      // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
      tabIndex={0}
      className="min-h-0 flex-1 overflow-y-auto -outline-offset-2"
    >
      <div className="flex max-w-3xl flex-col gap-4 p-4">
        <div>
          <h2 className="mb-1 font-semibold">
            {length === 0 ? 'No change in meaning or wording' : `${length} ${length === 1 ? 'change' : 'changes'}`}
          </h2>
          <ChangeList changes={data.changes} first={12} />
          {length === 0 && <p className="text-muted">Only layout, comments or the version number differ.</p>}
        </div>
        <Verdicts diff={data} />
      </div>
    </section>
  );
}
