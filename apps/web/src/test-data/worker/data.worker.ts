import { DataError } from '@covenant/data';
import { expose } from 'comlink';
import * as jobs from './jobs.ts';
import type { Reply, Update } from './messages.ts';

type Job = (input: unknown, tell: (update: Update) => void) => Promise<unknown>;

async function perform(name: keyof typeof jobs, input: unknown): Promise<Reply<unknown>> {
  try {
    // On the port of the reply, so that no update can arrive after it.
    // biome-ignore lint/performance/noDynamicNamespaceImportAccess: every job is reached by its name
    return { value: await (jobs[name] as Job)(input, (update) => self.postMessage({ update })) };
  } catch (error) {
    if (error instanceof DataError) return { problem: error.problem, question: error.question };
    return { problem: error instanceof Error ? error.message : String(error) };
  }
}

export type Perform = typeof perform;
expose(perform);
