import { createModel } from '@covenant/model';
import { expect, test } from 'vitest';
import writeXlsx from 'write-excel-file/node';
import { importContract } from '../index.ts';

const rows = [
  ['Supplier feed, agreed in March'],
  [],
  ['#', 'Column Name', 'Data Type', 'Mandatory (Y/N)', 'Definition', 'Valid values', 'Min', 'PK', 'Source system'],
  [1, 'id', 'INT', 'Y', 'The number, from 1.', null, 1, 'x', 'ERP'],
  [2, 'name', 'VARCHAR(20)', 'N'],
  [3, 'state', 'Text', 'M', null, 'N = new\nP = paid'],
  [4, 'buyer.email', 'e-mail', 'Yes'],
  [5, 'lines[].price', 'Currency', 'O', null, null, 0.1],
];
const expected = {
  type: 'object',
  required: ['id', 'state'],
  'x-primary-key': ['id'],
  properties: {
    id: { description: 'The number, from 1.', type: 'integer', minimum: 1, 'x-sheet-source-system': 'ERP' },
    name: { type: 'string', maxLength: 20 },
    state: { type: 'string', enum: ['N', 'P'] },
    buyer: { type: 'object', required: ['email'], properties: { email: { type: 'string', format: 'email' } } },
    lines: { type: 'array', items: { type: 'object', properties: { price: { type: 'number', minimum: 0.1 } } } },
  },
};

test("an analyst's workbook is read under its own headings, below its title", async () => {
  const { contract, format, losses } = await importContract(
    await writeXlsx([
      { sheet: 'Notes', data: [['Read me']] },
      { sheet: 'Feed', data: rows },
    ]).toBuffer(),
  );
  expect([format, losses, contract.schema]).toEqual(['xlsx', [], { title: 'Feed', ...expected }]);
});

test.each([',', ';', '\t'])(
  'the same sheet as text with %j between the cells gives the same contract',
  async (separator) => {
    const cell = (value: unknown) =>
      `"${separator === ';' && typeof value === 'number' ? String(value).replace('.', ',') : (value ?? '')}"`;
    const content = Buffer.from(`\uFEFF${rows.map((row) => row.map(cell).join(separator)).join('\r\n')}`, 'utf16le');
    expect((await importContract([{ name: 'Feed.csv', content }])).contract.schema).toEqual({
      title: 'Feed',
      ...expected,
    });
  },
);

test('a table column gives several models, and a nullable column says what is required', async () => {
  const { contract } = await importContract(
    'table_name,column_name,data_type,is_nullable\nshop,id,integer,NO\n,name,text,YES\nsale,day,date,NO',
  );
  const verdicts = [{ id: 1, name: null }, { name: 'x' }].map((record) => createModel(contract).validate(record).ok);
  expect([Object.keys((contract.schema as { $defs: object }).$defs), verdicts]).toEqual([
    ['shop', 'sale'],
    [true, false],
  ]);
});

test('an unknown type and a rule in words are listed by their row', async () => {
  const { losses } = await importContract('Field,Type,Rule\na,widget,\nb,text,Must be polite');
  expect(losses.map(({ file }) => file)).toEqual(['Row 2', 'Row 3']);
});

test.each([
  ['Field,Type\na,text\na,int', 'Row 3: The field "a" is already in row 2.'],
  ['Field;Type;Max\na;number;1,234', 'Row 2: 1,234 could have a decimal comma or a thousands comma.'],
  ['Field,Type,Description\na,text,one, two', 'Row 2: This row has more cells than there are headings.'],
  ['Field,Type\na,"text\nb,int', 'A quote is never closed.'],
  ['order_id,quantity\n1,2', 'draft a contract from it instead'],
  ['name,type,price\nRex,dog,3\nTom,cat,4\nPolly,parrot,9', 'draft a contract from it instead'],
])('a fault is named with its row: %j', async (text, message) => {
  await expect(importContract(text)).rejects.toThrow(message);
});

async function fieldFrom(headings: string, cells: string) {
  const { contract, losses } = await importContract(`Field\t${headings}\na\t${cells}`);
  return { field: (contract.schema as { properties: { a: object } }).properties.a, losses };
}

test.each([
  ['Text', 'A - Active, I - Inactive', { enum: ['A', 'I'] }],
  ['Text', 'S / M / L', { enum: ['S', 'M', 'L'] }],
  ['Text', 'new, on hold, or paid', { enum: ['new', 'on hold', 'paid'] }],
  ['Text', 'Any', {}],
  ['int', '1: low; 2: high', { enum: [1, 2] }],
  ['int', '1-100', { minimum: 1, maximum: 100 }],
  ['Number', '> 0', { exclusiveMinimum: 0 }],
])('the allowed values of a %s written as %j are read', async (type, cell, keywords) => {
  expect(await fieldFrom('Type\tAllowed values', `${type}\t${cell}`)).toEqual({
    field: { type: expect.any(String), ...keywords },
    losses: [],
  });
});

test.each([
  ['Allowed values', 'Text', 'ISO 3166-1 alpha-2'],
  ['Allowed values', 'Text', 'EUR, USD, etc.'],
  ['Allowed values', 'Number', 'positive numbers'],
  ['Required', 'Text', 'For new customers only'],
  ['Default', 'int', "nextval('ids')"],
])('%s of a %s in words (%j) makes no rule, and is listed', async (heading, type, cell) => {
  const { field, losses } = await fieldFrom(`Type\t${heading}`, `${type}\t${cell}`);
  expect(Object.keys(field).filter((key) => !key.startsWith('x-sheet'))).toEqual(['type']);
  expect(losses).toEqual([expect.objectContaining({ file: 'Row 2' })]);
});

test('a date format and a decimal size are applied, and a subheading is no field', async () => {
  const { contract } = await importContract(
    'Field;Type;Length;Format\nPAYMENT DETAILS;;;\nday;Date;;DD/MM/YYYY\nsum;Decimal;5,2;',
  );
  const model = createModel(contract);
  expect(model.parse({ day: '03/04/2025', sum: 999.99 })).toEqual({ day: '2025-04-03', sum: 999.99 });
  expect(model.validate({ sum: 1.005 }).ok).toBe(false);
  expect(contract.text).not.toContain('PAYMENT');
});
