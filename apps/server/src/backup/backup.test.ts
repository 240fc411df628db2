import { readFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { runSamples } from '@covenant/compat';
import { fromText } from '@covenant/model';
import { getTableName, is, Table } from 'drizzle-orm';
import { describe, expect, test } from 'vitest';
import * as schema from '../database/schema.ts';
import { databaseKinds } from '../testing/databases.ts';
import { useServer } from '../testing/test-server.ts';
import { password } from '../testing/visitor.ts';
import { backedUpTables } from './backup-format.ts';
import { readBackup } from './read-backup.ts';
import { restoreBackup } from './restore-backup.ts';
import { writeBackup } from './write-backup.ts';

// These two files were written by the first release. Never change them: add others for a new format.
const backup = readFileSync(new URL('./fixtures/format-1.jsonl', import.meta.url), 'utf8');
const contract = readFileSync(new URL('./fixtures/format-1.contract.yaml', import.meta.url), 'utf8');

/** In chunks that end inside characters and lines. */
function streamOf(content: string | Buffer) {
  const bytes = Buffer.from(content);
  return Readable.from(
    Array.from({ length: Math.ceil(bytes.length / 7) }, (_, index) => bytes.subarray(index * 7, index * 7 + 7)),
  );
}

async function rowsIn(content: string | Buffer) {
  const rows = [];
  for await (const { table, row } of readBackup(streamOf(content))) {
    // PostgreSQL writes an instant in the time zone of the connection.
    const cells = Object.entries(row).map(([name, value]) => [
      name,
      name.endsWith('_at') && value ? Date.parse(String(value)) : value,
    ]);
    rows.push({ table, ...Object.fromEntries(cells) });
  }
  return rows;
}

test('a backup holds every table but the rate limits', () => {
  const tables = Object.values(schema).flatMap((value) => (is(value, Table) ? getTableName(value) : []));
  expect([...backedUpTables.map((table) => getTableName(table)), 'rate_limits'].sort()).toEqual(tables.sort());
});

test.each([
  ['gzip', gzipSync(backup)],
  ['CRLF and a byte-order mark', `\uFEFF${backup.replaceAll('\n', '\r\n')}`],
  ['UTF-16', Buffer.from(`\uFEFF${backup}`, 'utf16le')],
])('a backup saved with %s has the same rows', async (_, content) => {
  expect(await rowsIn(content)).toEqual(await rowsIn(backup));
});

describe.each(databaseKinds)('restoring on %s', (kind) => {
  const server = useServer(kind);
  const restore = (content: string | Buffer) => restoreBackup(server.services, streamOf(content), 'the file');

  test.each([
    ['empty', '', 'it is empty'],
    ['of another kind', 'a,b\n1,2\n', 'it is not a backup'],
    ['of a later format', backup.replace('"version":1,', '"version":2,'), 'a newer release'],
    ['cut after a line', backup.slice(0, backup.lastIndexOf('["activity"')), 'cut short after line'],
    ['cut inside a line', backup.slice(0, -200), 'is damaged or cut short'],
    ['cut inside its gzip', gzipSync(backup).subarray(0, -30), 'damaged or cut short'],
    ['altered', backup.replace('In kilograms?', 'In kilogramz?'), 'checksum is wrong'],
  ])('a file that is %s is refused, and changes nothing', async (_, content, cause) => {
    await expect(restore(content)).rejects.toThrow(cause);
    expect(await server.services.db.$count(schema.users)).toBe(0);
  });

  test("the first release's backup is restored, and backed up again, without loss", async () => {
    await restore(backup);
    let again = '';
    await writeBackup(server.services, (text) => {
      again += text;
    });
    expect(await rowsIn(again)).toMatchObject(await rowsIn(backup));
    await expect(restore(backup)).rejects.toThrow('already has accounts');
  });

  test('its passwords, tokens, links and search work, and saving goes on', async () => {
    const owner = server.visitor();
    await owner.post('/api/auth/sign-in/email', { email: 'owner@example.com', password });
    const pipeline = server.visitor({ authorization: 'Bearer cov_fixture' });
    expect((await pipeline.api.contracts.list.query({ tag: 'shipping' })).items).toMatchObject([{ slug: 'parcel' }]);
    expect(await owner.api.versions.get.query({ contract: 'address', version: '2.0.0' })).toMatchObject({
      diff: { backward: { example: { country: 'SE' } } },
    });
    await owner.api.contracts.setPolicy.mutate({ contract: 'parcel', policy: 'full' });
    expect((await owner.api.activity.list.query({})).items[0]?.action).toBe('contract.policy-set');
  });

  test("the first release's contract gives its samples their verdicts", async () => {
    const { text, schemas } = await server.visitor().api.shares.open.query({ token: 'fixture-link' });
    expect(text).toBe(contract);
    expect(runSamples(fromText(text, { schemas })).map(({ passed }) => passed)).toEqual([true, true, true]);
  });
});
