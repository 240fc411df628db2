import { type Diff, diffContracts, undecidedDiff } from '@covenant/compat';
import { ContractError } from '@covenant/contract';
import type { ContractSource, TaskContext } from '../worker/task.ts';

/** From an earlier version to the task's own contract. Like the server it compares the roots, whichever model is on show. */
export function compare({ source, load }: TaskContext, before: ContractSource): Diff {
  const after = load(source.text, { schemas: source.schemas }).model;
  try {
    return diffContracts(load(before.text, { schemas: before.schemas }).model, after);
  } catch (error) {
    if (!(error instanceof ContractError)) throw error;
    return undecidedDiff(`The earlier version no longer loads. ${error.message}`);
  }
}
