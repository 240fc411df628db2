import { readdirSync, readFileSync } from 'node:fs';
import { applyEdits, type Contract, type DocumentEdit, shapeOf, viewOf } from '@covenant/contract';
import { createModel, parseContract } from '@covenant/model';
import { describe, expect, test } from 'vitest';
import { parse, stringify } from 'yaml';
import { corpusPath, hasCorpora } from '../../../../testing/corpora.ts';
import { exportContract, importContract } from '../index.ts';
import { awkwardContract, awkwardNames } from '../testing/awkward.ts';
import { odcsFaults } from '../testing/peers.ts';

const exported = async (contract: Contract) => parse((await exportContract(contract, 'odcs')).text);
const withProperties = (...properties: object[]) =>
  stringify({
    apiVersion: 'v3.1.0',
    kind: 'DataContract',
    id: 'x',
    version: '1.0.0',
    status: 'active',
    schema: [{ name: 't', properties }],
  });

async function afterEdits(text: string, edits: DocumentEdit[]) {
  return exported(parseContract(applyEdits((await importContract(text)).contract.text, edits)));
}

test('a nested field and the items of a list appear in ODCS and come back', async () => {
  const group = (name: string) => ({
    type: 'object',
    required: [name],
    properties: { [name]: { type: 'string', minLength: 2 } },
  });
  const schema = {
    title: 'Order',
    type: 'object',
    required: ['buyer', 'lines'],
    properties: { buyer: group('city'), lines: { type: 'array', items: group('sku') } },
  };
  const { text, losses } = await exportContract(parseContract(schema), 'odcs');
  expect(losses).toEqual([]);
  expect(parse(text).schema[0].properties).toMatchObject([
    { name: 'buyer', properties: [{ name: 'city' }] },
    { name: 'lines', items: { properties: [{ name: 'sku' }] } },
  ]);
  expect((await importContract(text)).contract.schema).toMatchObject(schema);
});

test('rules, ownership and other sections survive the way there and back', async () => {
  const original = parseContract(readFileSync('examples/orders.contract.yaml', 'utf8'));
  const { contract } = await importContract((await exportContract(original, 'odcs')).text);
  expect(contract).toMatchObject({
    ownership: original.ownership,
    governanceRules: original.governanceRules,
    samples: original.samples,
  });
  for (const { data } of original.samples)
    expect(createModel(contract).validate(data).ok).toBe(createModel(original).validate(data).ok);
});

test('awkward names come back unchanged', async () => {
  const { contract } = await importContract((await exportContract(awkwardContract(), 'odcs')).text);
  expect(shapeOf(viewOf(contract).root).fields.map(({ name }) => name)).toEqual(awkwardNames);
});

test('quality checks that tolerate no fault become rules, and the others are listed', async () => {
  const source = withProperties(
    {
      name: 'a',
      logicalType: 'string',
      required: false,
      quality: [
        { metric: 'nullValues', mustBe: 0 },
        { metric: 'invalidValues', arguments: { validValues: ['x'] }, mustBe: 0 },
      ],
    },
    { name: 'b', physicalType: 'int', quality: [{ metric: 'nullValues', mustBeLessThan: 5 }] },
  );
  const { contract, losses } = await importContract(source);
  const verdicts = [{ a: 'x' }, { a: 'x', b: null }, {}, { a: 'y' }, { a: 'x', b: 'one' }].map(
    (record) => createModel(contract).validate(record).ok,
  );
  expect(verdicts).toEqual([true, true, false, false, false]);
  expect(losses.map(({ path }) => path)).toEqual([['schema', 0, 'properties', 1, 'quality', 0]]);
  expect(await exported(contract)).toEqual(parse(source));
  const loosened = await afterEdits(source, [
    { op: 'remove', path: ['schema', 'required'] },
    { op: 'insert', path: ['schema', 'properties', 'a', 'enum', 1], value: 'y' },
  ]);
  expect(loosened.schema[0].properties[0].quality).toEqual([
    { metric: 'invalidValues', arguments: { validValues: ['x', 'y'] }, mustBe: 0 },
  ]);
});

test('a version other than 3 is refused by name', async () => {
  await expect(importContract('kind: DataContract\napiVersion: v2.2.2\ndataset: []')).rejects.toThrow(
    /version v2\.2\.2/,
  );
});

describe.skipIf(!hasCorpora())('with the examples of the standard', () => {
  const example = (name: string) => readFileSync(corpusPath('odcs/examples', name), 'utf8');

  test('each of the 18, imported then exported, equals the original apart from apiVersion', async () => {
    const names = readdirSync(corpusPath('odcs/examples'));
    expect(names).toHaveLength(18);
    for (const name of names) {
      const { contract, format } = await importContract(example(name));
      expect(format).toBe('odcs');
      expect(await exported(contract), name).toEqual({ ...parse(example(name)), apiVersion: 'v3.1.0' });
    }
  });

  test('edits made in between show in the export, and nothing else changes', async () => {
    const table = ['schema', '$defs', 'receivers'];
    const result = await afterEdits(example('full-example.odcs.yaml'), [
      { op: 'set', path: [...table, 'properties', 'receiver_name', 'maxLength'], value: 80 },
      { op: 'set', path: [...table, 'properties', 'receiver_name', 'x-classification'], value: 'pii' },
      { op: 'set', path: [...table, 'properties', 'country_code', 'type'], value: 'integer' },
      { op: 'set', path: [...table, 'x-primary-key'], value: ['country_code'] },
      { op: 'insert', path: [...table, 'required', 0], value: 'receiver_type' },
      { op: 'set', path: [...table, 'properties', 'joined'], value: { type: 'string', format: 'date' } },
      { op: 'set', path: ['metadata', 'version'], value: '2.0.0' },
      { op: 'set', path: ['ownership', 'team'], value: 'payments' },
    ]);
    const expected = parse(example('full-example.odcs.yaml'));
    const [id, country, name, type] = expected.schema[1].properties;
    Object.assign(name, { logicalTypeOptions: { maxLength: 80 }, classification: 'pii' });
    Object.assign(country, { logicalType: 'integer', physicalType: undefined });
    Object.assign(id, { primaryKey: undefined, primaryKeyPosition: -1 });
    Object.assign(country, { primaryKeyPosition: 1 });
    type.required = true;
    expected.schema[1].properties.push({ name: 'joined', logicalType: 'date' });
    expected.version = '2.0.0';
    expected.team.name = 'payments';
    expect(result).toEqual(expected);
    expect(odcsFaults(result)).toEqual([]);
  });

  test('what 3.0 wrote otherwise is exported as valid 3.1', async () => {
    const source = withProperties({
      name: 'a',
      logicalType: 'integer',
      logicalTypeOptions: { minimum: 0, exclusiveMinimum: true },
      quality: [{ rule: 'duplicateCount', mustBeLessThan: 3 }, { rule: 'ownRule' }],
    });
    const result = await exported((await importContract(source.replace('v3.1.0', 'v3.0.2'))).contract);
    expect(result.schema[0].properties[0].logicalTypeOptions).toEqual({ exclusiveMinimum: 0 });
    expect(odcsFaults(result)).toEqual([]);
  });
});
