import { randomBytes } from 'node:crypto';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { preparedFolder } from './prepared-folder.ts';

export const postgresUrl = process.env.TEST_DATABASE_URL;
if (!postgresUrl && process.env.CI === 'true') {
  throw new Error('Set TEST_DATABASE_URL: in CI the server is tested on PostgreSQL too.');
}

export type DatabaseKind = 'embedded' | 'postgresql';
export const databaseKinds: DatabaseKind[] = postgresUrl ? ['embedded', 'postgresql'] : ['embedded'];

export interface TestDatabase {
  /** The variables that select it. */
  env: { COVENANT_DATA: string; DATABASE_URL: string };
  drop(): Promise<void>;
}

async function administer(statement: string) {
  const client = new pg.Client(postgresUrl);
  await client.connect();
  await client.query(statement).finally(() => client.end());
}

export async function createDatabase(kind: DatabaseKind): Promise<TestDatabase> {
  if (kind === 'embedded') {
    const folder = mkdtempSync(join(tmpdir(), 'covenant-data-'));
    cpSync(await preparedFolder(), folder, { recursive: true });
    return { env: { COVENANT_DATA: folder, DATABASE_URL: '' }, drop: async () => rmSync(folder, { recursive: true }) };
  }
  const name = `covenant_test_${randomBytes(6).toString('hex')}`;
  await administer(`create database ${name}`);
  const url = new URL(String(postgresUrl));
  url.pathname = name;
  return {
    env: { COVENANT_DATA: '', DATABASE_URL: url.href },
    drop: () => administer(`drop database ${name} with (force)`),
  };
}
