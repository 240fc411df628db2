import type { ContractProblem } from '../api/errors.ts';
import type { tasks } from './tasks.ts';

export type TaskName = keyof typeof tasks;
export type TaskInput<Name extends TaskName> = Parameters<(typeof tasks)[Name]>[0];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<(typeof tasks)[Name]>>;

export interface TaskRequest {
  readonly name: TaskName;
  readonly input: unknown;
}

export interface TaskFailure {
  readonly message: string;
  readonly problems?: readonly ContractProblem[];
  /** Set when the request is at fault and the message is for its sender. */
  readonly refusal?: 'BAD_REQUEST' | 'PAYLOAD_TOO_LARGE';
}

/** A thread says `ready` once, then answers its tasks in the order that it got them. */
export type ThreadMessage =
  | { readonly ready: true }
  | { readonly deadlineMs: number }
  | { readonly output: unknown }
  | { readonly failure: TaskFailure };

export interface TaskControl {
  /** Gives the rest of this task a deadline of its own. */
  restartClock(deadlineMs: number): void;
}

/** A contract's text with the texts of all that it refers to. */
export interface Source {
  readonly text: string;
  readonly schemas: Record<string, string>;
}

export class BadInput extends Error {
  readonly refusal: NonNullable<TaskFailure['refusal']>;

  constructor(message: string, refusal: BadInput['refusal'] = 'BAD_REQUEST') {
    super(message);
    this.refusal = refusal;
  }
}
