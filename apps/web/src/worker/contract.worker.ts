import { type Contract, ContractError, type Problem } from '@covenant/contract';
import type { Model } from '@covenant/model';
import { expose } from 'comlink';
import { loadContract } from './contract-cache.ts';
import type { ContractSource, TaskContext } from './task.ts';

type TaskModule = Record<string, (context: TaskContext, input: unknown) => unknown>;

export interface Job {
  readonly module: string;
  readonly name: string;
  readonly input: unknown;
  readonly source: ContractSource;
}

/** A thrown error would cross to the page without its own properties. */
export type Outcome =
  { readonly value: unknown } | { readonly error: { name: string; message: string; problems?: readonly Problem[] } };

export interface ContractWorker {
  prepare(module: string): Promise<void>;
  run(job: Job): Promise<Outcome>;
}

const taskModules = import.meta.glob<TaskModule>('/src/**/*.task.ts');

function importTasks(module: string): Promise<TaskModule> {
  const load = taskModules[`/src/${module}.task.ts`];
  if (!load) throw new Error(`There is no task file ${module}.task.ts.`);
  return load();
}

function contextOf(source: ContractSource): TaskContext {
  return {
    source,
    get contract(): Contract {
      return loadContract(source).contract;
    },
    get model(): Model {
      return loadContract(source).model;
    },
    load: (text, options) => loadContract({ schemas: source.schemas, ...options, text }),
  };
}

const worker: ContractWorker = {
  async prepare(module: string): Promise<void> {
    await importTasks(module);
  },
  async run({ module, name, input, source }: Job): Promise<Outcome> {
    try {
      const task = (await importTasks(module))[name];
      if (!task) throw new Error(`${module}.task.ts exports no ${name}.`);
      return { value: await task(contextOf(source), input) };
    } catch (thrown) {
      const error = thrown instanceof Error ? thrown : new Error(String(thrown));
      const details = error instanceof ContractError ? { problems: error.problems } : {};
      return { error: { name: error.name, message: error.message, ...details } };
    }
  },
};

expose(worker);
