import { useDocument } from '../document/document-store.ts';
import { runTask } from '../worker/run-task.ts';
import { type Task, tasksOf } from '../worker/task.ts';

export const tasks = tasksOf<typeof import('./code.task.ts')>('code/code');

/** Asks about the text as it is now. There is no answer while it is broken, or once it has changed again. */
export async function askAboutText<Input, Result>(
  task: Task<Input, Result>,
  input: Input,
): Promise<Result | undefined> {
  const { text, schemas, model } = useDocument.getState();
  const answer = await runTask(task, input, { source: { text, schemas, model } }).catch(() => undefined);
  return useDocument.getState().text === text ? answer : undefined;
}
