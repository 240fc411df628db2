import { expect, test } from 'vitest';
import { check, modelOf } from '../../testing/check.ts';
import { type SheetCell, styled, workbookOf } from '../../testing/workbook.ts';

async function read(schema: object, cell: SheetCell, options = {}) {
  const { values, faults } = await check(modelOf({ x: schema }), workbookOf({ Data: [['x'], [cell]] }, options));
  return faults[0] ?? (values[0] as { x: unknown }).x;
}
const text = { type: 'string' };
const day = { type: 'string', format: 'date' };

test.each<[string, object, SheetCell, unknown]>([
  ['a number in a text column as its text', text, 8001, '8001'],
  ['a number padded by its format with its zeros', text, styled('padded', 420), '00420'],
  ['text in a number column as the number', { type: 'integer' }, '12', 12],
  ['a number as the 15 digits that are shown', { type: 'number' }, 0.1 + 0.2, 0.3],
  [
    '1.234 as itself, whatever the coercion expects of text',
    { type: 'number', coercion: { name: 'coerce_to_float', decimal: ',', group: '.' } },
    1.234,
    1.234,
  ],
  ['a format whose words hold a d as no date', { type: 'number' }, styled('money', 45000), 45000],
  ['a date serial', day, styled('date', 45000), '2023-03-15'],
  ['an unformatted serial in a date column', day, 45000, '2023-03-15'],
  ['a serial from before the leap day that 1900 never had', day, styled('date', 59), '1900-02-28'],
  [
    'a date for a coercion with another format',
    { ...day, coercion: { name: 'coerce_to_date', format: 'DD/MM/YYYY' } },
    styled('date', 45000),
    '2023-03-15',
  ],
  [
    'a time of day in the zone of its coercion',
    { type: 'string', coercion: { name: 'coerce_to_datetime', timezone: '+02:00' } },
    styled('dateTime', 45000.4375),
    '2023-03-15T10:30:00+02:00',
  ],
  ['a time alone', text, styled('time', 0.4375), '10:30:00'],
  ['a boolean', { type: 'boolean' }, { attributes: 't="b"', xml: '<v>0</v>' }, false],
  ['the result of a formula', text, { attributes: 't="str"', xml: '<f>A1</f><v>a &amp; b_x000A_c</v>' }, 'a & b\nc'],
  [
    'rich text without its reading aid',
    text,
    { attributes: 't="inlineStr"', xml: '<is><r><t>東</t></r><r><t>京</t></r><rPh><t>とう</t></rPh></is>' },
    '東京',
  ],
  [
    'an error cell as a fault, not as empty',
    { type: ['number', 'null'] },
    { attributes: 't="e"', xml: '<v>#N/A</v>' },
    '1 float_parsing x',
  ],
])('reads %s', async (_, schema, cell, expected) => {
  expect(await read(schema, cell)).toBe(expected);
});

test('counts days from 1904 in such a workbook', async () => {
  expect(await read(day, styled('date', 45000), { from1904: true })).toBe('2027-03-16');
});

const model = modelOf({ id: { type: 'integer', minimum: 1 }, name: text });
const book = workbookOf(
  {
    Old: [
      ['id', 'name'],
      [9, 'z'],
    ],
    Notes: [['Read me'], ['Exported in March']],
    Data: [['Orders'], [], [null, 'ID', 'Name'], [null, 1, 'a'], [], [null, 0, 'b']],
  },
  { hidden: 'Old' },
);

test('finds the visible sheet with the table, and names a failing cell as the spreadsheet does', async () => {
  const { values, errors, notes } = await check(model, book);
  expect(values).toEqual([{ id: 1, name: 'a' }]);
  expect(errors).toMatchObject([{ row: 2, line: 6, cell: 'B6' }]);
  expect(notes[0]).toBe('Only the sheet "Data" was read, not "Old" and "Notes".');
});

test('takes a sheet by name or number, and lists them for one that is not there', async () => {
  expect((await check(model, book, { sheet: 'old' })).values).toEqual([{ id: 9, name: 'z' }]);
  expect((await check(model, book, { sheet: 1 })).values).toEqual([{ id: 9, name: 'z' }]);
  await expect(check(model, book, { sheet: 'March' })).rejects.toThrow(/no sheet "March".*"Notes"/);
});
