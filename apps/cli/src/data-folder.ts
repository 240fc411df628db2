import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Database } from '@covenant/server';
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

/** Opens the server's database for one piece of work. Only `restore` may make a new one. */
export async function withDatabase<T>(
  name: string,
  flags: DataFlags,
  work: (database: Database) => Promise<T>,
): Promise<T> {
  const { openDatabase, readConfig } = await import('@covenant/server');
  const config = readConfig(process.env, flags);
  if (name !== 'restore' && !config.databaseUrl && !existsSync(join(config.dataFolder, 'postgres'))) {
    throw new UsageError(
      `There is no database in ${config.dataFolder}. Name its folder with --data, or set DATABASE_URL.`,
    );
  }
  const database = await openDatabase(config, `covenant ${name}`);
  try {
    return await work(database);
  } finally {
    await database.close();
  }
}

export function describeCounts(rowsByTable: Readonly<Record<string, number>>): string {
  const nouns = { users: 'account', workspaces: 'workspace', contracts: 'contract', versions: 'version' };
  return Object.entries(nouns)
    .map(([table, noun]) => `${rowsByTable[table] ?? 0} ${noun}${rowsByTable[table] === 1 ? '' : 's'}`)
    .join(', ');
}
