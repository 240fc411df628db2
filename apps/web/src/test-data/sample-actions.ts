import { keepSample } from '../samples/keep-sample.ts';
import { toast } from '../ui/toast.ts';
import { useAnalysis } from '../worker/analysis-store.ts';
import { runTask } from '../worker/run-task.ts';
import { tasksOf } from '../worker/task.ts';
import { useTask } from '../worker/use-task.ts';
import { runJob } from './run-job.ts';
import { setInput } from './test-data-store.ts';
import type { GridRow } from './worker/messages.ts';

const tasks = tasksOf<typeof import('./test-data.task.ts')>('test-data/test-data');

let seed = 0;

export function useSampleCount(): number {
  return useTask(tasks.countSamples, undefined).data ?? 0;
}

export async function generateRecords(): Promise<void> {
  const source = useAnalysis.getState().good;
  if (!source) return;
  try {
    const samples = await runJob('generate', { source, seed: ++seed });
    if (samples.length > 0) setInput({ kind: 'generated', samples });
    else toast.error('No record could be generated for this contract.');
  } catch (error) {
    toast.error((error as Error).message);
  }
}

export async function keepRow({ record, row, sample, marks }: GridRow): Promise<void> {
  if (record === undefined) return;
  try {
    const valid = await runTask(tasks.passesAlone, record);
    const field = valid ? undefined : marks[0]?.field;
    await keepSample({ name: sample?.name ?? (field ? `Faulty ${field}` : `Row ${row}`), valid, data: record });
  } catch (error) {
    toast.error((error as Error).message);
  }
}
