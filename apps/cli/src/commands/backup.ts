import { Command } from 'commander';
import { OutputFile, standardOutput } from '../data-files/output-file.ts';
import { type DataFlags, describeCounts, withDatabase, withDataOption } from '../data-folder.ts';

async function backUp(name: string, flags: DataFlags): Promise<void> {
  const { writeBackup } = await import('@covenant/server');
  // It holds password hashes and share links.
  process.umask(0o077);
  const file = name === '-' ? undefined : new OutputFile(name);
  const counts = await withDatabase('backup', flags, (database) =>
    writeBackup(database, (text) => (file ?? standardOutput).write(text)),
  );
  file?.publish();
  process.stderr.write(`Backed up ${describeCounts(counts)}.\n`);
}

export const command = withDataOption(new Command('backup'))
  .description("Write all of a server's data to one file.")
  .argument('<file>', 'compressed if it ends in .gz; - is standard output')
  .action(backUp);
