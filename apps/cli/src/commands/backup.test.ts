import { mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { createDatabase, databaseKinds } from '../../../server/src/testing/databases.ts';
import { startTestServer, type TestServer } from '../../../server/src/testing/test-server.ts';
import { runCli } from '../testing/run-cli.ts';

const fixture = resolve(import.meta.dirname, '../../../server/src/backup/fixtures/format-1.jsonl');
const cwd = mkdtempSync(join(tmpdir(), 'covenant-backup-'));
afterAll(() => rmSync(cwd, { recursive: true }));

test(`backup and restore move a running embedded server to ${databaseKinds.at(-1)}`, async () => {
  const [from, to] = [await createDatabase('embedded'), await createDatabase(databaseKinds.at(-1)!)];
  const servers: TestServer[] = [];
  onTestFinished(async () => {
    await Promise.all(servers.map((server) => server.close()));
    await Promise.all([from.drop(), to.drop()]);
  });
  const summary = '2 accounts, 1 workspace, 2 contracts, 3 versions';

  expect(await runCli(['restore', '-'], { env: from.env, input: readFileSync(fixture) })).toMatchObject({
    status: 0,
    stderr: `Restored ${summary} into ${from.env.COVENANT_DATA}.\n`,
  });
  servers.push(await startTestServer(from.env));
  const { stdout } = await runCli(['user', 'reset-password', 'viewer@example.com'], { env: from.env });
  expect(await runCli(['backup', 'all.jsonl.gz'], { cwd, env: from.env })).toMatchObject({
    status: 0,
    stderr: `Backed up ${summary} from ${from.env.COVENANT_DATA}.\n`,
  });
  expect(String(gunzipSync(readFileSync(join(cwd, 'all.jsonl.gz'))))).toMatch(/^{"format":"covenant-backup"/);
  expect(statSync(join(cwd, 'all.jsonl.gz')).mode & 0o077).toBe(0);
  expect(await runCli(['restore', 'all.jsonl.gz'], { cwd, env: to.env })).toMatchObject({ status: 0 });
  expect((await runCli(['user', 'list'], { env: to.env })).stdout).toMatch(
    /^owner@example.com\t.+\tadministrator\nviewer@example.com\t[^\t]+\n$/,
  );

  servers.push(await startTestServer(to.env));
  for (const server of servers) {
    const visitor = server.visitor();
    await visitor.post('/api/auth/sign-in/email', { email: 'viewer@example.com', password: stdout.trim() });
    expect((await visitor.api.contracts.list.query({})).items.map(({ slug }) => slug)).toEqual(['parcel', 'address']);
  }
});

test('a backup of a folder that holds no database is refused rather than empty', async () => {
  const { status, stderr } = await runCli(['backup', 'none.jsonl', '--data', 'mistyped'], {
    cwd,
    env: { DATABASE_URL: '' },
  });
  expect([status, stderr]).toEqual([2, expect.stringContaining('There is no database in')]);
  expect(statSync(join(cwd, 'none.jsonl'), { throwIfNoEntry: false })).toBeUndefined();
});
