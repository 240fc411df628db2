import { type Contract, externalReferences, stringifyJson } from '@covenant/contract';
import type { ExportOptions, ExportResult } from '@covenant/convert';
import { parseContract } from '@covenant/model';
import { serverLimits } from '../limits.ts';
import { prepareVersion } from './prepare-version.ts';
import type { Source } from './protocol.ts';
import { validateRecords } from './validate-records.ts';

function contractOf({ text, schemas }: Source): Contract {
  return parseContract(text, { schemas });
}

/** Gives JSON text, since an example may hold integers beyond 2^53. */
async function compare(input: { before: Source; after: Source; timeoutMs: number }): Promise<string> {
  const { diffContracts } = await import('@covenant/compat');
  const diff = diffContracts(contractOf(input.before), contractOf(input.after), {
    engine: 'interpreted',
    timeoutMs: input.timeoutMs,
  });
  const changes = diff.changes.slice(0, serverLimits.storedChanges);
  const more = diff.changes.length - changes.length;
  if (more > 0)
    changes.push({ kind: 'more', path: '', msg: `and ${more} more changes`, direction: 'neutral', bump: 'patch' });
  return stringifyJson({ ...diff, changes });
}

async function exportSource(input: { source: Source; target: string; options: ExportOptions }): Promise<ExportResult> {
  const { exportContract } = await import('@covenant/convert');
  return exportContract(contractOf(input.source), input.target, input.options);
}

export const tasks = {
  findReferences: (text: string): string[] => externalReferences(text),
  prepare: prepareVersion,
  compare,
  export: exportSource,
  validate: validateRecords,
};
