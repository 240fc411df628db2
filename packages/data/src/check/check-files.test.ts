import { createReadStream, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { stringifyJson } from '@covenant/contract';
import { fromObject } from '@covenant/model';
import { expect, onTestFinished, test } from 'vitest';
import { check, fileOf, modelOf } from '../testing/check.ts';
import { checkFile, checkFiles } from './check-files.ts';

const integer = { type: 'integer' };
const model = modelOf({ id: { ...integer, maximum: 2 }, name: { type: 'string' } }, { required: ['id', 'name'] });

test('takes a path, a URL, a blob, bytes and streams alike', async () => {
  const text = 'id,name\n1,é\n3,b\n';
  const folder = mkdtempSync(join(tmpdir(), 'covenant-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, 'a b.csv');
  writeFileSync(path, text);
  const bytes = new TextEncoder().encode(text);
  for (const source of [
    path,
    pathToFileURL(path),
    new Blob([text]),
    bytes,
    bytes.buffer,
    new Blob([text]).stream(),
    createReadStream(path),
    Readable.from([text]),
  ]) {
    expect(await checkFile(model, source)).toMatchObject({
      ok: false,
      rows: 2,
      valid: 1,
      errors: [{ row: 2, line: 3, loc: ['id'], input: 3 }],
    });
  }
  await expect(checkFile(model, join(folder, 'absent.csv'))).rejects.toThrow('no such file');
  await expect(checkFile(model, folder)).rejects.toThrow('it is a folder');
});

test('a stream too long to hold is still decided by its last value', async () => {
  const rows = `1,234;${'x'.repeat(1000)}\n`.repeat(1000);
  const stream = Readable.from(['id;name\n', ...Array(18).fill(rows), '0,5;y\n']);
  expect(await checkFile(modelOf({ id: { type: 'number', maximum: 2 } }), stream)).toMatchObject({
    rows: 18_001,
    invalid: 0,
  });
});

test('an absent required column is one finding, and every row counts as invalid', async () => {
  const { errors, invalid, findings } = await check(model, `id,nmae\n${'1,a\n'.repeat(50_000)}`);
  expect(errors).toMatchObject([
    { row: 0, type: 'missing', loc: ['name'], msg: expect.stringContaining('Is it "nmae"?') },
  ]);
  expect([invalid, findings[0]!.count]).toEqual([50_000, 50_000]);
  expect((await check(model, 'id\n')).ok).toBe(false);
});

test('a forbidden column is one finding', async () => {
  const closed = modelOf({ id: integer }, { additionalProperties: false });
  expect((await check(closed, 'id,memo\n1,a\n2,b\n')).faults).toEqual(['0 extra_forbidden memo']);
});

test('lists are capped and counts are not', async () => {
  const report = await check(model, `id,name\n${'3,a\n4,a\n3,a\n'.repeat(10)}`, { maxErrors: 4 });
  expect([report.errors.length, report.errorCount, report.invalid]).toEqual([4, 30, 30]);
  expect(report.findings).toMatchObject([
    {
      field: ['id'],
      count: 30,
      samples: [
        { value: 3, count: 20 },
        { value: 4, count: 10 },
      ],
    },
  ]);
});

test('a warning leaves its row valid', async () => {
  const lenient = modelOf({ id: { ...integer, validations: { is_positive: { severity: 'warning' } } } });
  expect(await check(lenient, 'id\n0\n')).toMatchObject({
    ok: true,
    valid: 1,
    warnings: [{ row: 1, type: 'is_positive' }],
  });
});

test('no secret reaches a report', async () => {
  const secret = modelOf(
    { pin: { ...integer, maximum: 9000, 'x-secret': true }, name: {} },
    { 'x-primary-key': ['pin'], required: ['pin', 'name', 'absent'] },
  );
  const { values: _, ...report } = await check(secret, 'pin,name\n9876,a\n98x76,a\n8765,a\n8765,a\n8765,a,8765');
  expect(report.invalid).toBe(5);
  expect(stringifyJson(report)).not.toMatch(/876|98x/);
});

test('a repeated key names both rows, compares cleaned values, and sees rows that fail elsewhere', async () => {
  const keyed = modelOf({ id: { ...integer, coercion: 'coerce_to_integer' }, n: integer }, { 'x-primary-key': ['id'] });
  const { faults, errors } = await check(keyed, 'id,n\n1,1\n\n7,x\n07,1\n,1\n');
  expect(faults).toEqual(['2 int_parsing n', '3 duplicate_primary_key id', '4 primary_key_missing id']);
  expect(errors[1]!.msg).toBe('Must be unique. Row 3 repeats row 2 (line 4).');
});

test('a key of two fields is unique as a whole, across files, and empty values never repeat', async () => {
  const text = { type: ['string', 'null'] };
  const keyed = modelOf({ shop: text, day: text }, { 'x-unique': ['shop', 'day'] });
  const files = [fileOf('shop,day\na,bc\nab,c\na,\na,', 'jan.csv'), fileOf('shop,day\nab,c', 'feb.csv')];
  const { errors } = await checkFiles(
    files.map((source) => ({ model: keyed, source })),
    {},
  );
  expect(errors).toMatchObject([
    { file: 'feb.csv', row: 1, type: 'duplicate_key', ctx: { first_file: 'jan.csv', first_row: 2 } },
  ]);
});

test('references are checked when the other table is given, and noted when it is not', async () => {
  const orders = fromObject({
    $ref: '#/$defs/Order',
    $defs: {
      Order: {
        type: 'object',
        properties: {
          id: integer,
          customer: { ...integer, 'x-references': 'Customer.id' },
          follows: { ...integer, 'x-references': 'Order.id' },
        },
      },
      Customer: { type: 'object', properties: { id: integer } },
    },
  });
  const text = 'id,customer,follows\n1,7,2\n2,8,\n3,,9';
  const both = await check(orders, text, { references: { Customer: fileOf('ID;name\n007;a') } });
  expect(both.faults).toEqual(['2 reference_not_found customer', '3 reference_not_found follows']);
  expect((await check(orders, text)).notes.join()).toContain('customer refers to Customer, which was not checked');
});

test('stops when its signal is aborted', async () => {
  const controller = new AbortController();
  const run = checkFile(model, fileOf(`id,name\n${'1,a\n'.repeat(100_000)}`), {
    signal: controller.signal,
    onProgress: () => controller.abort(),
  });
  await expect(run).rejects.toMatchObject({ name: 'AbortError' });
});
