import type { JsonObject } from '@covenant/contract';
import { createModel } from '@covenant/model';
import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { type Content, check, fileOf } from '../testing/check.ts';
import { styled, workbookOf } from '../testing/workbook.ts';
import { inferContract, inferFromFiles } from './infer-contract.ts';

/** Every draft is also held to its promise: the files pass it. */
async function draft(...contents: Content[]) {
  const { contract, notes } = await inferFromFiles(
    contents.map((content) => fileOf(content, 'order_lines-2025-03.txt')),
  );
  for (const content of contents)
    expect((await check(createModel(contract), content, { name: '' })).errors, contract.text).toEqual([]);
  const schema = contract.schema as JsonObject;
  return { text: contract.text, schema, fields: schema.properties as Record<string, JsonObject>, notes };
}
const column = (cells: string[], name = 'x') =>
  Papa.unparse([['row', name], ...cells.map((cell) => ['a', cell])], { delimiter: ';' });
const text = { type: 'string' };

test.each<[string[], object]>([
  [['00420', '12'], text],
  [['12e3', '45e1'], text],
  [['+4912345', '+4454321'], text],
  [['1.2.10', '1.3.11'], text],
  [['NO', 'NO'], text],
  [['0', '1'], { type: 'integer' }],
  [['1234567890123456789', ''], { type: ['integer', 'null'] }],
  [['12.0', '3'], { type: 'number' }],
  [['1.5E+03', '2e-05'], { type: 'number' }],
  [['1.234,5', '2'], { type: 'number', coercion: { name: 'coerce_to_float', decimal: ',', group: '.' } }],
  [['1,234,567', '2'], { type: 'integer', coercion: { name: 'coerce_to_integer', decimal: '.', group: ',' } }],
  [['TRUE', 'false'], { type: 'boolean' }],
  [['yes', 'No'], { type: 'boolean', coercion: 'coerce_to_boolean' }],
  [['2025-03-04'], { ...text, format: 'date' }],
  [['03/04/2025', '25/04/2025'], { ...text, format: 'date', coercion: { name: 'coerce_to_date', format: '%d/%m/%Y' } }],
  [
    ['4/25/2025 1:30 PM'],
    { ...text, format: 'date-time', coercion: { name: 'coerce_to_datetime', format: '%m/%d/%Y %I:%M %p' } },
  ],
  [['2025-03-04 10:30:00'], { ...text, format: 'date-time', coercion: 'coerce_to_datetime' }],
  [['a@example.com'], { ...text, format: 'email', 'x-classification': 'pii' }],
  [['[1,2]', '[]'], { type: 'array', items: { type: 'integer' } }],
  [['(1)', '(2)'], text],
  [['(1,234.50)', '7-', '2'], { type: 'number' }],
  [['NULL', '2'], { type: ['integer', 'null'], coercion: 'coerce_to_none' }],
  [['None', 'some'], text],
  [['$5', '6 €'], text],
  [
    ['1.234,50 €', '-3 €'],
    {
      type: 'number',
      coercion: [
        { name: 'replace', pattern: '\\s?[€]\\s?' },
        { name: 'coerce_to_float', decimal: ',', group: '.' },
      ],
    },
  ],
  [['', ''], { type: ['string', 'null'] }],
])('drafts %j as %j', async (cells, expected) => {
  expect((await draft(column(cells))).fields.x).toEqual(expected);
});

test.each([[['03/04/2025', '05/06/2025']], [['1,234', '5']], [['1,5', '2,5', '3.5']]])(
  'drafts the doubtful %j as text, with a note',
  async (cells) => {
    const { fields, notes } = await draft(column(cells));
    expect(fields.x).toEqual(text);
    expect(notes.join()).toMatch(/"x".*drafted as text/);
  },
);

test('keeps the names of the columns, nests dotted ones, and finds the key and what is required', async () => {
  const { schema, fields } = await draft(
    'Export\n\nOrder ID,2024,customer.city,Price incl. VAT\n1,5,Oslo,\n2,6,Bonn,1.5\n3,7,Lyon,2',
  );
  expect(schema).toMatchObject({
    title: 'Order lines',
    required: ['Order ID', '2024', 'customer'],
    'x-primary-key': ['Order ID'],
  });
  expect(fields).toMatchObject({
    customer: { properties: { city: text } },
    'Price incl. VAT': { type: ['number', 'null'] },
  });
});

test('lists choices only from many rows, and never personal values', async () => {
  const many = (values: string[]) => Array.from({ length: 90 }, (_, index) => values[index % values.length]!);
  expect((await draft(column(many(['paid', 'new']), 'status'))).fields.status!.enum).toEqual(['new', 'paid']);
  expect((await draft(column(['paid', 'new', 'paid', 'new'], 'status'))).text).not.toContain('paid');
  expect((await draft(column(many(['Testy', 'Sample']), 'first_name'))).text).not.toContain('Testy');
  expect((await draft(column(many(['Testy Person', 'Sample Human'])))).text).not.toContain('Testy');
  expect(inferContract([{ seen: { 'a@example.com': 1 } }]).text).not.toContain('example.com');
});

test('drafts one contract that files in different spellings and formats all pass', async () => {
  const book = workbookOf({
    Notes: [['Read me']],
    Data: [
      ['id', 'net', 'due'],
      [5, 2, styled('date', 45000)],
    ],
  });
  const { fields, schema } = await draft('id;net;due\n1;1,5;25.04.2025', 'id,net,memo\nA2,2.5,x', book);
  expect(fields).toMatchObject({
    id: text,
    net: { type: 'number', coercion: 'coerce_to_float' },
    due: { format: 'date' },
  });
  expect(schema.required).toEqual(['id', 'net']);
});

test('asks before it takes data for column names', async () => {
  await expect(inferFromFiles(fileOf('1,a@example.com\n2,b@example.com'))).rejects.toThrow('looks like data');
});

test.each([
  [',a,b\n0,x,y\n1,x,z\n', ['column_1', 'a', 'b']],
  [',a\n0,x\n1,y\n', ['column_1', 'a']],
  ['a,,,b\nx,1,2,y\nx,3,4,z\n', ['a', 'column_2', 'column_3', 'b']],
  ['name\nSmith, Pat\nDoe, Sam\n', ['name']],
])('finds the columns of %j', async (content, names) => {
  expect(Object.keys((await draft(content)).fields)).toEqual(names);
});

test('gives dates in records the coercion that their spelling needs', async () => {
  const rows = [
    { day: '25/04/2025', at: '2025-03-04 10:00:00', unclear: '03/04/2025' },
    { day: '03/04/2025', at: '2025-03-05 10:00:00', unclear: '04/05/2025' },
  ];
  expect((await draft(JSON.stringify(rows))).fields).toEqual({
    day: { ...text, format: 'date', coercion: { name: 'coerce_to_date', format: '%d/%m/%Y' } },
    at: { ...text, format: 'date-time', coercion: 'coerce_to_datetime' },
    unclear: text,
  });
});

test('tells absent from null in records', () => {
  const { schema } = inferContract([
    { a: 1, b: null, c: [{ d: '12' }] },
    { a: 1.5, b: true },
  ]);
  expect(schema).toMatchObject({
    required: ['a', 'b'],
    properties: { a: { type: 'number' }, b: { type: ['boolean', 'null'] }, c: { items: { properties: { d: text } } } },
  });
  expect(() => inferContract([])).toThrow('no rows');
});

test('any records pass their own draft', () => {
  const property = fc.property(fc.array(fc.jsonValue({ maxDepth: 3 }), { minLength: 1, maxLength: 5 }), (rows) => {
    const model = createModel(inferContract(rows), { engine: 'interpreted' });
    expect(model.validateBatch(rows).filter(({ ok }) => !ok)).toEqual([]);
  });
  fc.assert(property, { seed: 4, numRuns: 150 });
});

test('any table passes its own draft', async () => {
  const families = [
    [
      '1',
      '-2',
      '1,5',
      '1.5',
      '1.234',
      '1,234',
      '1 234,5',
      '1.234,5',
      '1,234.5',
      "1'234",
      '1e-3',
      '.5',
      '0,125',
      '1.5e30',
      '\u22123',
      '(1,5)',
      '2-',
      'NULL',
    ],
    [
      '03/04/2025',
      '25/04/2025',
      '4/25/25',
      '04/04/2025',
      '3.4.2025',
      '2025-03-04',
      '2025-03-04 10:00',
      '25/04/2025 9:30',
      '4 Mar 2025',
      '2025-03-04T10:00:00Z',
      '99/12/31',
    ],
    ['$1', '$1,234.5', '-$2', '$1.234', '3 €', '1,5 €', '$(2)', 'none'],
    ['true', 'No', 'y', '[1]', '{"a":null}', '[]', 'a@example.com', ' x ', 'null', '10:00:00Z'],
  ];
  const cells = fc
    .constantFrom(...families)
    .chain((family) => fc.array(fc.constantFrom('', ...family), { minLength: 2, maxLength: 2 }));
  const names = fc.constantFrom(
    ['a', 'b', 'c'],
    ['id', 'g.x', 'g.y'],
    ['g', 'g.x', 'G'],
    ['__proto__', 'g.x.y', 'g.x'],
  );
  const property = fc.asyncProperty(
    names,
    fc.tuple(cells, cells, cells),
    fc.constantFrom(',', ';', '\t'),
    async (header, columns, delimiter) => {
      await draft(Papa.unparse([header, ...[0, 1].map((row) => columns.map((each) => each[row]))], { delimiter }));
    },
  );
  await fc.assert(property, { seed: 5, numRuns: 200 });
});
