import type { Contract } from '@covenant/contract';
import type { Model } from '@covenant/model';
import type { ReferencedTexts } from '../document/document-store.ts';

/** All that is needed to make a contract again, in any worker. */
export interface ContractSource {
  readonly text: string;
  readonly schemas?: ReferencedTexts | undefined;
  readonly model?: string | undefined;
}

/** Each part is made when it is first read; reading `contract` throws if the text is broken. */
export interface LoadedContract {
  readonly contract: Contract;
  readonly model: Model;
}

export interface TaskContext extends LoadedContract {
  readonly source: ContractSource;
  /** Another text, such as the base version. */
  load(text: string, options?: Omit<ContractSource, 'text'>): LoadedContract;
}

export interface TaskOptions {
  /** `background` is a second worker, so that slow work does not hold up edits and previews. */
  readonly lane?: 'preview' | 'background';
  readonly deadlineMs?: number;
}

/** Names a function that a `*.task.ts` file exports, without loading that file. */
export interface Task<Input, Result> extends TaskOptions {
  readonly module: string;
  readonly name: string;
  /** Never present: it only carries the types. */
  readonly signature?: (input: Input) => Result;
}

type TasksOf<Module> = {
  readonly [Name in keyof Module]: Module[Name] extends (context: TaskContext, ...rest: infer Rest) => infer Result
    ? Task<Rest extends [] ? undefined : Rest[0], Awaited<Result>>
    : never;
};

/** `module` is the file's path under `src/`, less `.task.ts`. */
export function tasksOf<Module>(module: string, options: TaskOptions = {}): TasksOf<Module> {
  const tasks: Record<string, Task<never, unknown>> = {};
  return new Proxy(tasks, {
    get(_, name: string): Task<never, unknown> {
      tasks[name] ??= { module, name, ...options };
      return tasks[name];
    },
  }) as TasksOf<Module>;
}
