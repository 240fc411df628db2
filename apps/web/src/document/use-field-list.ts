import { tasksOf } from '../worker/task.ts';
import { useTask } from '../worker/use-task.ts';
import type { ListedField } from './field-list.task.ts';

const tasks = tasksOf<typeof import('./field-list.task.ts')>('document/field-list');

export function useFieldList(enabled = true): readonly ListedField[] {
  return useTask(tasks.listFields, undefined, { enabled }).data ?? [];
}
