import { type Merge, mergeTexts, runSamples, type SampleRun } from '@covenant/compat';
import { applyEdits, type Contract, ContractError, valueAt } from '@covenant/contract';
import type { TaskContext } from '../worker/task.ts';

export function testSamples({ model }: TaskContext): SampleRun[] {
  return runSamples(model);
}

/** The text with this number wherever it states its version. A text that states none is left as it is. */
export function stampVersion({ contract }: TaskContext, version: string): string {
  return withVersion(contract, version);
}

function withVersion({ text, document, schemaPath, version: stated }: Contract, version: string): string {
  if (stated === undefined || stated === version) return text;
  const paths = [['metadata', 'version'], [...schemaPath, 'version'], ['version']];
  const stating = paths.filter((path) => /^(string|number)$/.test(typeof valueAt(document, path)));
  return applyEdits(
    text,
    stating.map((path) => ({ op: 'set', path, value: version })),
  );
}

export interface MergeInput {
  readonly base: string;
  readonly theirs: string;
}

/** Merges their version into the task's own text. Version numbers are no conflict: the save that follows sets one. */
export function merge({ contract, source, load }: TaskContext, { base, theirs }: MergeInput): Merge {
  function versionIn(text: string): string | undefined {
    try {
      return load(text, { schemas: source.schemas }).contract.version;
    } catch (error) {
      if (error instanceof ContractError) return undefined;
      throw error;
    }
  }
  const started = versionIn(base);
  return mergeTexts(base, started === undefined ? contract.text : withVersion(contract, started), theirs);
}
