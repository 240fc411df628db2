import { ChevronDown, Eraser, TextCursorInput, WandSparkles } from 'lucide-react';
import { type ReactNode, useMemo, useRef, useState } from 'react';
import { errorMessage } from '../api/error-message.ts';
import { useDocument } from '../document/document-store.ts';
import { keepSample } from '../samples/keep-sample.ts';
import { Button } from '../ui/button.tsx';
import { EmptyState } from '../ui/empty-state.tsx';
import { Menu, MenuItem } from '../ui/menu.tsx';
import { Notice } from '../ui/notice.tsx';
import { Loading } from '../ui/progress.tsx';
import { toast } from '../ui/toast.ts';
import { Toolbar } from '../ui/toolbar.tsx';
import { runTask } from '../worker/run-task.ts';
import { tasksOf } from '../worker/task.ts';
import { useSame, useTask } from '../worker/use-task.ts';
import { controlOf, type Draft, isBlank, placeOf, rootPath } from './controls.ts';
import type { FormFault } from './form.task.ts';
import type { FormState } from './form-context.ts';
import { GeneratedForm } from './generated-form.tsx';
import { RecordPanel } from './record-panel.tsx';
import { useRevealSelection } from './use-reveal-selection.ts';

const tasks = tasksOf<typeof import('./form.task.ts')>('form/form');
const wholeForm = placeOf(rootPath);

/** A fault shows once its control, something in it, or the whole form has been visited. */
function isDue({ place }: FormFault, touched: readonly string[]): boolean {
  return touched.some((visited) => visited === wholeForm || visited.startsWith(place));
}

function byPlace(faults: readonly FormFault[]): Map<string, FormFault[]> {
  const grouped = new Map<string, FormFault[]>();
  for (const fault of faults) grouped.set(fault.place, [...(grouped.get(fault.place) ?? []), fault]);
  return grouped;
}

export default function FormPane(): ReactNode {
  const readOnly = useDocument((state) => state.readOnly);
  const [draft, setDraft] = useState<Draft>();
  const [touched, setTouched] = useState<readonly string[]>([]);
  const [isFilling, setFilling] = useState(false);
  const seed = useRef(0);
  const box = useRef<HTMLDivElement>(null);
  useRevealSelection(box);
  const { data: form, error: formError } = useTask(tasks.describe, undefined);
  const { data: verdict, error = formError } = useTask(tasks.check, draft);
  // Most verdicts show the same faults as the last, and new ones would draw every control again.
  const shown = useSame(verdict?.faults.filter((fault) => fault.isWarning || isDue(fault, touched)) ?? []);
  const state = useMemo(
    (): FormState | undefined =>
      form && {
        form,
        faults: byPlace(shown),
        touch: (place) => setTouched((places) => (places.includes(place) ? places : [...places, place])),
      },
    [form, shown],
  );

  function replaceDraft(next: Draft): void {
    setDraft(next);
    setTouched(next === undefined ? [] : [wholeForm]);
  }

  function clear(): void {
    replaceDraft(undefined);
    toast('Cleared the form', { action: { label: 'Undo', onClick: () => replaceDraft(draft) } });
  }

  function fill(pending: Promise<Draft>): void {
    setFilling(true);
    pending.then(replaceDraft, (cause: unknown) => toast.error(errorMessage(cause))).finally(() => setFilling(false));
  }

  function goTo({ place }: FormFault): void {
    const control = box.current?.querySelector(`[data-place="${place}"]`);
    control?.querySelector<HTMLElement>('input, textarea, button')?.focus();
    control?.scrollIntoView({ block: 'nearest' });
  }

  const failure = error && (
    <Notice tone="bad" title="The form could not be checked" className="m-3">
      {errorMessage(error)}
    </Notice>
  );
  if (!form || !state) return failure ?? <Loading />;
  const root = controlOf(form, form.root);
  if (
    (root.kind === 'group' && root.members.length === 0) ||
    (root.kind === 'json' && root.isLong && isBlank(draft) && !readOnly)
  ) {
    return (
      <EmptyState icon={TextCursorInput} title="No fields yet">
        Add a field, and its input appears here.
      </EmptyState>
    );
  }

  return (
    <>
      <Toolbar className="gap-1 px-2">
        <Button
          variant="ghost"
          icon={WandSparkles}
          busy={isFilling}
          onClick={() => fill(runTask(tasks.generate, ++seed.current))}
        >
          Generate sample
        </Button>
        {form.samples.length > 0 && (
          <Menu
            align="start"
            trigger={
              <Button variant="ghost">
                Samples <ChevronDown className="size-3.5" aria-hidden />
              </Button>
            }
          >
            {[...form.samples.entries()].map(([index, name]) => (
              <MenuItem key={index} onSelect={() => fill(runTask(tasks.loadSample, index))}>
                {name}
              </MenuItem>
            ))}
          </Menu>
        )}
        <Button
          variant="ghost"
          icon={Eraser}
          className="ml-auto"
          disabled={isBlank(draft) && touched.length === 0}
          onClick={clear}
        >
          Clear
        </Button>
      </Toolbar>
      {failure}
      <div className="flex min-h-0 flex-1 flex-col @lg:flex-row">
        <div ref={box} className="relative min-h-0 min-w-0 flex-1 scroll-py-4 overflow-y-auto p-4">
          <GeneratedForm state={state} draft={draft} onDraftChange={setDraft} onSubmit={() => state.touch(wholeForm)} />
        </div>
        {verdict && (
          <RecordPanel
            verdict={verdict}
            shown={shown}
            onCheck={() => state.touch(wholeForm)}
            onGoTo={goTo}
            onKeep={
              readOnly
                ? undefined
                : () => void keepSample({ name: 'From the form', valid: verdict.ok, data: verdict.record })
            }
          />
        )}
      </div>
    </>
  );
}
