import { describeLoss, type ExportOptions, type ExportResult, exportContract, exportTargets } from '@covenant/convert';
import { strToU8, zipSync } from 'fflate';
import type { TaskContext } from '../worker/task.ts';

export interface ExportRequest {
  readonly target: string;
  readonly options: ExportOptions;
}

export async function render(
  { contract }: TaskContext,
  { target, options }: ExportRequest,
): Promise<ExportResult & { readonly target: string }> {
  return { ...(await exportContract(contract, target, options)), target };
}

/** The contract, every export of it, and one list of what they lost. */
export async function zipAll({ contract }: TaskContext, options: ExportOptions): Promise<Uint8Array> {
  const files: Record<string, Uint8Array> = { [`contract.${contract.syntax}`]: strToU8(contract.text) };
  const differences: string[] = [];
  for (const { id, fileName } of exportTargets) {
    try {
      const { text, bytes, losses } = await exportContract(contract, id, options);
      files[fileName] = bytes ?? strToU8(text);
      if (losses.length > 0)
        differences.push([fileName, ...losses.map((loss) => `- ${describeLoss(loss)}`)].join('\n'));
    } catch (error) {
      differences.push(`${fileName}\n- Left out: ${error instanceof Error ? error.message : error}`);
    }
  }
  if (differences.length > 0) files['differences.txt'] = strToU8(`${differences.join('\n\n')}\n`);
  return zipSync(files);
}
