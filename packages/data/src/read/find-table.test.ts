import { expect, test } from 'vitest';
import { check, modelOf } from '../testing/check.ts';

const model = modelOf(
  { order_id: { type: 'integer' }, status: { type: 'string' }, note: { type: 'string' } },
  { required: ['order_id'] },
);
const rows = [
  { order_id: 1, status: 'new', note: 'a' },
  { order_id: 2, status: 'paid', note: 'b' },
];

test.each([
  ['a sep= line', 'sep=;\norder_id;status;note\n1;new;a\n2;paid;b', /semicolons/],
  ['vertical bars', 'order_id|status|note\n1|new|a\n2|paid|b', /vertical bars/],
  [
    'title lines',
    'Orders, March\n\nStatus,final\norder_id,status,note\n1,new,a\n2,paid,b',
    /header is on line 4; 2 title lines/,
  ],
  ['a padded title', 'Orders;;\n;;\norder_id;status;note\n1;new;a\n2;paid;b', /header is on line 3/],
  ['blank rows', 'order_id,status,note\n\n1,new,a\n  \n2,paid,b\n,,\n', /3 blank rows/],
  ['empty columns at the right', 'order_id,status,note,,\n1,new,a,,\n2,paid,b,,', /2 empty columns/],
  ['a separator after each row', 'order_id,status,note\n1,new,a,\n2,paid,b,', /1 empty column/],
  ['an empty column at the left', ',order_id,status,note\n,1,new,a\n,2,paid,b', /1 empty column/],
  ['respelt names', ' Order ID ,STATUS,Note\n1,new,a\n2,paid,b', /"Order ID" as order_id/],
])('a file with %s gives the rows of a clean one, with a note', async (_, text, note) => {
  const { values, notes, ok } = await check(model, text);
  expect({ values, ok }).toEqual({ values: rows, ok: true });
  expect(notes.join('\n')).toMatch(note);
});

test('a clean file has no notes', async () => {
  expect((await check(model, 'order_id,status,note\r\n1,new,a\r\n')).notes).toEqual([]);
});

test('a row with too many or too few cells is counted and rejected, with its line', async () => {
  const { faults, errors, values } = await check(
    model,
    'order_id,status,note\n1,new,a\n\n7,new, late,x\n8,new\n9,on, hold,\n2,paid,b',
  );
  expect(faults).toEqual(['2 too_many_cells', '3 too_few_cells', '4 too_many_cells']);
  expect(errors[0]!.msg).toBe('Line 4 has 4 cells, but the header has 3.');
  expect(values).toEqual(rows);
});

test('a cell that has slid into an empty column is a fault of its row', async () => {
  const { faults } = await check(model, 'order_id,status,note,\n1,new,a,\n2,on, hold,b\n3,new,c,');
  expect(faults).toEqual(['2 too_many_cells']);
});

test('two columns for one field stop the run', async () => {
  await expect(check(model, 'title\norder_id,note,note\n1,a,b')).rejects.toThrow(
    'header on line 2 has "note" twice, in columns 2 and 3',
  );
  await expect(check(model, 'Order ID,ORDER_ID\n1,2')).rejects.toThrow('both fill order_id');
});

test('a value that is the name of a field does not make titles of the rows above it', async () => {
  expect((await check(model, 'a,b,c\n1,x,y\n2,note,z\n3,x,y')).rows).toBe(3);
});

test('a lone column keeps its decimal commas, and its quoted empty cells', async () => {
  const { values } = await check(modelOf({ price: { type: ['number', 'null'] } }), 'price\n1,5\n2,25\n');
  expect(values).toEqual([{ price: 1.5 }, { price: 2.25 }]);
  expect((await check(modelOf({ note: { type: ['string', 'null'] } }), 'note\na;b\n""\nc;d\n')).values).toEqual([
    { note: 'a;b' },
    { note: null },
    { note: 'c;d' },
  ]);
});

test('options replace the guesses', async () => {
  expect((await check(model, '1~new~a\n2~paid~b', { separator: '~', headerRow: 0 })).values).toEqual(rows);
  expect(
    (
      await check(model, 'order_id\nNr,status,note\n1,new,a\n2,paid,b', {
        headerRow: 2,
        columns: { Nr: { field: 'order_id' } },
      })
    ).values,
  ).toEqual(rows);
  await expect(check(model, 'order_id\n1', { columns: { Nr: { decimal: ',' } } })).rejects.toThrow(
    'names the column "Nr"',
  );
});

test.each(['Order ID,status\n1,new', 'order_id;status\n1;new', 'Orders\norder_id\n1'])(
  'exact reading fails %j',
  async (text) => {
    expect((await check(model, text, { exact: true })).faults).toEqual(['0 missing order_id']);
  },
);

test.each([
  ['', 'The file is empty'],
  ['<!DOCTYPE html><p>Sign in', 'web page'],
  ['%PDF-1.7', 'PDF'],
  [Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0), 'old .xls'],
  ['PK\x03\x04 and no more', 'damaged'],
])('says why %j is no table', async (content, cause) => {
  await expect(check(model, content)).rejects.toThrow(cause);
});
