import { fromObject } from '@covenant/model';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { expect, test } from 'vitest';
import { check, modelOf } from '../testing/check.ts';
import { workbookOf } from '../testing/workbook.ts';

const text = { type: 'string' };
const number = { type: 'number' };
const model = modelOf({ name: text, amount: number });

test('a total is checked as a row and pointed out, and the last row can be set above it', async () => {
  const file = 'name,amount\na,1\nTotal,1\n';
  const whole = await check(model, file);
  expect(whole.rows).toBe(2);
  expect(whole.notes.join()).toMatch(/looks like a total.*last row to 2/);
  const cut = await check(model, `${file}"A footer that is no CSV`, { lastRow: 2 });
  expect(cut.values).toEqual([{ name: 'a', amount: 1 }]);
  expect(cut.notes).toEqual(['Nothing below line 2 was read.']);
  expect((await check(model, workbookOf({ Data: [['name'], ['a'], ['b']] }), { lastRow: 2 })).rows).toBe(1);
});

test.each(['a,b', '\ufeffa,b', '\ufeff"a","b"'])(
  'the header %j of a second file joined to the first does not pass as text',
  async (header) => {
    const { faults } = await check(modelOf({ a: text, b: text }), `${header}\nx,y\n${header}\nx,z\n`);
    expect(faults).toEqual(['2 repeated_header']);
  },
);

test('rows shifted by an unquoted comma fail, also where most are and the last cell is empty', async () => {
  const { faults } = await check(model, 'amount,name\n1,5,\n2,5,\n3,\n');
  expect(faults).toEqual(['1 too_many_cells', '2 too_many_cells']);
});

test('two stray quotes that swallow the rows between them are pointed out', async () => {
  const { notes } = await check(model, 'amount,name\n1,"a\n2,b\n3,12"\n');
  expect(notes.join()).toMatch(/opens on line 2 holds what looks like further rows/);
});

test('a file that has none of the fields does not pass for lack of required ones', async () => {
  await expect(check(model, 'city,country\nOslo,Norway\n')).rejects.toThrow('No column is a field of the contract');
  await expect(check(model, '1,a\n2,b\n')).rejects.toThrow('looks like data, not column names');
  const { notes } = await check(model, '{"data":[{"amount":"x"}]}', { name: 'a.json' });
  expect(notes.join()).toMatch(/rows seem to be under "data"/);
});

test.each([
  ['a formula that keeps zeros', 'name,amount\n="007",-7\n'],
  ['brackets', 'name,amount\n007,(7)\n'],
  ['a minus at the end', 'name,amount\n007,7-\n'],
  ['wide digits', 'name,amount\n007,－７\n'],
  ['a DOS end mark', 'name,amount\r\n007,-7\r\n\x1a'],
  ['marks on the names', 'Name*,Amount:\n007,-7\n'],
])('a file with %s gives the rows of a clean one, with a note', async (_, file) => {
  const { values, rows, notes } = await check(model, file);
  expect({ values, rows }).toEqual({ values: [{ name: '007', amount: -7 }], rows: 1 });
  expect(notes).toHaveLength(1);
});

test('one decimal comma does not multiply a column of a comma-separated file by a thousand', async () => {
  await expect(check(model, `name,amount\n${'a,1.234\n'.repeat(20)}b,"1,5"\n`)).rejects.toThrow(
    /"amount" mixes.*line 22/,
  );
  expect((await check(model, 'name,amount\na,1.234\nb,"1,5"\n')).values[0]).toEqual({ name: 'a', amount: 1234 });
});

test('an id that a spreadsheet has shortened is no whole number', async () => {
  const { faults, values } = await check(modelOf({ id: { type: 'integer' } }), 'id\n4.00638E+12\n1.5E+03\n');
  expect({ faults, values }).toEqual({ faults: ['1 int_parsing id'], values: [{ id: 1500 }] });
});

test('a text field gets the codes that YAML would take for numbers', async () => {
  const codes = modelOf({ codes: { type: 'array', items: text }, amount: number });
  const { values } = await check(codes, '- codes: [00420, 12e3, 1.10]\n  amount: 1.10\n', { name: 'a.yaml' });
  expect(values).toEqual([{ codes: ['00420', '12e3', '1.10'], amount: 1.1 }]);
});

test('null in Parquet is an empty cell', async () => {
  const columnData = ['optional', 'nullable', 'needed'].map((name) => ({
    name,
    type: 'STRING' as const,
    data: [null, name === 'needed' ? 'x' : null],
  }));
  const fields = modelOf(
    { optional: text, nullable: { type: ['string', 'null'] }, needed: text },
    { required: ['needed'] },
  );
  const { faults, values } = await check(fields, new Uint8Array(parquetWriteBuffer({ columnData })));
  expect({ faults, values }).toEqual({ faults: ['1 missing needed'], values: [{ nullable: null, needed: 'x' }] });
});

test.each([
  ['a.csv', 'amount\n1\nx\n'],
  ['a.jsonl', '{"amount":1}\n{"amount":"x"}\n'],
])('the rows of %s are the items of a contract for a list', async (name, file) => {
  const list = fromObject({ type: 'array', items: { type: 'object', properties: { amount: number } } });
  expect(await check(list, file, { name })).toMatchObject({ valid: 1, invalid: 1 });
});

test('2.000 in a column of whole numbers is asked about, unless another value decides it', async () => {
  const counts = modelOf({ name: text, count: { type: 'integer' } });
  await expect(check(counts, 'name,count\na,250\nb,2.000\n')).rejects.toThrow(
    /"count" are ambiguous: "2.000" on line 3/,
  );
  await expect(check(counts, 'name\tcount\na\t2.000\n')).rejects.toThrow('ambiguous');
  expect((await check(counts, 'name,count\na,2.000\n', { decimal: ',' })).values).toEqual([{ name: 'a', count: 2000 }]);
  expect((await check(counts, 'name,count\na,2.000\nb,0.000\n')).values).toMatchObject([{ count: 2 }, { count: 0 }]);
  expect((await check(counts, 'name,count\na,2\nb,3.141\n')).faults).toEqual(['2 int_type count']);
});

test('the century of a short year is a guess, so it has a note', async () => {
  const { values, notes } = await check(modelOf({ day: { ...text, format: 'date' } }), 'day\n25/04/55\n25/04/75\n');
  expect(values).toEqual([{ day: '2055-04-25' }, { day: '1975-04-25' }]);
  expect(notes.join()).toContain('years of two digits');
});

test('a time of day is read as a spreadsheet writes it', async () => {
  const clock = modelOf({ at: { ...text, format: 'time' } });
  const { values, faults, notes } = await check(clock, 'at\n9:30\n1:05 PM\n10:00:00+01:00\n25:00\n9\n');
  expect(values).toEqual([{ at: '09:30:00Z' }, { at: '13:05:00Z' }, { at: '10:00:00+01:00' }]);
  expect([faults.length, notes]).toEqual([2, ['Column "at" has times without a zone, which were read as UTC.']]);
  expect((await check(clock, 'at\n9:30\n', { exact: true })).valid).toBe(0);
});

test.each(['~', '^', '\x01'])('%j separates cells where it parts the names of fields', async (separator) => {
  expect((await check(model, 'name,amount\na,1\n'.replaceAll(',', separator))).values).toEqual([
    { name: 'a', amount: 1 },
  ]);
});

test('a column that looks like a field is pointed out, also where the field is optional', async () => {
  const { notes } = await check(model, 'name,Amount (EUR)\na,many\n');
  expect(notes).toContain('The field "amount" has no column, so it was not checked. Is it "Amount (EUR)"?');
});

test('one instant is one key in every zone', async () => {
  const keyed = modelOf({ at: { ...text, format: 'date-time' } }, { 'x-primary-key': ['at'] });
  const file = 'at\n2025-03-04T10:00:00Z\n2025-03-04T11:00:00.0+01:00\n2025-03-04T10:00:00.000001Z\n';
  expect((await check(keyed, file)).faults).toEqual(['2 duplicate_primary_key at']);
});

test("a workbook's number keeps its value under a later coercion that expects a decimal comma", async () => {
  const coercion = [
    { name: 'replace', pattern: ' €' },
    { name: 'coerce_to_float', decimal: ',', group: '.' },
  ];
  const book = workbookOf({ Data: [['amount'], [1.234], ['1.234,5 €']] });
  const { values } = await check(modelOf({ amount: { ...number, coercion } }), book);
  expect(values).toEqual([{ amount: 1.234 }, { amount: 1234.5 }]);
});

test('a pasted cell may start with a quote', async () => {
  const { values } = await check(model, 'name\tamount\n"Heroes" album\t1\n');
  expect(values).toEqual([{ name: '"Heroes" album', amount: 1 }]);
});
