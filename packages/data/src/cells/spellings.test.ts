import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { check, encode, modelOf } from '../testing/check.ts';

const number = { type: 'number' };
const day = { type: 'string', format: 'date' };

async function read(schema: object, cells: string[], separator = ';', options = {}) {
  const text = Papa.unparse([['id', 'x'], ...cells.map((cell, id) => [id, cell])], { delimiter: separator });
  const result = await check(modelOf({ id: { type: 'integer' }, x: schema }), text, options);
  return { ...result, column: result.values.map((value) => (value as { x: unknown }).x) };
}

test.each([day, { ...day, coercion: 'coerce_to_date' }])(
  'one date decides the order of its whole column, with a note',
  async (schema) => {
    const dayFirst = await read(schema, ['03/04/2025', '25/04/2025']);
    expect(dayFirst.column).toEqual(['2025-04-03', '2025-04-25']);
    expect(dayFirst.notes).toContain('Column "x" was read day first.');
    expect((await read(schema, ['3/4/25', '4/25/25'])).column).toEqual(['2025-03-04', '2025-04-25']);
  },
);

test.each([
  [day, '03/04/2025', '25/04/2025', '2025-04-03'],
  [number, '1.234', '2,5', 1234],
  [number, '1,234', '2.5', 1234],
  [number, '1,234', '2,5', 1.234],
])('the deciding value may come last: %j %s then %s', async (schema, doubtful, deciding, expected) => {
  const early = await read(schema, [...Array(12_000).fill(doubtful), deciding]);
  const late = await read(schema, [...Array(12_000).fill(''), doubtful, deciding]);
  expect([early.column[0], early.invalid, late.column.at(-2), late.invalid]).toEqual([expected, 0, expected, 0]);
});

test('one slip at the top does not decide a column', async () => {
  const { column, faults } = await read(day, [
    '04/25/2025',
    ...Array(12_000).fill('03/04/2025'),
    ...Array(20).fill('25/04/2025'),
  ]);
  expect([faults, column[0]]).toEqual([['1 date_parsing x'], '2025-04-03']);
});

test.each([
  [day, ['03/04/2025', '05/06/2025'], /column "x" are ambiguous.*"03\/04\/2025" on line 2.*dateOrder/],
  [day, ['25-04-03'], /ambiguous/],
  [day, ['03/04/2025', '25/04/2025', '04/25/2025'], /mixes.*line 3 and .* line 4/],
  [number, ['1,234', '12'], /column "x" are ambiguous.*decimal/],
  [{ type: 'integer' }, ['1.234'], /ambiguous/],
  [number, ['2,5', '2.5'], /mixes/],
])('stops where %j of %j is truly ambiguous', async (schema, cells, message) => {
  await expect(read(schema, cells)).rejects.toThrow(message);
});

test('does not quote a secret when it asks', async () => {
  await expect(read({ ...number, 'x-secret': true }, ['1,234'])).rejects.toThrow('the value on line 2');
});

test('an option or a coercion answers the question', async () => {
  expect((await read(day, ['03/04/2025'], ';', { dateOrder: 'mdy' })).column).toEqual(['2025-03-04']);
  expect((await read(number, ['1,234'], ';', { decimal: '.', columns: { x: { decimal: ',' } } })).column).toEqual([
    1.234,
  ]);
  expect(
    (await read({ ...day, coercion: { name: 'coerce_to_date', format: '%d/%m/%Y' } }, ['03/04/2025'])).column,
  ).toEqual(['2025-04-03']);
  const coerced = await read({ ...number, coercion: { name: 'coerce_to_float', decimal: ',', group: '.' } }, [
    '2.500',
    '2,5',
    '2.5',
  ]);
  expect([coerced.column, coerced.faults]).toEqual([[2500, 2.5], ['3 float_parsing x']]);
});

test('a value against its column fails, though its coercion alone would take it', async () => {
  const { faults } = await read({ ...number, coercion: 'coerce_to_float' }, ['1,5', '2,5', '3.5']);
  expect(faults).toEqual(['3 float_parsing x']);
});

test('a comma-separated file has decimal points', async () => {
  expect((await read(number, ['1.234'], ',')).column).toEqual([1.234]);
  expect((await read(number, ['1,234'], ',')).column).toEqual([1234]);
});

test('exact reading respells nothing', async () => {
  expect((await read(number, ['2,5', '1.234'], ',', { exact: true })).faults).toEqual(['1 float_parsing x']);
  expect((await read(day, ['25/04/2025'], ',', { exact: true })).invalid).toBe(1);
});

test('one table in many spellings gives the same rows', async () => {
  const model = modelOf({
    order_id: { type: 'integer' },
    net_amount: number,
    due_date: day,
    note: { type: ['string', 'null'] },
  });
  const row = fc.record({
    order_id: fc.nat(999),
    net_amount: fc.integer({ min: -1e9, max: 1e9 }).map((cents) => cents / 100),
    due_date: fc.integer({ min: 0, max: 20_000 }).map((days) => new Date(days * 864e5).toISOString().slice(0, 10)),
    note: fc.constantFrom(null, 'Größe', 'a;b,c|d', 'say "hi"', 'two\nlines', '00420', ' padded '),
  });
  const spelling = fc.record({
    delimiter: fc.constantFrom(',', ';', '\t', '|'),
    newline: fc.constantFrom('\n', '\r\n', '\r'),
    quotes: fc.boolean(),
    encoding: fc.constantFrom('utf-8', 'utf-16le', 'utf-16be', 'windows-1252'),
    locale: fc.constantFrom('en-US', 'de-DE', 'de-CH', 'en-IN', 'pl-PL'),
    useGrouping: fc.boolean(),
    date: fc.constantFrom('$1-$2-$3', '$3/$2/$1', '$2/$3/$1', '$3.$2.$1', '$1/$2/$3'),
    header: fc.constantFrom(
      ['order_id', 'net_amount', 'due_date', 'note'],
      ['Order ID', ' NET AMOUNT', 'dueDate', 'Note '],
    ),
    title: fc.constantFrom([], [['Open invoices'], ['']]),
    spare: fc.constantFrom([], ['', '']),
  });
  const property = fc.asyncProperty(
    fc.array(row, { maxLength: 6 }),
    spelling,
    async (some, { locale, useGrouping, date, header, title, spare, encoding, ...csv }) => {
      const rows = [...some, { order_id: 1, net_amount: 0.5, due_date: '2025-04-25', note: 'last' }];
      const cells = rows.map((each) => [
        each.order_id,
        each.net_amount.toLocaleString(locale, { useGrouping, minimumFractionDigits: 2 }),
        each.due_date.replace(/(\d+)-(\d+)-(\d+)/, date),
        each.note,
      ]);
      const text = [...title, ...[header, ...cells].map((each) => [...each, ...spare])]
        .map((each) => Papa.unparse([each], csv))
        .join(csv.newline);
      expect((await check(model, encode(text, encoding))).values).toEqual(rows);
    },
  );
  await fc.assert(property, { seed: 3, numRuns: 150 });
});
