import { parseJson } from '@covenant/contract';
import { fromText } from '@covenant/model';
import { beforeAll, describe, expect, test } from 'vitest';
import { databaseKinds } from '../testing/databases.ts';
import { contractText, sizes, useServer } from '../testing/test-server.ts';
import { refusalOf, type Visitor } from '../testing/visitor.ts';

describe.each(databaseKinds)('versions on %s', (kind) => {
  const server = useServer(kind);
  let writer: Visitor;
  let api: Visitor['api'];
  beforeAll(async () => {
    writer = await server.visitor().signUp('Writer');
    api = writer.api;
  });

  const create = async (text: string, more = {}) => (await api.contracts.create.mutate({ text, ...more })).contract.id;
  const numbersOf = async (contract: string) =>
    (await api.versions.list.query({ contract })).items.map(({ version }) => version);

  describe('saving', () => {
    test('a text comes back byte for byte, and later saves leave it alone', async () => {
      const text = `# Größe 注文 😀\r\n${sizes('Exact', 'S').replaceAll('\n', '\r\n')}x-note: "<script>'; --"  \r\n\r\n`;
      const contract = await create(text, { note: 'First <b>draft</b>' });
      await api.versions.save.mutate({ contract, base: '1.0.0', text: sizes('Exact', 'S, M') });
      expect(await api.versions.get.query({ contract, version: '1.0.0' })).toMatchObject({
        text,
        note: 'First <b>draft</b>',
        author: 'Writer',
        diff: null,
      });
    });

    test('without a stated number, a version gets the next that its change asks for', async () => {
      const contract = await create(sizes('Steps', 'S'));
      await api.versions.save.mutate({ contract, base: '1.0.0', text: sizes('Steps', 'S, M') });
      await api.versions.save.mutate({
        contract,
        base: '1.1.0',
        text: sizes('Steps', 'S, M', '  description: Shirts.\n'),
      });
      expect(await numbersOf(contract)).toEqual(['1.1.1', '1.1.0', '1.0.0']);
      const { items, nextCursor } = await api.versions.list.query({ contract, limit: 2 });
      expect(items[1]?.diff).toMatchObject({
        backward: { verdict: 'compatible' },
        forward: { verdict: 'breaking' },
        bump: 'minor',
      });
      expect(await api.versions.list.query({ contract, cursor: nextCursor })).toMatchObject({
        items: [{ version: '1.0.0' }],
        nextCursor: null,
      });
    });

    test('numbers only rise, compared as numbers', async () => {
      const contract = await create(sizes('Rising', 'S', 'metadata: { version: 1.10 }\n'));
      const save = (version: string) =>
        api.versions.save.mutate({ contract, base: '1.10.0', version, text: sizes('Rising', 'S, M') });
      for (const version of ['1.9.0', '1.10.0']) {
        expect((await refusalOf(save(version))).detail).toMatchObject({
          code: 'version_not_higher',
          suggestedVersion: '1.11.0',
        });
      }
      expect((await refusalOf(save('next'))).detail.code).toBe('version_invalid');
      expect(await numbersOf(contract)).toEqual(['1.10.0']);
    });

    test('a stored text never states another number than its own', async () => {
      const { version } = await api.contracts.create.mutate({
        version: '3.0.0',
        text: sizes('Stamped', 'S', 'metadata:\n  version: 1.0.0 # by hand\n'),
      });
      expect(version.text).toBe(sizes('Stamped', 'S', 'metadata:\n  version: 3.0.0 # by hand\n'));
    });

    test('a contract with errors is refused with their places', async () => {
      const { code, detail } = await refusalOf(create(contractText('Typo', { sku: '{ type: strng }' })));
      expect([code, detail.problems[0]]).toMatchObject(['UNPROCESSABLE_CONTENT', { line: 5, column: 18 }]);
      expect((await refusalOf(create('type: object\ntitle: a\0b'))).message).toContain('line 2, column 9 has a NUL');
    });

    test('a NUL that is written as an escape is stored', async () => {
      const text = contractText('"Nul\\0"', { '"a\\0b"': '{ type: string }' });
      const contract = await create(text);
      const { version } = await api.versions.save.mutate({
        contract,
        base: '1.0.0',
        version: '2.0.0',
        reason: 'Typed',
        text: text.replace('string', 'integer'),
      });
      expect(version.diff?.backward.example).toHaveProperty(['a\0b']);
    });

    test('an archived contract takes no version until it is restored', async () => {
      const contract = await create(sizes('Shelved', 'S'));
      const save = () => api.versions.save.mutate({ contract, base: '1.0.0', text: sizes('Shelved', 'S, M') });
      await api.contracts.archive.mutate({ contract });
      expect((await refusalOf(save())).detail.kind).toBe('archived');
      await api.contracts.restore.mutate({ contract });
      await save();
      const { items } = await api.activity.list.query({ contract });
      expect(items.map(({ actor, summary }) => `${actor} ${summary}`)).toEqual([
        'Writer saved version 1.1.0',
        'Writer restored the contract',
        'Writer archived the contract',
        'Writer saved version 1.0.0',
      ]);
    });

    test('a version is deprecated with a note, and reinstated', async () => {
      const contract = await create(sizes('Old', 'S'));
      const state = async () => (await api.versions.get.query({ contract, version: '1.0.0' })).deprecated;
      await api.versions.deprecate.mutate({ contract, version: '1.0.0', note: 'Use shirts.' });
      expect(await state()).toMatchObject({ note: 'Use shirts.' });
      await api.versions.deprecate.mutate({ contract, version: '1.0.0', deprecated: false });
      expect(await state()).toBeNull();
    });
  });

  describe('the policy', () => {
    test('a breaking change needs a major version and a reason, which is kept with its proof', async () => {
      const contract = await create(sizes('Shirt', 'S, M, L'));
      const save = (more: object) =>
        api.versions.save.mutate({ contract, base: '1.0.0', text: sizes('Shirt', 'S, M'), ...more });
      expect((await refusalOf(save({ version: '1.1.0', reason: 'Sold out' }))).detail).toMatchObject({
        code: 'major_required',
        suggestedVersion: '2.0.0',
      });
      expect((await refusalOf(save({ version: '2.0.0', reason: '  ' }))).detail.code).toBe('reason_required');
      await save({ reason: 'Sold out' });
      expect(await api.versions.get.query({ contract, version: 'latest' })).toMatchObject({
        version: '2.0.0',
        reason: 'Sold out',
        diff: { backward: { verdict: 'breaking', example: { size: 'L' } } },
      });
    });

    test.each([
      ['none', true, true],
      ['backward', false, true],
      ['forward', true, false],
      ['full', false, false],
    ] as const)('under %s, a minor version may narrow: %s, and widen: %s', async (policy, ...expected) => {
      const allowed = [];
      await api.contracts.setPolicy.mutate({ contract: await create(sizes(`Under ${policy}`, 'S, M')), policy });
      for (const choices of ['S', 'S, M, L']) {
        const call = api.contracts.publish.mutate({
          text: sizes(`Under ${policy}`, choices),
          version: '1.1.0',
          dryRun: true,
        });
        allowed.push(
          await call.then(
            () => true,
            (error) => (error.data.detail.kind === 'policy' ? false : error),
          ),
        );
      }
      expect(allowed).toEqual(expected);
      expect(await numbersOf(`under-${policy}`)).toEqual(['1.0.0']);
    });

    test('an example keeps every digit of a large integer', async () => {
      const ids = (list: string) => contractText('Large', { id: `{ enum: [${list}] }` });
      const contract = await create(ids('1, 1234567890123456789'));
      const { version } = await api.versions.save.mutate({
        contract,
        base: '1.0.0',
        reason: 'Retired',
        text: ids('1'),
      });
      expect(version.diff?.backward.example).toEqual({ id: '1234567890123456789' });
      const stored = parseJson(await (await writer.fetch('/api/v1/contracts/large/versions/latest')).text());
      expect(stored).toMatchObject({ diff: { backward: { example: { id: 1234567890123456789n } } } });
    });
  });

  describe('saving at the same time', () => {
    test('a save from a stale copy is refused with the two texts that a merge needs', async () => {
      const contract = await create(sizes('Stale', 'S'));
      await api.versions.save.mutate({ contract, base: '1.0.0', text: sizes('Stale', 'S, M') });
      expect(
        await refusalOf(
          api.versions.save.mutate({ contract, base: '1.0.0', version: '5.0.0', text: sizes('Stale', 'S, L') }),
        ),
      ).toMatchObject({
        code: 'CONFLICT',
        detail: {
          kind: 'stale',
          latest: { version: '1.1.0', text: sizes('Stale', 'S, M'), author: 'Writer' },
          base: { text: sizes('Stale', 'S') },
        },
      });
    });

    test('of 50 saves on one base, one wins and the rest get a conflict that holds its text', async () => {
      const contract = await create(sizes('Race', 'S'));
      const results = await Promise.allSettled(
        Array.from({ length: 50 }, (_, index) =>
          api.versions.save.mutate({
            contract,
            base: '1.0.0',
            version: `1.${index + 1}.0`,
            text: sizes('Race', `S, n${index}`),
          }),
        ),
      );
      const winners = results.flatMap((result) => (result.status === 'fulfilled' ? [result.value.version] : []));
      const losses = results.flatMap((result) =>
        result.status === 'rejected' ? [[result.reason.data.code, result.reason.data.detail?.latest.text]] : [],
      );
      expect(losses).toEqual(Array(49).fill(['CONFLICT', winners[0]?.text]));
      expect(await numbersOf(contract)).toEqual([winners[0]?.version, '1.0.0']);
    });

    test('contracts that are created at once under one name each get a slug', async () => {
      const saved = await Promise.all(
        [1, 2, 3].map(() => api.contracts.create.mutate({ text: sizes('Café Menu', 'S') })),
      );
      expect(saved.map(({ contract }) => contract.slug).sort()).toEqual(['cafe-menu', 'cafe-menu-2', 'cafe-menu-3']);
      expect((await refusalOf(create(sizes('Other', 'S'), { slug: 'cafe-menu' }))).detail.kind).toBe('slug-taken');
    });

    test('two windows cannot overwrite one draft, which may be any text', async () => {
      const draft = { id: 'one', name: 'Unfinished' };
      const { revision } = await api.drafts.save.mutate({ ...draft, revision: 0, text: 'type: [' });
      await api.drafts.save.mutate({ ...draft, revision, text: 'from the first window' });
      const { detail } = await refusalOf(api.drafts.save.mutate({ ...draft, revision, text: 'from the second' }));
      expect(detail).toMatchObject({ kind: 'stale-draft', draft: { text: 'from the first window', revision: 2 } });
      await api.drafts.delete.mutate(draft);
      expect(await api.drafts.list.query()).toEqual([]);
    });
  });

  describe('references', () => {
    const referring = (title: string, uri: string) => contractText(title, { part: `{ $ref: "${uri}" } # kept` });
    const validate = async (contract: string, record: object) =>
      (await api.versions.validate.mutate({ contract, version: 'latest', records: [record] })).ok;

    test('a reference is pinned when it is saved, and reaches through other contracts', async () => {
      const part = await create(sizes('Part', 'S'));
      const { contract, version } = await api.contracts.create.mutate({
        text: referring('Kit', 'contract:part@latest'),
      });
      expect(version.text).toBe(referring('Kit', 'contract:part@1.0.0'));
      await api.versions.save.mutate({ contract: part, base: '1.0.0', text: sizes('Part', 'S, M') });
      const box = await create(
        contractText('Box', { kit: '{ $ref: "contract:kit" }', size: '{ $ref: "contract:part@1#/properties/size" }' }),
      );

      expect(await validate(box, { kit: { part: { size: 'S' } }, size: 'M' })).toBe(true);
      expect(await validate(box, { kit: { part: { size: 'M' } } })).toBe(false);
      const { text, schemas } = await api.versions.get.query({ contract: box, version: 'latest' });
      expect(Object.keys(schemas).sort()).toEqual(['contract:kit@1.0.0', 'contract:part@1.0.0', 'contract:part@1.1.0']);
      expect(fromText(text, { schemas }).validate({ size: 'L' }).ok).toBe(false);
      expect(await api.contracts.usedBy.query({ contract: part })).toMatchObject([
        { slug: 'box', uses: '1.1.0' },
        { slug: 'kit', uses: '1.0.0' },
      ]);

      await api.versions.save.mutate({
        contract: contract.id,
        base: '1.0.0',
        reason: 'Alone',
        text: contractText('Kit'),
      });
      expect(await api.contracts.usedBy.query({ contract: part })).toMatchObject([{ slug: 'box' }]);
    });

    test('the designer gets the texts under the names that its draft uses', async () => {
      const { schemas, missing } = await api.references.resolve.query({
        uris: ['contract:kit@1', 'contract:kit@9.0.0', 'other.yaml'],
      });
      expect(
        fromText(referring('Draft', 'contract:kit@1'), { schemas }).validate({ part: { part: { size: 'M' } } }).ok,
      ).toBe(false);
      expect(missing).toEqual([{ uri: 'contract:kit@9.0.0', msg: expect.stringContaining('Its latest is 2.0.0') }]);
    });

    test('a reference that leads nowhere is refused at its line', async () => {
      const { detail } = await refusalOf(create(referring('Lost', 'contract:nowhere@1.0.0')));
      expect(detail.problems).toMatchObject([{ line: 5, msg: expect.stringContaining('no contract "nowhere"') }]);
    });

    test('the server fetches no address that a contract names', async () => {
      const contract = await create(referring('Remote', `${server.url}/api/v1/named-by-a-contract`));
      const logged = server.logs.length;
      expect(await validate(contract, { part: {} })).toBe(false);
      await api.versions.export.query({ contract, version: 'latest', target: 'markdown' });
      expect(server.logs.slice(logged - 2).join('')).not.toContain('"status":404');
    });
  });

  describe('the library', () => {
    let workspace: string;
    const found = async (search: object) =>
      (await api.contracts.list.query({ workspace, ...search })).items.map(({ name }) => name);
    beforeAll(async () => {
      workspace = (await api.workspaces.create.mutate({ name: 'Library' })).id;
      const nested = '{ type: object, properties: { customer_email: { type: string } } }';
      await create(
        contractText('Orders', { buyer: nested }, 'metadata: { tags: [Sales, core] }\nownership: { owner: Finance }\n'),
        { workspace },
      );
      await create(contractText('Überweisung 100%', { finance_id: '{}' }, 'metadata: { tags: [wholesales] }\n'), {
        workspace,
      });
      await create(contractText('注文 sales', { customerXemail: '{}' }), { workspace });
    });

    test.each([
      [{}, ['注文 sales', 'Überweisung 100%', 'Orders']],
      [{ query: 'FINANCE' }, ['Überweisung 100%', 'Orders']],
      [{ query: 'core  order' }, ['Orders']],
      [{ query: 'überw' }, ['Überweisung 100%']],
      [{ query: '注' }, ['注文 sales']],
      [{ query: '%' }, ['Überweisung 100%']],
      [{ query: "\\ ' --" }, []],
      [{ owner: 'fin' }, ['Orders']],
      [{ tag: 'sales' }, ['Orders']],
      [{ field: 'customer_email' }, ['Orders']],
      [{ field: 'finance' }, ['Überweisung 100%']],
    ])('the search %j finds %j', async (search, names) => {
      expect(await found(search)).toEqual(names);
    });

    test('pages hold each contract once, and say which fields matched', async () => {
      const first = await api.contracts.list.query({ workspace, limit: 2 });
      expect(await found({ cursor: first.nextCursor })).toEqual(['Orders']);
      expect((await api.contracts.list.query({ workspace, query: '_EMAIL' })).items[0]?.matchedFields).toEqual([
        'customer_email',
      ]);
      await api.contracts.archive.mutate({ contract: first.items[0]!.id });
      expect([await found({}), await found({ archived: true })]).toEqual([
        ['Überweisung 100%', 'Orders'],
        ['注文 sales'],
      ]);
    });
  });
});
