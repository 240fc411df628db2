import { readdirSync, readFileSync } from 'node:fs';
import { shapeOf, viewOf } from '@covenant/contract';
import { createModel, parseContract } from '@covenant/model';
import { describe, expect, test } from 'vitest';
import { corpusPath, hasCorpora } from '../../../../testing/corpora.ts';
import { exportContract, importContract } from '../index.ts';
import { awkwardContract, awkwardNames } from '../testing/awkward.ts';
import { avroType } from '../testing/peers.ts';

const record = (name: string, fields: object[], more = {}) => ({ type: 'record', name, fields, ...more });

test('a record with a choice, a default and recursion is encoded and decoded by an Avro library', async () => {
  const properties = {
    size: { enum: ['S', 'M'] },
    count: { type: 'integer', default: 1 },
    day: { type: 'string', format: 'date', default: '1970-01-11' },
    boss: { $ref: '#' },
  };
  const type = avroType(
    (await exportContract(parseContract({ type: 'object', required: ['size'], properties }), 'avro', { name: 'Staff' }))
      .text,
  );
  expect(type.name).toBe('Staff');
  expect(type.fromBuffer(type.toBuffer({ size: 'S', boss: { size: 'M' } }))).toEqual({
    size: 'S',
    count: 1,
    day: 10,
    boss: { size: 'M', count: 1, day: 10, boss: null },
  });
  expect(type.isValid({ size: 'XL', count: 1, day: 0, boss: null })).toBe(false);
});

test('a limit, and a null that Avro lets through, are losses that the header repeats', async () => {
  const { text, losses } = await exportContract(
    parseContract({ properties: { a: { type: 'string', maxLength: 3 } } }),
    'avro',
  );
  expect(losses.map(({ path }) => path)).toEqual([
    ['properties', 'a', 'maxLength'],
    ['properties', 'a'],
  ]);
  expect(JSON.parse(text).$comment.join()).toContain('properties.a.maxLength');
});

test('awkward names are made legal and come back', async () => {
  const { text } = await exportContract(awkwardContract(), 'avro');
  expect(avroType(text).name).toBe('Record3PL');
  expect(shapeOf(viewOf((await importContract(text)).contract).root).fields.map(({ name }) => name)).toEqual(
    awkwardNames,
  );
});

test('named types are found by namespace, across files and in recursion', async () => {
  const files = [
    record(
      'Order',
      [
        { name: 'from', type: 'geo.Place' },
        { name: 'to', type: ['null', 'geo.Place'], default: null },
        { name: 'next', type: ['null', 'Order'], default: null },
      ],
      { namespace: 'shop' },
    ),
    record('geo.Place', [
      { name: 'at', type: { type: 'long', logicalType: 'timestamp-millis' }, default: 86_400_000 },
      { name: 'zip', type: 'int' },
    ]),
  ].map((schema, index) => ({ name: `${index}.avsc`, content: JSON.stringify(schema) }));
  const model = createModel((await importContract(files)).contract);
  expect(model.parse({ from: { zip: 1 } })).toEqual({
    from: { at: '1970-01-02T00:00:00.000Z', zip: 1 },
    to: null,
    next: null,
  });
  expect(model.validate({ from: { zip: 1 }, next: { from: { zip: 2 ** 31 } } }).ok).toBe(false);
  await expect(importContract(files.slice(0, 1))).rejects.toThrow(
    'fields[0].type: The type "geo.Place" is not declared',
  );
});

test('a default is read by the branch that it fits, and one that fits none is a loss', async () => {
  const fields = [
    { name: 'day', type: ['null', { type: 'int', logicalType: 'date' }], default: 1 },
    { name: 'note', type: ['string', 'null'], default: null },
    { name: 'code', type: 'string', default: null },
  ];
  const { contract, losses } = await importContract(JSON.stringify(record('R', fields)));
  expect(createModel(contract).parse({})).toEqual({ day: '1970-01-02', note: null });
  expect(losses.map(({ path }) => path)).toEqual([['fields', 2, 'default']]);
});

describe.skipIf(!hasCorpora())('with public Avro schemas', () => {
  test('each keeps its fields, in order, on the way in and out', async () => {
    for (const name of readdirSync(corpusPath('datacontract-cli/avro'))) {
      const source = readFileSync(corpusPath('datacontract-cli/avro', name), 'utf8');
      const { contract, format } = await importContract(source);
      const { text } = await exportContract(contract, 'avro');
      const names = (schema: string) => JSON.parse(schema).fields.map((field: { name: string }) => field.name);
      expect([format, avroType(text).name, names(text)]).toEqual(['avro', avroType(source).name, names(source)]);
    }
  });
});
