import { readFileSync } from 'node:fs';
import { shapeOf, viewOf } from '@covenant/contract';
import { createModel, parseContract } from '@covenant/model';
import { strFromU8, unzipSync } from 'fflate';
import readXlsx from 'read-excel-file/node';
import { expect, test } from 'vitest';
import { exportContract, importContract } from '../index.ts';
import { awkwardContract, awkwardNames, hostileText } from '../testing/awkward.ts';
import { dictionaryOf } from './dictionary.ts';

const example = (name: string) => parseContract(readFileSync(`examples/${name}.contract.yaml`, 'utf8'));
const modelOf = (schema: object) => dictionaryOf(parseContract({ type: 'object', ...schema })).models[0]!;

test('a limit that is both a keyword and a validation is said once, at its tightest', () => {
  const a = {
    type: 'string',
    minLength: 1,
    maxLength: 9,
    validations: { max_length: { threshold: 5 }, only_allow: { allowed_values: ['x'] } },
  };
  expect(modelOf({ required: ['a'], properties: { a } }).fields).toMatchObject([
    { type: 'Text', presence: 'Required', rules: ['1 to 5 characters'], choices: ['x'] },
  ]);
});

test('conditions and demands for one of several fields are sentences', () => {
  const schema = {
    anyOf: [{ required: ['fax'] }, { required: ['tel'] }],
    if: { properties: { kind: { const: 'bus' } } },
    then: { required: ['seats'] },
  };
  expect(modelOf(schema).rules).toEqual(['Needs at least one of: fax; tel', 'When kind is bus: seats is given']);
});

test('a definition is described once and linked to, also from within itself', () => {
  const { models } = dictionaryOf(example('invoices'));
  expect(models.map(({ name }) => name)).toEqual(['Invoice', 'Party', 'Line', 'BankTransfer', 'Card']);
  expect(models[0]!.fields.find(({ name }) => name === 'lines')).toMatchObject({
    type: 'List of Line',
    link: models[2]!.anchor,
  });
  expect(modelOf({ title: 'Staff', properties: { boss: { $ref: '#' } } }).fields).toMatchObject([
    { type: 'Staff', link: 'staff' },
  ]);
});

test.each(['markdown', 'html', 'xlsx', 'sql', 'dbt', 'avro'])(
  'the default and examples of a secret stay out of %s',
  async (target) => {
    const contract = parseContract({
      properties: { pin: { type: 'string', 'x-secret': true, default: 'hunter2', examples: ['hunter2'] } },
    });
    const { text, bytes } = await exportContract(contract, target);
    const content =
      text ??
      Object.values(unzipSync(bytes))
        .map((part) => strFromU8(part))
        .join();
    expect([content.includes('pin'), content.includes('hunter2')]).toEqual([true, false]);
  },
);

test('hostile text starts no tag in HTML or Markdown, and no new cell or row in a table', async () => {
  const [html, markdown] = await Promise.all(
    (['html', 'markdown'] as const).map(async (target) => (await exportContract(awkwardContract(), target)).text),
  );
  expect(html).toContain('&lt;/script&gt;');
  expect(html! + markdown!).not.toContain('</script');
  const rows = markdown!.split('\n').filter((line) => line.startsWith('|'));
  expect(rows.map((row) => row.replace(/\\./g, '').split('|').length)).toEqual(Array(awkwardNames.length + 2).fill(7));
});

test('in a workbook hostile text is a string, and awkward names come back', async () => {
  const { bytes } = await exportContract(awkwardContract(), 'xlsx');
  expect(Object.values(unzipSync(bytes)).some((part) => strFromU8(part).includes('<f>'))).toBe(false);
  const { fields } = shapeOf(viewOf((await importContract(bytes)).contract).root);
  expect(fields.map(({ name, shape }) => [name, shape.description])).toEqual(
    awkwardNames.map((name) => [name, hostileText]),
  );
});

test('a pattern too long for a cell is left out and listed, not cut into another pattern', async () => {
  const code = { type: 'string', pattern: `^(${'a'.repeat(40_000)})$` };
  const { bytes, losses } = await exportContract(parseContract({ type: 'object', properties: { code } }), 'xlsx');
  const { fields } = shapeOf(viewOf((await importContract(bytes)).contract).root);
  expect([fields[0]?.name, fields[0]?.shape.pattern]).toEqual(['code', undefined]);
  expect(losses.map(({ msg }) => msg)).toEqual([expect.stringContaining('the row of code is cut short')]);
});

test('the entry sheet has a column for each plain field, and a drop-down for each choice', async () => {
  const { bytes } = await exportContract(example('orders'), 'xlsx');
  const sheets = await readXlsx(Buffer.from(bytes));
  expect(sheets.map(({ sheet }) => sheet)).toEqual(['Fields', 'About', 'Entry', 'Lists']);
  expect(sheets[2]!.data[0]!.slice(-2)).toEqual(['customer.email', 'customer.country']);
  expect(sheets[3]!.data.map((row) => row[0])).toEqual(['status', 'new', 'paid', 'shipped', 'cancelled']);
  expect(strFromU8(unzipSync(bytes)['xl/worksheets/sheet3.xml']!)).toMatch(
    /<dataValidation type="list"[^>]* sqref="C2:C\d+"><formula1>Lists!\$A\$2:\$A\$5</,
  );
});

test.each(['orders', 'sensor-readings', 'invoices'])(
  'the workbook of %s imports as a contract that cleans its valid samples alike',
  async (name) => {
    const original = example(name);
    const { bytes, losses } = await exportContract(original, 'xlsx');
    const { contract } = await importContract(bytes);
    expect([contract.name, contract.version, contract.ownership.owner]).toEqual([
      original.name,
      original.version,
      original.ownership.owner,
    ]);
    for (const { data, valid } of original.samples.filter((sample) => sample.valid || losses.length === 0)) {
      const result = createModel(contract).validate(data);
      expect(result.ok).toBe(valid);
      if (result.ok)
        expect(Object.keys(result.value as object)).toEqual(Object.keys(createModel(original).parse(data) as object));
    }
  },
);
