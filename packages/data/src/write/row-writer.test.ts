import { parseJson } from '@covenant/contract';
import { fromObject, type Model } from '@covenant/model';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { checkFiles } from '../check/check-files.ts';
import { check, fileOf, modelOf } from '../testing/check.ts';
import { type OutputFormat, outputFormats } from './encoders.ts';
import { htmlReport } from './html-report.ts';
import { junitReport } from './junit-report.ts';
import { cleanedWriter, rejectedWriter } from './row-writer.ts';
import { textReport } from './text-report.ts';

async function write(what: 'cleaned' | 'rejected', format: OutputFormat, model: Model, text: string, name?: string) {
  const parts: (string | Uint8Array)[] = [];
  const sink = { write: (part: string | Uint8Array) => void parts.push(part), clear: () => void parts.splice(0) };
  const writer = what === 'cleaned' ? cleanedWriter(format, sink, false) : rejectedWriter(format, sink);
  await checkFiles([{ model, source: fileOf(text, name) }], {}, writer);
  await writer.finish();
  return Buffer.concat(parts.map((part) => Buffer.from(part)));
}

const model = modelOf({
  id: { type: 'integer' },
  price: { type: 'number', minimum: 0 },
  note: { type: ['string', 'null'], 'x-secret': true },
  buyer: { type: 'object', properties: { city: { type: 'string' } } },
  tags: { type: 'array' },
  internal: { type: 'string', 'x-exclude': true },
});
const delivery =
  'id;price;note;buyer.city;tags;internal;memo\n1234567890123456789;1,5;"=1+1, ""x""";Köln;[1];a;007\n2;-1;=1+1;Oslo;[];b;@x\n3;2;;Bonn;[];c;+1';

test.each(outputFormats)('cleaned rows written as %s read back the same', async (format) => {
  const { values } = await check(model, await write('cleaned', format, model, delivery), { name: `out.${format}` });
  expect(values).toEqual([
    { id: 1234567890123456789n, price: 1.5, note: '=1+1, "x"', buyer: { city: 'Köln' }, tags: [1], memo: '007' },
    { id: 3, price: 2, note: null, buyer: { city: 'Bonn' }, tags: [], memo: '+1' },
  ]);
});

test('a key that first shows in the last record still gets its column', async () => {
  const text = `${'{"id":1}\n'.repeat(20_000)}{"id":2,"late":"x"}`;
  const csv = String(await write('cleaned', 'csv', modelOf({ id: {} }), text, 'a.jsonl'));
  expect([csv.slice(0, 11), csv.slice(-4)]).toEqual(['id,late\n1,\n', '2,x\n']);
});

test('no row is written twice when a late value makes the run start again', async () => {
  const csv = String(
    await write('cleaned', 'csv', modelOf({ a: {}, x: { type: 'number' } }), `a;x\n${'a;1\n'.repeat(50_000)}a;2,5`),
  );
  expect(csv).toBe(`a,x\n${'a,1\n'.repeat(50_000)}a,2.5\n`);
});

test('rejected rows keep their cells and reasons, and formulas stay text', async () => {
  const { data } = Papa.parse(String(await write('rejected', 'csv', model, delivery)), {
    header: true,
    skipEmptyLines: true,
  });
  expect(data).toMatchObject([
    { _row: '2', _line: '3', price: '-1', note: "'=1+1", memo: "'@x", _errors: expect.stringMatching(/^price: /) },
  ]);
  const sheet = await check(fromObject({}), await write('rejected', 'xlsx', model, delivery));
  expect(sheet.values).toMatchObject([{ note: '=1+1' }]);
  expect(parseJson(String(await write('rejected', 'jsonl', model, 'id,price\n1,2,3')))).toMatchObject({
    row: 1,
    errors: [{ type: 'too_many_cells' }],
    data: { id: '1', price: '2' },
    surplus: ['3'],
  });
});

test('data stays text in every report', async () => {
  const report = await check(modelOf({ '<b>': { enum: ['a'] } }), '<b>,\x1b[2J\n"</td><script>&\x00",1', {
    name: '<i>.csv',
  });
  const html = htmlReport(report, { name: '<u>', version: '1.0.0' });
  expect(html).toContain('&lt;/td&gt;&lt;script&gt;&amp;');
  for (const page of [html, junitReport(report, '<u>')]) expect(page).not.toMatch(/<(script|b|i|u)>|[^\n -\uffff]/);
  expect(textReport(report, (_, text) => text)).not.toContain('\x1b');
});
