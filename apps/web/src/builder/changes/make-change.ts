import { applyEdits, type Contract, ContractError, toPointer } from '@covenant/contract';
import type { Intent } from './intent.ts';
import { planChange } from './plan-change.ts';

export interface Change {
  readonly text: string;
  /** The ids of the rows to select afterwards. */
  readonly selection: readonly string[] | undefined;
  /** What else had to go, in words. */
  readonly dropped: readonly string[];
}

/** The builder never writes a text that does not load: it could not show that text to mend it. */
export function makeChange(contract: Contract, intent: Intent, load: (text: string) => Contract): Change {
  const { edits, selection, dropped } = planChange(contract, intent);
  const text = applyEdits(contract.text, edits);
  try {
    load(text);
  } catch (error) {
    throw error instanceof ContractError ? new Error(error.problems[0]?.msg, { cause: error }) : error;
  }
  return { text, selection: selection?.map(toPointer), dropped: [...dropped] };
}
