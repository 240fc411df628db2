import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { brotliCompressSync } from 'node:zlib';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { serverLimits } from '../limits.ts';
import { databaseKinds } from '../testing/databases.ts';
import { contractText, useServer } from '../testing/test-server.ts';
import type { Visitor } from '../testing/visitor.ts';
import { networkOf } from './rate-limit.ts';

const folder = mkdtempSync(join(tmpdir(), 'covenant-web-'));
const webRoot = join(folder, 'web');
mkdirSync(join(webRoot, 'assets'), { recursive: true });
writeFileSync(join(folder, 'beside.txt'), 'not served');
writeFileSync(join(webRoot, 'index.html'), '<title>The app</title>');
writeFileSync(join(webRoot, 'assets/main-1a2b.js'), 'export {};');
writeFileSync(join(webRoot, 'assets/main-1a2b.js.br'), brotliCompressSync('export {};'));
afterAll(() => rmSync(folder, { recursive: true }));

const slowPattern = contractText('Slow', { word: '{ type: string, pattern: "^(?=a)(a+)+\\\\1$" }' });
const nested = (depth: number) => '['.repeat(depth) + ']'.repeat(depth);

describe.each(databaseKinds)('HTTP on %s', (kind) => {
  const server = useServer(kind, {
    COVENANT_WEB_ROOT: webRoot,
    COVENANT_TRUSTED_ORIGINS: 'http://localhost:5173',
    COVENANT_VALIDATE_DEADLINE_MS: '2000',
  });
  const validatePath = (slug: string) => `/api/v1/contracts/${slug}/versions/latest/validate`;
  let member: Visitor;
  beforeAll(async () => {
    member = await server.visitor().signUp('Member');
    await member.api.contracts.create.mutate({
      text: contractText('Item', {
        id: '{ type: integer, coercion: coerce_to_integer }',
        pin: '{ x-secret: true, maxLength: 2 }',
      }),
    });
  });

  test.each(['/', '/library', '/s/a-token', '/contracts/x/versions/1.2.0'])(
    '%s is the app, under a policy that allows no inline script or eval',
    async (path) => {
      const response = await server.visitor().fetch(path, { headers: { accept: 'text/html' } });
      expect([response.status, await response.text()]).toEqual([200, '<title>The app</title>']);
      expect(Object.fromEntries(response.headers)).toMatchObject({
        'cache-control': 'no-cache',
        'content-security-policy': expect.stringContaining("script-src 'self' 'wasm-unsafe-eval';"),
        'referrer-policy': 'same-origin',
        'x-content-type-options': 'nosniff',
        'x-frame-options': 'DENY',
      });
    },
  );

  test('an asset is sent compressed, to be kept for a year', async () => {
    const response = await server.visitor().fetch('/assets/main-1a2b.js', { headers: { 'accept-encoding': 'br' } });
    expect(await response.text()).toBe('export {};');
    expect(Object.fromEntries(response.headers)).toMatchObject({
      'content-encoding': 'br',
      'cache-control': 'public, max-age=31536000, immutable',
    });
  });

  test.each(['/assets/gone-0000.js', '/favicon.ico', '/api/v1/nothing', '/api/auth/list-sessions', '/..%2Fbeside.txt'])(
    '%s is not found',
    async (path) => {
      const response = await server.visitor().fetch(path);
      expect([response.status, (await response.json()).code]).toEqual([404, 'NOT_FOUND']);
    },
  );

  test.each([
    [{ origin: 'https://other.example' }, 403],
    [{ origin: 'http://127.0.0.1:1' }, 403],
    [{ origin: 'null' }, 403],
    [{ 'sec-fetch-site': 'cross-site' }, 403],
    [{ 'content-type': 'text/plain' }, 415],
    [{ origin: 'http://localhost:5173', 'sec-fetch-site': 'same-site' }, 200],
  ])("a member's request with %j gets %i", async (headers, status) => {
    for (const path of ['/api/trpc/workspaces.rename', '/api/auth/update-user']) {
      expect((await member.post(path, { name: 'Renamed' }, headers)).status, path).toBe(status);
    }
  });

  test('an escaped spelling of an address does not get past the check of origins', async () => {
    expect((await member.post('/%61pi/v1/contracts', {}, { origin: 'https://other.example' })).status).toBe(403);
  });

  test('on loopback it answers to localhost, and not to a name that another site points there', async () => {
    const statusFor = async (host: string) =>
      (await server.app.inject({ url: '/api/trpc/session.get', headers: { host, origin: `http://${host}` } }))
        .statusCode;
    expect([
      await statusFor('localhost:3000'),
      await statusFor('[::1]:3000'),
      await statusFor('rebound.example:3000'),
    ]).toEqual([200, 200, 403]);
  });

  test('validation gives counts, errors by row, cleaned values and every digit, and masks a secret', async () => {
    const response = await member.post(
      validatePath('item'),
      '{"values":true,"records":[{"id":"1234567890123456789"},{"id":9007199254740993,"pin":"4711"}]}',
    );
    const text = await response.text();
    expect(JSON.parse(text)).toMatchObject({
      ok: false,
      version: '1.0.0',
      rows: 2,
      valid: 1,
      invalid: 1,
      errors: [{ row: 2, loc: ['pin'], type: 'string_too_long' }],
    });
    expect(text).toContain('"values":[{"id":1234567890123456789},null]');
    expect(text).not.toContain('4711');
  });

  test.each([
    ['a body that is no JSON', '/api/v1/contracts', '{"text":', 400, /not valid JSON/],
    ['a body that is no object', '/api/v1/contracts', '[]', 400, /must be a JSON object/],
    ['a missing key', '/api/v1/contracts', '{}', 400, /^text: /],
    ['a misspelt key', '/api/v1/contracts', '{"text":"title: A","dryrun":true}', 400, /^dryrun: .*dryRun/],
    ['an option in the address', '/api/v1/contracts?dryRun=true', '{"text":"title: A"}', 400, /in the body/],
    ['a text without a title or slug', '/api/v1/contracts', '{"text":"type: object"}', 400, /no title/],
    ['a nested body', '/api/v1/contracts', `{"text":${nested(100_000)}}`, 400, /nested more than 64/],
    ['a nested call', '/api/trpc/contracts.create', nested(100_000), 400, /nested more than 64/],
    [
      'a body of many values',
      '/api/trpc/contracts.create',
      `[${'{},'.repeat(100_000)}0]`,
      413,
      /more than 20000 values/,
    ],
    ['a nested contract', '/api/v1/contracts', JSON.stringify({ text: nested(5000) }), 422, /200/],
    [
      'an oversized contract',
      '/api/v1/contracts',
      JSON.stringify({ text: `#${'x'.repeat(11 * 2 ** 20)}` }),
      422,
      /10 MB/,
    ],
    ['records that are no list', validatePath('item'), '{"records":{}}', 400, /must be a list/],
    ['too many records', validatePath('item'), `{"records":[${'0,'.repeat(10_000)}0]}`, 413, /at most 10000/],
    ['a nested record', validatePath('item'), `{"records":[{"a":${nested(100_000)}}]}`, 400, /nested more than/],
    [
      'a version that does not exist',
      '/api/v1/contracts/item/versions/9.9.9/validate',
      '{"records":[]}',
      404,
      /latest is 1\.0\.0/,
    ],
  ])('%s is refused with its cause', async (_, path, body, status, cause) => {
    const response = await member.post(path, body);
    const answer = await response.json();
    expect([response.status, (answer.error ?? answer).message]).toEqual([status, expect.stringMatching(cause)]);
  });

  test('a body over the limit is refused by its stated length, and a large one from a stranger before it is read', async () => {
    const send = (length: number, cookies: object) =>
      server.app.inject({
        method: 'POST',
        url: '/api/v1/contracts',
        cookies: { ...cookies },
        headers: { 'content-type': 'application/json', 'content-length': length },
        body: '{}',
      });
    const cookies = Object.fromEntries([...member.cookies].map(([name, value]) => [name, decodeURIComponent(value)]));
    expect((await send(serverLimits.bodyBytes + 1, cookies)).json().message).toContain('limit of 16 MB');
    expect((await send(100_000, {})).statusCode).toBe(401);
  });

  test('a slow pattern is stopped, while others are served and the requests behind it survive', async () => {
    await member.api.contracts.create.mutate({ text: slowPattern });
    const other = await member.invite('Other', 'viewer');
    const finished: string[] = [];
    const send = async (label: string, visitor: Visitor, slug: string, ...records: object[]) => {
      const response = await visitor.post(validatePath(slug), { records });
      finished.push(label);
      return { status: response.status, ...(await response.json()) };
    };
    // Both threads are running before the clock starts.
    await Promise.all([send('ready', member, 'slow', {}), send('ready', other, 'item', {})]);
    const slow = send('slow', member, 'slow', ...Array(5000).fill({ word: `${'a'.repeat(60)}!` }));
    expect(await send('other', other, 'item', { id: 1 })).toMatchObject({ status: 200, ok: true });
    const behind = send('behind', member, 'item', { id: 1 });
    expect(await slow).toMatchObject({ status: 422, detail: { kind: 'deadline' } });
    expect(await behind).toMatchObject({ status: 200, ok: true });
    expect(finished.indexOf('other')).toBeLessThan(finished.indexOf('slow'));
  });

  test("one person's waiting requests hold only so much memory", async () => {
    const { threads } = server.services;
    // Repeating makes a rope, which takes no memory until it is read.
    const tooMuch = { key: '', version: '', body: ' '.repeat(serverLimits.waitingBytes - 5) };
    const waiting = threads.run('findReferences', 'title: Small', 'someone', 100_000);
    await expect(threads.run('validate', tooMuch, 'someone', 100_000)).rejects.toThrow('Too many of your requests');
    expect(await waiting).toEqual([]);
  });

  test('a stall of the server before a task is handed over does not count against its deadline', async () => {
    const find = () => server.services.threads.run('findReferences', 'title: Small', 'someone', 100_000);
    await find();
    vi.useFakeTimers({ toFake: ['setTimeout'] });
    const found = Promise.all([find(), find()]);
    vi.advanceTimersByTime(200_000);
    vi.useRealTimers();
    expect(await found).toEqual([[], []]);
  });

  test('closing finishes a save that is under way', async () => {
    const arrived = new Promise((resolve) => server.app.server.once('request', resolve));
    const saving = member.api.contracts.create.mutate({ text: contractText('Last') });
    await arrived;
    await server.restart();
    member.url = server.url;
    expect((await member.api.contracts.get.query({ contract: (await saving).contract.id })).name).toBe('Last');
  });
});

test.each([
  ['203.0.113.7', '203.0.113.7'],
  ['::ffff:203.0.113.7', '203.0.113.7'],
  ['2001:db8:0:1:aaaa::1', '2001:db8:0:1'],
  ['2001:0DB8::2', '2001:db8:0:0'],
])('the limit counts %s as %s', (address, network) => {
  expect(networkOf(address)).toBe(network);
});
