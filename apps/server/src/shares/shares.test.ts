import { beforeAll, describe, expect, test } from 'vitest';
import { databaseKinds } from '../testing/databases.ts';
import { sizes, useServer } from '../testing/test-server.ts';
import type { Visitor } from '../testing/visitor.ts';

describe.each(databaseKinds)('share links on %s', (kind) => {
  const server = useServer(kind);
  let writer: Visitor;
  let api: Visitor['api'];
  beforeAll(async () => {
    writer = await server.visitor().signUp('Writer');
    api = writer.api;
  });

  const create = async (text: string, more = {}) => (await api.contracts.create.mutate({ text, ...more })).contract.id;

  test('a pinned link shows its version and what came before, and nothing of later ones, drafts or people', async () => {
    const contract = await create(sizes('Public', 'S'), { note: 'Begun' });
    const [pinned, following] = [
      await api.shares.create.mutate({ contract, version: '1.0.0' }),
      await api.shares.create.mutate({ contract }),
    ];
    await api.versions.save.mutate({
      contract,
      base: '1.0.0',
      note: 'Hidden note',
      text: sizes('Hidden name', 'S, M'),
    });
    await api.drafts.save.mutate({ id: 'next', revision: 0, name: 'Hidden draft', text: 'Hidden', contract });
    const visitor = server.visitor();

    const page = await visitor.api.shares.open.query({ token: pinned.token });
    expect(page).toMatchObject({
      text: sizes('Public', 'S'),
      changelog: [{ version: '1.0.0', note: 'Begun' }],
      member: null,
    });
    expect(JSON.stringify(page)).not.toMatch(new RegExp(`Hidden|Writer|writer@|${contract}|1\\.1\\.0`));
    expect(await visitor.api.shares.open.query({ token: following.token })).toMatchObject({
      version: '1.1.0',
      changelog: [{}, {}],
    });
    expect((await api.shares.open.query({ token: pinned.token })).member).toEqual({ contract, role: 'owner' });

    await api.contracts.archive.mutate({ contract });
    expect((await visitor.fetch(`${pinned.path}/contract.yaml`)).status).toBe(404);
  });

  test('every target has a raw address, whose tag changes with the version', async () => {
    const contract = await create(sizes('"<script>alert(1)</script>"', 'S'));
    const { token, path } = await api.shares.create.mutate({ contract });
    const visitor = server.visitor({ origin: 'https://tool.example' });
    const { files } = await api.shares.open.query({ token });
    expect(files.map(({ file }) => file)).toEqual(
      expect.arrayContaining(['schema.json', 'types.ts', 'dictionary.xlsx']),
    );
    for (const file of files) {
      const { status, headers } = await visitor.fetch(file.path);
      expect([file.file, status, headers.get('access-control-allow-origin')]).toEqual([file.file, 200, '*']);
      expect(headers.get('content-security-policy')).toContain('sandbox');
    }
    expect(await (await visitor.fetch(`${path}/dictionary.html`)).text()).not.toContain('<script>');
    expect((await visitor.fetch(`${path}/tables.sql?dialect=oracle`)).status).toBe(400);

    const before = await visitor.fetch(`${path}/schema.json`);
    const again = () =>
      visitor.fetch(`${path}/schema.json`, { headers: { 'if-none-match': before.headers.get('etag')! } });
    expect((await again()).status).toBe(304);
    await api.versions.save.mutate({ contract, base: '1.0.0', text: sizes('Wider', 'S, M') });
    expect((await (await again()).json()).properties.size.enum).toEqual(['S', 'M']);
  });

  test('a member comments on a field, and another resolves it', async () => {
    const contract = await create(sizes('Discussed', 'S'));
    const viewer = await writer.invite('Viewer', 'viewer');
    const { id } = await viewer.api.comments.add.mutate({ contract, field: 'size', body: '<img src=x> And M?' });
    await api.comments.resolve.mutate({ contract, id });
    expect(await viewer.api.comments.list.query({ contract })).toMatchObject([
      { field: 'size', body: '<img src=x> And M?', version: '1.0.0', author: 'Viewer', resolvedBy: 'Writer' },
    ]);
  });
});
