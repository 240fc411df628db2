import { readdirSync } from 'node:fs';
import { sql } from 'drizzle-orm';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { createDatabase, postgresUrl, type TestDatabase } from '../testing/databases.ts';
import { startRelay } from '../testing/relay.ts';
import { contractText, startTestServer, type TestServer } from '../testing/test-server.ts';
import { password, refusalOf, Visitor } from '../testing/visitor.ts';
import { rowsOf } from './database.ts';
import { openPostgres } from './postgres.ts';

describe.skipIf(!postgresUrl)('two servers on one PostgreSQL (needs TEST_DATABASE_URL)', () => {
  let database: TestDatabase;
  let relay: Awaited<ReturnType<typeof startRelay>>;
  let first: TestServer;
  let second: TestServer;
  let onFirst: Visitor;
  let onSecond: Visitor;

  beforeAll(async () => {
    database = await createDatabase('postgresql');
    relay = await startRelay(database.env.DATABASE_URL);
    const start = (url: string) => startTestServer({ DATABASE_URL: url, COVENANT_SIGN_IN_LIMIT: '4' });
    [first, second] = await Promise.all([start(relay.url), start(database.env.DATABASE_URL)]);
    onFirst = await first.visitor().signUp('Member');
    onSecond = new Visitor(second.url);
    for (const [name, value] of onFirst.cookies) onSecond.cookies.set(name, value);
  });
  afterAll(async () => {
    await Promise.all([first?.close(), second?.close()]);
    await relay?.stop();
    await database?.drop();
  });

  test('they start together and migrate once', async () => {
    const files = readdirSync(new URL('../../../../drizzle', import.meta.url)).filter((name) => name.endsWith('.sql'));
    expect(await rowsOf(first.services.db, sql`select 1 from drizzle.__drizzle_migrations`)).toHaveLength(files.length);
  });

  test('a sign-in on one holds on the other, and so does a revocation', async () => {
    const token = await onSecond.withToken();
    expect((await token.fetch('/api/v1/contracts')).status).toBe(200);
    await onFirst.api.tokens.revoke.mutate({ id: token.id });
    expect((await token.fetch('/api/v1/contracts')).status).toBe(401);
  });

  test('of saves on one base through both, one wins', async () => {
    const contract = (await onFirst.api.contracts.create.mutate({ text: contractText('Race') })).contract.id;
    const results = await Promise.allSettled(
      Array.from({ length: 10 }, (_, index) =>
        (index % 2 ? onFirst : onSecond).api.versions.save.mutate({
          contract,
          base: '1.0.0',
          text: `${contractText('Race')}# ${index}`,
        }),
      ),
    );
    expect(results.map((result) => (result.status === 'rejected' ? result.reason.data.code : 'saved')).sort()).toEqual([
      ...Array(9).fill('CONFLICT'),
      'saved',
    ]);
  });

  test('while the database is away everything that needs it gets a 503, and afterwards works again', async () => {
    const token = await onFirst.withToken();
    const { path } = await onFirst.api.shares.create.mutate({ contract: 'race' });
    const answers = () =>
      Promise.all([
        onFirst.fetch('/healthz'),
        onFirst.fetch('/api/trpc/session.get'),
        token.fetch('/api/v1/contracts/race'),
        token.post('/api/v1/contracts/race/versions/latest/validate', { records: [] }),
        first.visitor().fetch(`${path}/contract.yaml`),
        onFirst.post('/api/auth/update-user', { name: 'Member' }),
        first.visitor().post('/api/auth/sign-in/email', { email: onFirst.email, password }),
      ]);
    await relay.stop();
    for (const answer of await answers()) {
      expect([answer.url, answer.status, await answer.text()]).toEqual([
        answer.url,
        503,
        expect.stringContaining('The database cannot be reached'),
      ]);
    }
    expect((await onFirst.fetch('/livez')).status).toBe(200);
    await expect(openPostgres(relay.url.replace('@', ':hunter2@'))).rejects.toThrow(
      /^Cannot use the PostgreSQL database at 127\.0\.0\.1(?!.*hunter2)/,
    );
    await relay.resume();
    expect((await answers()).map(({ status }) => status)).toEqual(Array(7).fill(200));
    for (const secret of [token.token, ...onFirst.cookies.values()])
      expect(first.logs.join('')).not.toContain(secret.split('.')[0]);
  });

  test('connections that are lost inside a save leave nothing half stored, and do not drain the pool', async () => {
    const create = () => onFirst.api.contracts.create.mutate({ text: contractText('Interrupted') });
    // More times than the pool has connections.
    for (const statement of [...Array(12).fill(/begin/), /insert into "versions"/]) {
      relay.cutAt(statement);
      expect((await refusalOf(create())).code).toBe('SERVICE_UNAVAILABLE');
    }
    relay.cutAt(undefined);
    expect((await create()).contract.slug).toBe('interrupted');
  });

  test('they share one limit', async () => {
    await second.services.db.execute(sql`delete from rate_limits`);
    const statuses = [];
    for (const server of [first, second, first, second, first])
      statuses.push((await server.visitor().post('/api/auth/sign-in/email', {})).status);
    expect(statuses).toEqual([400, 400, 400, 400, 429]);
  });
});
