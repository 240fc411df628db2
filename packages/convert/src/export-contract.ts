import type { Contract } from '@covenant/contract';
import { unknownChoice } from './choose.ts';
import { exportTargets } from './export-targets.ts';
import type { BinaryExport, ExportOptions, ExportResult, TextExport } from './exporter.ts';

type TextTarget =
  | 'json-schema'
  | 'typescript'
  | 'zod'
  | 'pydantic'
  | 'odcs'
  | 'openapi'
  | 'avro'
  | 'sql'
  | 'sql-checks'
  | 'dbt'
  | 'markdown'
  | 'html';

/** Writes a contract in another format. `losses` lists each place where the result behaves otherwise. */
export function exportContract(contract: Contract, target: 'xlsx', options?: ExportOptions): Promise<BinaryExport>;
export function exportContract(contract: Contract, target: TextTarget, options?: ExportOptions): Promise<TextExport>;
export function exportContract(contract: Contract, target: string, options?: ExportOptions): Promise<ExportResult>;
export async function exportContract(
  contract: Contract,
  id: string,
  options: ExportOptions = {},
): Promise<ExportResult> {
  if (typeof contract?.text !== 'string' || !Array.isArray(contract.schemaPath)) {
    throw new TypeError('exportContract needs a contract: the result of parseContract, or the `contract` of a model.');
  }
  const target = exportTargets.find((candidate) => candidate.id === id);
  if (!target)
    throw unknownChoice(
      'export target',
      id,
      exportTargets.map((known) => known.id),
    );
  for (const { name, choices } of target.options) {
    const values = choices.map((choice) => choice.value);
    const given = options[name];
    if (given !== undefined && !values.includes(given)) throw unknownChoice(name, given, values);
  }
  return (await target.load())(contract, { ...options, name: options.name?.trim() || undefined });
}
