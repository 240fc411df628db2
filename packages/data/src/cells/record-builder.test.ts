import { fromObject } from '@covenant/model';
import { expect, test } from 'vitest';
import { check, modelOf } from '../testing/check.ts';

async function read(schema: unknown, cell: string) {
  const { values, faults } = await check(modelOf({ id: {}, x: schema }), `id,x\n1,${cell}`);
  return faults[0] ?? (values[0] as { x: unknown }).x;
}

test.each<[object, string, unknown]>([
  [{ type: 'string' }, '00420', '00420'],
  [{ type: 'string' }, '12e3', '12e3'],
  [{}, '12', '12'],
  [{ type: ['integer', 'string'] }, '007', '007'],
  [{ type: 'integer' }, '1234567890123456789', 1234567890123456789n],
  [{ type: 'integer' }, '1.23457E+18', '1 int_parsing x'],
  [{ type: 'integer' }, '0x10', '1 int_parsing x'],
  [{ type: 'number' }, 'NaN', '1 float_parsing x'],
  [{ type: 'boolean' }, 'FALSE', false],
  [{ enum: [1, 2] }, '2', 2],
  [{ enum: ['é'] }, 'e\u0301', 'é'],
  [{ anyOf: [{ type: 'number' }, { const: 'n/a' }] }, '2.5', 2.5],
  [{ anyOf: [{ type: 'number' }, { const: 'n/a' }] }, 'n/a', 'n/a'],
  [{ type: 'array', items: { type: 'integer' } }, '"[1,2]"', [1, 2]],
  [{ type: 'object' }, '{oops', '1 json_invalid x'],
  [{ type: 'array', coercion: { name: 'coerce_to_list', separator: '|' } }, 'a|b', ['a', 'b']],
  [{ type: 'integer', coercion: [{ name: 'replace', pattern: '^#', replacement: '' }, 'coerce_to_integer'] }, '#5', 5],
  [{ type: 'string', format: 'date-time' }, '2025-03-04 10:30', '2025-03-04T10:30:00Z'],
  [{ type: 'string', format: 'date' }, '4 Mar 2025', '2025-03-04'],
])('a cell is read by its declared type: %j %s', async (schema, cell, expected) => {
  expect(await read(schema, cell)).toEqual(expected);
});

test.each<[object, unknown]>([
  [{ type: ['string', 'null'] }, null],
  [{ type: ['integer', 'null'], coercion: 'coerce_to_integer' }, null],
  [{ type: 'string' }, undefined],
  [{ type: 'integer', default: 5, coercion: 'coerce_to_integer' }, 5],
  [{ type: ['string', 'null'], enum: ['a'] }, undefined],
  [{ type: ['string', 'null'], validations: { only_allow: { allowed_values: ['a'] } } }, undefined],
])('an empty cell, quoted or not, is null where null passes and else absent: %j', async (schema, expected) => {
  expect([await read(schema, ''), await read(schema, '""')]).toEqual([expected, expected]);
});

test('dotted and indexed columns fill groups and lists, and an empty optional group is absent', async () => {
  const model = modelOf({
    id: { type: 'integer' },
    customer: {
      type: 'object',
      required: ['age'],
      properties: { age: { type: 'integer' }, email: { type: 'string' } },
    },
    lines: { type: 'array', items: { type: 'object', properties: { qty: { type: 'integer' } } } },
  });
  const { values, faults } = await check(
    model,
    'id,customer.age,Customer Email,lines[0].qty,lines[1].qty\n1,30,a,2,3\n2,,,,\n3,,b,,',
  );
  expect(values).toEqual([{ id: 1, customer: { age: 30, email: 'a' }, lines: [{ qty: 2 }, { qty: 3 }] }, { id: 2 }]);
  expect(faults).toEqual(['3 missing customer age']);
});

test('awkward names are ordinary columns', async () => {
  const names = ['__proto__', 'constructor', 'a.b', 'a/b', '~', ''];
  const model = modelOf(Object.fromEntries(names.map((name) => [name, { type: 'integer' }])), { required: names });
  const { values } = await check(model, `${names}\n0,1,2,3,4,5`);
  expect(Object.entries(values[0] as object)).toEqual(names.map((name, index) => [name, index]));
});

test('a column may go by an alias', async () => {
  const model = modelOf({ qty: { type: 'integer', 'x-aliases': ['Menge'] } }, { required: ['qty'] });
  expect((await check(model, 'MENGE\n3')).values).toEqual([{ qty: 3 }]);
});

test('each row of a union is read by the types of its own branch', async () => {
  const branch = (kind: string, properties: object) => ({
    type: 'object',
    additionalProperties: false,
    properties: { kind: { const: kind }, ...properties },
    required: ['kind'],
  });
  const model = fromObject({
    oneOf: [
      branch('van', { size: { type: 'number' } }),
      branch('bus', { size: { type: 'string' }, seats: { type: ['integer', 'null'] } }),
    ],
  });
  expect((await check(model, 'kind,size,seats\nvan,2.5,\nbus,02,40')).values).toEqual([
    { kind: 'van', size: 2.5 },
    { kind: 'bus', size: '02', seats: 40 },
  ]);
});

test('a number that an earlier coercion uncovers is read with a point, and a note says so', async () => {
  const coercion = [{ name: 'replace', pattern: ' €', replacement: '' }, 'coerce_to_float'];
  const { values, notes } = await check(
    modelOf({ id: {}, price: { type: 'number', coercion } }),
    'id;price\n1;1.234 €',
  );
  expect(values).toEqual([{ id: '1', price: 1.234 }]);
  expect(notes).toContainEqual(expect.stringMatching(/"price".*decimal mark is not guessed/));
});
