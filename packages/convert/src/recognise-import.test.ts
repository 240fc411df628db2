import { readdirSync, readFileSync } from 'node:fs';
import { parseContract } from '@covenant/model';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import writeXlsx from 'write-excel-file/node';
import { corpusPath, hasCorpora } from '../../../testing/corpora.ts';
import { exportContract, recogniseImport } from './index.ts';
import { corpusContracts } from './testing/corpus-contracts.ts';

const formatOf = (name: string, content: string | Uint8Array) => recogniseImport([{ name, content }]);

async function asTextAndWorkbook(csv: string) {
  const workbook = await writeXlsx(Papa.parse<string[]>(csv).data).toBuffer();
  return [await formatOf('a.csv', csv), await formatOf('a.xlsx', workbook)];
}

test.each([
  'order_id,quantity\n1,2',
  'name,type\nRex,dog',
  'name,description\nKettle,Boils water\nToaster,Browns bread',
  'id,name,type,description,price\n1,Kettle,appliance,Boils water,20\n2,Manual,text,Paper,1',
  'name,type,size\nlogo,image,20\nhome,link,1\nterms,text,3',
  'name,description,required\nPassport,For the trip,yes',
  'field,description,crop,hectares\nNorth,By the river,wheat,12',
  'property,type,price\n12 High Street,flat,200000',
  'name,type,description\n',
  'user,query\nanalyst,"\nCREATE TABLE t (a int)"',
])('the table %j is data', async (csv) => {
  expect(await asTextAndWorkbook(csv)).toEqual([undefined, undefined]);
});

test.each([
  'name,type\nid,integer\ncity,string',
  'Supplier feed\n\nField,Type,Source,Owner,Checked\nOrder no,Text,ERP,sales,yes',
  'Column,Description\nid,The number',
  'name,description,required\norder_id,The number,yes',
  'table_name,column_name,data_type\nshop,id,int\nsale,id,int',
])('the table %j lists fields', async (csv) => {
  expect(await asTextAndWorkbook(csv)).toEqual(['xlsx', 'xlsx']);
});

test.each([
  '[{"name": "id", "type": "string", "description": "x"}]',
  '[{"type": "record", "name": "First pressing"}]',
  '{"name": "Kettle", "type": "object", "description": "x"}',
  '{"title": "Dune", "description": "A novel"}',
  '{"type": "Feature", "properties": {"address": {"type": "string"}}, "geometry": null}',
  '{"event": "signup", "properties": {"plan": "pro", "device": {"os": "linux"}}}',
  '{"$schema": "https://example.com/settings.json", "indent": 2}',
  '{"schema": {"fields": [{"name": "a", "type": "integer"}]}, "data": [{"a": 1}]}',
  '{"schema": {"type": "struct", "fields": []}, "payload": {"id": 1}}',
  '[{"query": "BEGIN; CREATE TABLE t (a int)"}]',
  '{"name": "a", "type": "string"}\n{"name": "b", "type": "string"}',
  '- name: Rex\n  type: dog\n  description: Barks',
  'name: Rex\ntype: dog\nproperties:\n  legs: 4',
])('the records %j are data', async (text) => {
  expect(await formatOf('a.json', text)).toBeUndefined();
});

test.each([
  ['{"properties": {"id": {"type": "integer"}}}', 'json-schema'],
  ['{"type": "string", "maxLength": 3}', 'json-schema'],
  ['name: Pet\ntype: objet\nproperties:\n  id: { type: integer }', 'json-schema'],
  ['schema:\n  properties: { a: [ }', 'json-schema'],
  ['schema: { type: object }\nmetadata: { version: 1.0.0 }', 'pycharter'],
])('%j is a schema', async (text, format) => {
  expect(await formatOf('a.yaml', text)).toBe(format);
});

test.each(['json-schema', 'odcs', 'openapi', 'avro', 'sql', 'xlsx'])('our own %s export is known again', async (id) => {
  const contract = parseContract(readFileSync('examples/orders.contract.yaml', 'utf8'));
  const { text, bytes } = await exportContract(contract, id);
  expect(await formatOf('', text ?? bytes)).toBe(id);
});

describe.skipIf(!hasCorpora())('with the public test data', () => {
  test('every schema is taken for one', async () => {
    const missed: string[] = [];
    for (const { name, contract } of corpusContracts())
      if ((await formatOf(name, contract.text)) !== 'json-schema') missed.push(name);
    expect(missed).toEqual([]);
  });

  test.each(['csv-spectrum', 'pycharter/sample_data'])('no file of %s is', async (folder) => {
    for (const name of readdirSync(corpusPath(folder)))
      expect(await formatOf(name, readFileSync(corpusPath(folder, name))), name).toBeUndefined();
  });
});
