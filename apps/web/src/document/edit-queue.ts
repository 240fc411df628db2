import type { DocumentEdit } from '@covenant/contract';
import { errorMessage } from '../api/error-message.ts';
import { toast } from '../ui/toast.ts';
import { runTask } from '../worker/run-task.ts';
import { type Task, tasksOf } from '../worker/task.ts';
import { setText, useDocument } from './document-store.ts';
import { inOrder } from './edit-order.ts';

export { editsSettled } from './edit-order.ts';

const tasks = tasksOf<typeof import('./edit.task.ts')>('document/edit');

export type EditPlan = { readonly edits: readonly DocumentEdit[] } | { readonly text: string };

export interface EditOptions {
  /** Edits with the same key, made in quick succession, are undone as one. */
  readonly coalesce?: string | undefined;
  /** Told of a refusal, in place of a toast. */
  readonly onError?: ((error: Error) => void) | undefined;
}

/** Changes the text in place. Gives `false` if the edits were refused. */
export async function edit(edits: readonly DocumentEdit[], options?: EditOptions): Promise<boolean> {
  return (await editWith(tasks.apply, edits, options)) !== undefined;
}

/** Lets a task work out a change from the contract as it is when the task's turn comes. */
export function editWith<Input, Plan extends EditPlan>(
  task: Task<Input, Plan>,
  input: Input,
  { coalesce, onError = (error) => toast.error(errorMessage(error)) }: EditOptions = {},
): Promise<Plan | undefined> {
  const { id } = useDocument.getState();
  return inOrder(async () => {
    try {
      for (let state = useDocument.getState(); state.id === id && !state.readOnly; ) {
        const source = { text: state.text, schemas: state.schemas, model: state.model };
        const plan: EditPlan & Plan = await runTask(task, input, { source });
        const { text } =
          'edits' in plan ? await runTask(tasks.apply, plan.edits, { source }) : (plan as { text: string });
        state = useDocument.getState();
        // Typing in Code does not wait its turn. If it got there first, the edit is worked out again.
        if (state.id !== id || state.text !== source.text) continue;
        setText(text, { coalesce });
        return plan;
      }
    } catch (error) {
      onError(error as Error);
    }
    return undefined;
  });
}
