import { ContractError, externalReferencesIfSound, type Problem, viewOf } from '@covenant/contract';
import { lintContract } from '@covenant/model';
import type { ContractSummary } from './analysis-store.ts';
import type { TaskContext } from './task.ts';

export type Reading =
  | { readonly summary: ContractSummary }
  | { readonly problems: readonly Problem[]; readonly storedReferences: readonly string[] };

function storedReferences(text: string): string[] {
  if (!text.includes('contract:')) return [];
  return externalReferencesIfSound(text).filter((uri) => uri.startsWith('contract:'));
}

export function read(context: TaskContext): Reading {
  try {
    const { contract } = context;
    const { name, version, syntax, schemaPath } = contract;
    return { summary: { name, version, syntax, schemaPath, models: [...viewOf(contract).definitions.keys()] } };
  } catch (error) {
    if (!(error instanceof ContractError)) throw error;
    return { problems: error.problems, storedReferences: storedReferences(context.source.text) };
  }
}

export function lint({ contract }: TaskContext): readonly Problem[] {
  return lintContract(contract);
}
