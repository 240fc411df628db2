import fs from 'node:fs';
import { join } from 'node:path';
import { sql } from 'drizzle-orm';
import { afterAll, afterEach, beforeAll, expect, test, vi } from 'vitest';
import { createDatabase, type TestDatabase } from '../testing/databases.ts';
import { type Database, rowsOf } from './database.ts';
import { openEmbedded, postgresMajor } from './embedded.ts';
import { writeSetting } from './settings.ts';
import { scheduleUpkeep, upkeepIntervalMs } from './upkeep.ts';

let held: TestDatabase;
let folder: string;
let database: Database;

beforeAll(async () => {
  held = await createDatabase('embedded');
  folder = held.env.COVENANT_DATA;
  database = await openEmbedded(folder, 'the first opener');
});
afterEach(() => {
  vi.restoreAllMocks();
  vi.useRealTimers();
});
afterAll(() => held.drop());

async function answerTo(query: string) {
  return Object.values((await rowsOf<object>(database.db, sql.raw(query)))[0]!)[0];
}

test('the PostgreSQL inside PGlite is the one whose files we say we read', async () => {
  expect(await answerTo('show server_version')).toMatch(new RegExp(`^${postgresMajor}\\D`));
});

test('each commit has synced the log to disk before it returns', async () => {
  const log = join(folder, 'postgres', 'pg_wal');
  const synced: number[] = [];
  const sync = fs.fsyncSync;
  vi.spyOn(fs, 'fsyncSync').mockImplementation((file) => {
    synced.push(fs.fstatSync(file).ino);
    sync(file);
  });
  for (const value of ['a', 'b', 'c']) {
    synced.length = 0;
    await writeSetting(database.db, 'sign-up', value);
    const segments = fs.readdirSync(log).map((name) => fs.statSync(join(log, name)).ino);
    expect(synced.filter((inode) => segments.includes(inode))).not.toEqual([]);
  }
});

test('a second opener is told who has the folder', async () => {
  await expect(openEmbedded(folder, 'the second')).rejects.toThrow(
    `is in use by the first opener (process ${process.pid} on `,
  );
  expect(await answerTo('select 1')).toBe(1);
});

test('upkeep checkpoints, and vacuums so that a table which is only updated stops growing', async () => {
  const sizes = [];
  await database.db.execute(sql`insert into rate_limits select n::text, 0, 'infinity' from generate_series(1, 2000) n`);
  for (let round = 0; round < 4; round++) {
    for (let pass = 0; pass < 3; pass++) await database.db.execute(sql`update rate_limits set key = key || 'x'`);
    const written = await answerTo('select pg_current_wal_lsn()::text');
    vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
    const stop = scheduleUpkeep(database, { warn: (problem: unknown) => expect.fail(JSON.stringify(problem)) });
    vi.advanceTimersByTime(upkeepIntervalMs);
    await stop();
    expect(await answerTo(`select redo_lsn >= '${written}' from pg_control_checkpoint()`)).toBe(true);
    sizes.push(Number(await answerTo("select pg_relation_size('rate_limits')")));
  }
  expect(await answerTo("select vacuum_count::integer from pg_stat_user_tables where relname = 'rate_limits'")).toBe(4);
  expect(sizes[3]).toBeLessThan(sizes[0]! * 2);
});

test('a database that a newer release has migrated is left alone', async () => {
  await database.db.execute(
    sql`insert into drizzle.__drizzle_migrations (hash, created_at) values ('later', 99999999999999)`,
  );
  await database.close();
  await expect(openEmbedded(folder, 'a test')).rejects.toThrow('A newer release of Covenant');
});

test('files of another PostgreSQL are refused with the way to move them', async () => {
  fs.writeFileSync(join(folder, 'postgres', 'PG_VERSION'), '17\n');
  await expect(openEmbedded(folder, 'a test')).rejects.toThrow(/PostgreSQL 17.*covenant backup.*covenant restore/);
});

test('a file in place of the folder is named', async () => {
  await expect(openEmbedded(join(folder, 'lock'), 'a test')).rejects.toThrow(
    `Cannot use ${join(folder, 'lock')} as the data folder`,
  );
});
