import { ContractError, decodeText } from '@covenant/contract';
import { describeLoss, importContract, recogniseImport } from '@covenant/convert';
import type { TaskContext } from '../worker/task.ts';

export type ImportOutcome =
  | { readonly text: string; readonly name: string; readonly losses: readonly string[] }
  /** `brokenText` is a source with a located error, which can be opened in Code and mended there. */
  | { readonly refusal: string; readonly brokenText: string | undefined };

function contentsOf(files: readonly File[]): Promise<{ name: string; content: Uint8Array }[]> {
  return Promise.all(
    files.map(async (file) => ({ name: file.name, content: new Uint8Array(await file.arrayBuffer()) })),
  );
}

export async function holdSchema(_: TaskContext, files: readonly File[]): Promise<boolean> {
  try {
    return (await recogniseImport(await contentsOf(files))) !== undefined;
  } catch {
    // Bytes that are no text, such as Parquet, may still be data.
    return false;
  }
}

export async function importFiles(
  _: TaskContext,
  { files, format }: { readonly files: readonly File[]; readonly format?: string | undefined },
): Promise<ImportOutcome> {
  const contents = await contentsOf(files);
  try {
    const { contract, losses } = await importContract(contents, format);
    return { text: contract.text, name: contract.name, losses: losses.map(describeLoss) };
  } catch (error) {
    const [only] = contents.length === 1 && error instanceof ContractError ? contents : [];
    return { refusal: (error as Error).message, brokenText: only && decodeText(only.content) };
  }
}
