import type { Config } from '../config.ts';
import type { Database } from './database.ts';

/** Opens and migrates the database. `purpose` tells a second process who holds the data folder. */
export async function openDatabase(
  { databaseUrl, dataFolder }: Pick<Config, 'databaseUrl' | 'dataFolder'>,
  purpose: string,
): Promise<Database> {
  return databaseUrl
    ? (await import('./postgres.ts')).openPostgres(databaseUrl)
    : (await import('./embedded.ts')).openEmbedded(dataFolder, purpose);
}
