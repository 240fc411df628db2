import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { createDatabase, databaseKinds, type TestDatabase } from '../../../server/src/testing/databases.ts';
import { contractText } from '../../../server/src/testing/test-server.ts';
import { Visitor } from '../../../server/src/testing/visitor.ts';
import { runCli } from '../testing/run-cli.ts';
import { spawnServer } from '../testing/spawn-server.ts';

describe.each(databaseKinds)('covenant serve on %s', (kind) => {
  let database: TestDatabase;
  let server: Awaited<ReturnType<typeof spawnServer>>;
  let member: Visitor;

  async function start(args: string[] = []) {
    server = await spawnServer(database.env, args);
    if (member) member.url = server.url;
  }

  beforeAll(async () => {
    database = await createDatabase(kind);
    await start();
    member = await new Visitor(server.url).signUp('Member');
  });
  afterAll(async () => {
    await server?.stop('SIGKILL');
    await database?.drop();
  });

  test.runIf(kind === 'embedded')(
    'a second server on the data folder is told who has it, and the first goes on',
    async () => {
      const { status, stderr } = await runCli(['serve', '--port', '0'], { env: database.env });
      expect([status, stderr]).toEqual([
        2,
        expect.stringContaining(`is in use by covenant serve (process ${server.pid} on `),
      ]);
      expect((await member.api.session.get.query()).user?.name).toBe('Member');
    },
  );

  test('a taken port is named', async () => {
    const other = await createDatabase(kind);
    onTestFinished(other.drop);
    const { port } = new URL(server.url);
    const { status, stderr } = await runCli(['serve', '--port', port], { env: other.env });
    expect([status, stderr]).toEqual([
      2,
      `covenant: Port ${port} on 127.0.0.1 is in use. Stop what holds it, or choose another with --port.\n`,
    ]);
  });

  // PostgreSQL itself outlives these kills, so there a few show all that there is to see.
  const kills = kind === 'embedded' ? 20 : 2;

  test(`after each of ${kills} kills during saves it restarts unaided, with every version that it acknowledged`, {
    timeout: 900_000,
  }, async () => {
    const acknowledged = new Map<string, string>();
    let count = 0;

    async function saveUntilKilled(slug: string, saved: () => void) {
      for (;;) {
        const text = `${contractText(slug)}# save ${++count}\n`;
        const response = await member.post('/api/v1/contracts', { text, note: text }).catch(() => undefined);
        const answer = await response?.json().catch(() => undefined);
        if (!answer) return;
        expect(answer).toMatchObject({ changed: true });
        acknowledged.set(`${slug}@${answer.version}`, text);
        saved();
      }
    }

    const slugs = ['one', 'two', 'three'];
    for (let round = 0; round < kills; round++) {
      let writers: Promise<unknown> | undefined;
      await new Promise<void>((saved, failed) => {
        writers = Promise.all(slugs.map((slug) => saveUntilKilled(slug, saved))).catch(failed);
      });
      // Each round stops at another point of a save.
      await setTimeout(20 + round * 7);
      await server.stop('SIGKILL');
      await writers;
      await start();
    }

    expect(acknowledged.size).toBeGreaterThanOrEqual(kills);
    for (const [name, text] of acknowledged) {
      const [contract = '', version = ''] = name.split('@');
      expect(await member.api.versions.get.query({ contract, version })).toMatchObject({ text, note: text.trim() });
    }
    for (const { slug, latestVersion, versionCount } of (await member.api.contracts.list.query({})).items) {
      expect(latestVersion).toBe(`1.0.${versionCount - 1}`);
      expect((await member.api.versions.get.query({ contract: slug, version: 'latest' })).version).toBe(latestVersion);
    }
  });

  test("it stops cleanly on SIGTERM, and with --rules its threads know a team's own rules", async () => {
    expect(await server.stop('SIGTERM')).toBe(0);
    expect(
      server
        .log()
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line).msg)
        .at(-1),
    ).toBe('stopped');

    const folder = mkdtempSync(join(tmpdir(), 'covenant-rules-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const rules = join(folder, 'rules.mjs');
    writeFileSync(rules, "export default ({ registerCoercion }) => registerCoercion('doubled', (value) => value * 2);");
    await start(['--rules', rules]);
    await member.api.contracts.create.mutate({ text: contractText('Own', { count: '{ coercion: doubled }' }) });
    const { values } = await member.api.versions.validate.mutate({
      contract: 'own',
      version: 'latest',
      records: [{ count: 2 }],
      values: true,
    });
    expect(values).toEqual([{ count: 4 }]);
  });
});
