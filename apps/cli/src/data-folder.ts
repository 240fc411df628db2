import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Config, Operations } from '@covenant/server';
import type { Command } from 'commander';
import { UsageError } from './exit.ts';

export interface DataFlags {
  readonly data?: string;
}

export function withDataOption(command: Command): Command {
  return command.option(
    '--data <folder>',
    'the embedded database, unless DATABASE_URL is set (default: .covenant/data)',
  );
}

/** Runs a command's work on a database that exists, also while a server has it open. */
export async function operate<T>(
  name: string,
  flags: DataFlags,
  work: (operations: Operations, place: string) => Promise<T>,
): Promise<T> {
  const { readConfig, withOperations } = await import('@covenant/server');
  const config = readConfig(process.env, flags);
  if (!config.databaseUrl && !existsSync(join(config.dataFolder, 'postgres'))) {
    throw new UsageError(
      `There is no database in ${config.dataFolder}. Name its folder with --data, or set DATABASE_URL.`,
    );
  }
  return withOperations(config, `covenant ${name}`, (operations) => work(operations, placeOf(config)));
}

/** Said after a backup or a restore, since a DATABASE_URL that was forgotten in the shell wins over --data. */
export function placeOf({ databaseUrl, dataFolder }: Config): string {
  return databaseUrl ? 'the database at DATABASE_URL' : dataFolder;
}

export function describeCounts(rowsByTable: Readonly<Record<string, number>>): string {
  const nouns = { users: 'account', workspaces: 'workspace', contracts: 'contract', versions: 'version' };
  return Object.entries(nouns)
    .map(([table, noun]) => `${rowsByTable[table] ?? 0} ${noun}${rowsByTable[table] === 1 ? '' : 's'}`)
    .join(', ');
}
