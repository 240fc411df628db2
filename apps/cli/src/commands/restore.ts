import { open } from 'node:fs/promises';
import { describeFileError } from '@covenant/data';
import { Command } from 'commander';
import { nameOfInput } from '../contract-input.ts';
import { type DataFlags, describeCounts, placeOf, withDataOption } from '../data-folder.ts';
import { UsageError } from '../exit.ts';

async function openBackup(name: string): Promise<AsyncIterable<Uint8Array>> {
  try {
    return name === '-' ? process.stdin : (await open(name)).createReadStream();
  } catch (error) {
    throw new UsageError(`Cannot read ${name}: ${describeFileError(error)}.`);
  }
}

async function restore(name: string, flags: DataFlags): Promise<void> {
  const { openDatabase, readConfig, restoreBackup } = await import('@covenant/server');
  const source = await openBackup(name);
  const config = readConfig(process.env, flags);
  const database = await openDatabase(config, 'covenant restore');
  const counts = await restoreBackup(database, source, nameOfInput(name)).finally(database.close);
  process.stderr.write(`Restored ${describeCounts(counts)} into ${placeOf(config)}.\n`);
}

export const command = withDataOption(new Command('restore'))
  .description('Load a backup into an empty database, embedded or PostgreSQL.')
  .argument('<file>', 'made by covenant backup; - is standard input')
  .action(restore);
