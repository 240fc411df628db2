import { createHash, randomBytes } from 'node:crypto';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import pg from 'pg';
import { openEmbedded, postgresMajor } from '../database/embedded.ts';

const root = resolve(import.meta.dirname, '../../../..');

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

/** A first start takes seconds, so it is made once for each set of migrations and then copied. */
async function preparedFolder() {
  const hash = createHash('sha256').update(postgresMajor);
  for (const name of readdirSync(join(root, 'drizzle')).filter((file) => file.endsWith('.sql'))) {
    hash.update(readFileSync(join(root, 'drizzle', name)));
  }
  const prepared = join(root, '.covenant', `empty-database-${hash.digest('hex').slice(0, 12)}`);
  if (existsSync(prepared)) return prepared;
  mkdirSync(join(root, '.covenant'), { recursive: true });
  const unfinished = mkdtempSync(`${prepared}-`);
  await (await openEmbedded(unfinished, 'a test')).close();
  try {
    renameSync(unfinished, prepared);
  } catch {
    // Another test file was first.
    rmSync(unfinished, { recursive: true });
  }
  return prepared;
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
