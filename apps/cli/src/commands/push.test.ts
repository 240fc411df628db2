import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { type Client, createClient } from '../../../../library/client.ts';
import { databaseKinds } from '../../../server/src/testing/databases.ts';
import { contractText, useServer } from '../../../server/src/testing/test-server.ts';
import { runCli } from '../testing/run-cli.ts';

const sizes = (choices: string) => contractText('Shirt', { size: `{ enum: [${choices}] }`, id: '{ type: integer }' });

describe.each(databaseKinds)('a pipeline on %s', (kind) => {
  const server = useServer(kind);
  const cwd = mkdtempSync(join(tmpdir(), 'covenant-pipeline-'));
  let token: string;
  let client: Client;
  beforeAll(async () => {
    ({ token } = await (await server.visitor().signUp('Engineer')).withToken());
    client = createClient({ url: `${server.url}/`, token });
  });
  afterAll(() => rmSync(cwd, { recursive: true }));

  const run = (args: string[], input = '') =>
    runCli(args, { cwd, input, env: { COVENANT_URL: server.url, COVENANT_TOKEN: token } });

  test('push publishes each file once, places the errors of one that has them, and exits 1', async () => {
    writeFileSync(join(cwd, 'shirt.yaml'), sizes('S, M, L'));
    writeFileSync(join(cwd, 'typo.yaml'), contractText('Typo', { sku: '{ type: strng }' }));
    const { status, stdout } = await run(['push', 'shirt.yaml', 'typo.yaml', 'shirt.yaml']);
    expect([status, ...stdout.trim().split('\n')]).toEqual([
      1,
      'Published shirt@1.0.0.',
      expect.stringMatching(/^typo\.yaml:5:18: error: /),
      'shirt@1.0.0 already has this text.',
    ]);
  });

  test('push goes through the policy, and says what would satisfy it', async () => {
    const refused = await run(['push', '-'], sizes('S, M'));
    expect([refused.status, refused.stdout]).toEqual([
      1,
      expect.stringMatching(/not backward compatible[\s\S]*"size":"L"[\s\S]*2\.0\.0.*--reason/),
    ]);
    const accepted = await run(['push', '-', '--reason', 'Sold out', '--json'], sizes('S, M'));
    expect([accepted.status, JSON.parse(accepted.stdout)]).toMatchObject([
      0,
      { ok: true, version: '2.0.0', diff: { bump: 'major' } },
    ]);
  });

  test('push refuses a contract that needs a file beside it, before it publishes any', async () => {
    writeFileSync(join(cwd, 'hat.yaml'), contractText('Hat'));
    writeFileSync(join(cwd, 'outfit.yaml'), contractText('Outfit', { hat: '{ $ref: hat.yaml }' }));
    const { status, stderr } = await run(['push', 'hat.yaml', 'outfit.yaml']);
    expect([status, stderr]).toEqual([2, expect.stringContaining('outfit.yaml refers to the file hat.yaml')]);
    await expect(client.getContract('hat')).rejects.toMatchObject({ status: 404 });
  });

  test('pull writes the stored text, and what it refers to', async () => {
    const text = contractText('Order', { shirt: '{ $ref: "contract:shirt@1.0.0" }' });
    await client.publish(text);
    const { status, stdout, stderr } = await run(['pull', 'order@1.0.0', '--references', 'parts']);
    expect([status, stdout, stderr]).toEqual([
      0,
      text,
      expect.stringContaining('--schemas contract:shirt@1.0.0=parts'),
    ]);
    expect(readFileSync(join(cwd, 'parts', 'shirt@1.0.0.yaml'), 'utf8')).toBe(sizes('S, M, L'));
  });

  test('pull of what does not exist exits 2 and leaves the output file as it was', async () => {
    const { status, stderr } = await run(['pull', 'shirt@9.0.0', '--to', 'typescript', '--out', 'shirt.yaml']);
    expect([status, stderr]).toEqual([2, 'covenant: shirt has no version 9.0.0. Its latest is 2.0.0.\n']);
    expect(readFileSync(join(cwd, 'shirt.yaml'), 'utf8')).toBe(sizes('S, M, L'));
  });

  test("the client's models validate as their versions do, through references", async () => {
    const [old, latest, order] = await Promise.all([
      client.getModel('shirt', '1.0.0'),
      client.getModel('shirt'),
      client.getModel('order'),
    ]);
    expect([old, latest].map((model) => model.validate({ size: 'L' }).ok)).toEqual([true, false]);
    expect(order.validate({ shirt: { size: 'XL' } }).ok).toBe(false);
  });

  test('the client lists, compares, exports and validates', async () => {
    expect(
      (await client.listContracts({ field: 'size', archived: false, limit: 5 })).items.map(({ slug }) => slug),
    ).toContain('shirt');
    expect((await client.listVersions('shirt')).items.map(({ reason }) => reason)).toEqual(['Sold out', null]);
    expect((await client.diff('shirt', { from: '1.0.0' })).backward.verdict).toBe('breaking');
    expect((await client.export('shirt', 'latest', 'typescript', { name: 'Tee' })).text).toContain('TeeInput');
    expect(new TextDecoder().decode((await client.export('shirt', 'latest', 'xlsx')).bytes?.slice(0, 2))).toBe('PK');
    const result = await client.validate('shirt', 'latest', [{ id: 2n ** 60n }, { size: 'L' }], { values: true });
    expect(result).toMatchObject({ valid: 1, errors: [{ row: 2, loc: ['size'] }], values: [{ id: 2n ** 60n }, null] });
  });

  test("the client's errors carry the status and the detail", async () => {
    await expect(client.publish(sizes('S, M, XL'), { base: '1.0.0' })).rejects.toMatchObject({
      status: 409,
      detail: { kind: 'stale', latest: { text: sizes('S, M') } },
    });
    await expect(createClient({ url: server.url, token: 'cov_wrong' }).getContract('shirt')).rejects.toMatchObject({
      status: 401,
      code: 'UNAUTHORIZED',
    });
    const proxy = createClient({
      url: server.url,
      token,
      fetch: async () => new Response('<h1>Bad gateway</h1>', { status: 502 }),
    });
    await expect(proxy.getContract('shirt')).rejects.toThrow('answered with status 502');
  });

  test('the OpenAPI document has the routes that the client uses', async () => {
    const { paths } = await (await fetch(`${server.url}/api/v1/openapi.json`)).json();
    const version = '/contracts/{contract}/versions/{version}';
    expect(Object.keys(paths)).toEqual(
      expect.arrayContaining([
        '/contracts',
        '/contracts/{contract}/diff',
        version,
        `${version}/export/{target}`,
        `${version}/validate`,
      ]),
    );
  });
});
