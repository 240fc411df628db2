import { open } from 'node:fs/promises';
import { describeFileError } from '@covenant/data';
import { Command } from 'commander';
import { nameOfInput } from '../contract-input.ts';
import { type DataFlags, describeCounts, withDatabase, withDataOption } from '../data-folder.ts';
import { UsageError } from '../exit.ts';

async function openBackup(name: string): Promise<AsyncIterable<Uint8Array>> {
  try {
    return name === '-' ? process.stdin : (await open(name)).createReadStream();
  } catch (error) {
    throw new UsageError(`Cannot read ${name}: ${describeFileError(error)}.`);
  }
}

async function restore(name: string, flags: DataFlags): Promise<void> {
  const { restoreBackup } = await import('@covenant/server');
  const source = await openBackup(name);
  const counts = await withDatabase('restore', flags, (database) => restoreBackup(database, source, nameOfInput(name)));
  process.stderr.write(`Restored ${describeCounts(counts)}.\n`);
}

export const command = withDataOption(new Command('restore'))
  .description('Load a backup into an empty database, embedded or PostgreSQL.')
  .argument('<file>', 'made by covenant backup; - is standard input')
  .action(restore);
