import type { Sample } from '@covenant/contract';
import { undo } from '../document/document-store.ts';
import { editWith } from '../document/edit-queue.ts';
import { toast } from '../ui/toast.ts';
import { tasksOf } from '../worker/task.ts';

const tasks = tasksOf<typeof import('./samples.task.ts')>('samples/samples');

/** Adds a record to the contract's own tests. */
export async function keepSample(sample: Sample): Promise<void> {
  const kept = await editWith(tasks.add, sample);
  if (kept) toast(`Kept in the contract as the sample “${kept.name}”`, { action: { label: 'Undo', onClick: undo } });
}
