import { Command } from 'commander';
import { OutputFile, standardOutput } from '../data-files/output-file.ts';
import { type DataFlags, describeCounts, operate, withDataOption } from '../data-folder.ts';

async function backUp(name: string, flags: DataFlags): Promise<void> {
  // It holds password hashes and share links.
  process.umask(0o077);
  const file = name === '-' ? undefined : new OutputFile(name);
  await operate('backup', flags, async (operations, place) => {
    const counts = await operations.backup((part) => (file ?? standardOutput).write(part));
    file?.publish();
    process.stderr.write(`Backed up ${describeCounts(counts)} from ${place}.\n`);
  });
}

export const command = withDataOption(new Command('backup'))
  .description("Write all of a server's data to one file.")
  .argument('<file>', 'compressed if it ends in .gz; - is standard output')
  .action(backUp);
