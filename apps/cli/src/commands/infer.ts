import { inferFromFiles, printable } from '@covenant/data';
import { Command } from 'commander';
import { progressBar } from '../data-files/progress-bar.ts';
import { asUsageError, type ReadingFlags, readOptionsOf, withReadingOptions } from '../data-files/reading-flags.ts';
import { dataInputOf, refuseSharedInput } from '../data-files/tables.ts';

export const command: Command = withReadingOptions(
  new Command('infer')
    .description('print a contract drafted from data files')
    .argument('<data...>', 'CSV, XLSX, JSON, JSON Lines, YAML or Parquet; - is standard input')
    .option('--name <name>', "the contract's title (default: from the first file's name)"),
).action(infer);

async function infer(paths: string[], flags: ReadingFlags & { readonly name?: string }): Promise<void> {
  refuseSharedInput(paths);
  const bar = progressBar();
  const { contract, notes } = await inferFromFiles(paths.map(dataInputOf), {
    ...readOptionsOf(flags),
    name: flags.name,
    onProgress: (fraction) => bar.show(fraction, () => 'Drafting'),
  })
    .catch(asUsageError)
    .finally(bar.clear);
  for (const note of notes) process.stderr.write(`Note: ${printable(note)}\n`);
  process.stdout.write(contract.text);
}
