import { readFileSync } from 'node:fs';
import { createModel, parseContract } from '@covenant/model';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { expect, test } from 'vitest';
import { describeLoss, exportContract } from '../index.ts';
import { awkwardContract, awkwardNames, hostileText } from '../testing/awkward.ts';

// Ajv refuses every keyword that is not the standard's, but for these two, which only describe.
const options = {
  strictTypes: false,
  strictTuples: false,
  validateFormats: false,
  keywords: ['x-primary-key', 'x-classification'],
};
const compile = (text: string) => new Ajv2020(options).compile(JSON.parse(text));

test('rules become standard keywords, under the name that was asked for', async () => {
  const contract = parseContract({
    type: 'object',
    properties: {
      code: {
        type: 'string',
        validations: { min_length: { threshold: 2 }, only_allow: { allowed_values: ['a', 'ab'] } },
      },
    },
  });
  const { text, losses } = await exportContract(contract, 'json-schema', { name: 'Stock' });
  expect(JSON.parse(text)).toMatchObject({ $schema: 'https://json-schema.org/draft/2020-12/schema', title: 'Stock' });
  expect(['ab', 'a', 'cd', null].map((code) => compile(text)({ code }))).toEqual([true, false, false, false]);
  expect(losses).toEqual([]);
});

test('the output side takes the cleaned value, and not the text that it came from', async () => {
  const contract = parseContract(readFileSync('examples/orders.contract.yaml', 'utf8'));
  const row = contract.samples[0]!.data;
  const isOutput = compile((await exportContract(contract, 'json-schema', { mode: 'output' })).text);
  expect([isOutput(createModel(contract).parse(row)), isOutput(row)]).toEqual([true, false]);
});

test('an older draft and the schemas that it refers to become one 2020-12 document', async () => {
  const contract = parseContract(
    {
      $schema: 'http://json-schema.org/draft-07/schema#',
      type: 'array',
      items: [{ $ref: 'https://example.com/count' }],
      additionalItems: false,
    },
    { schemas: { 'https://example.com/count': { type: 'integer' } } },
  );
  const accepts = compile((await exportContract(contract, 'json-schema')).text);
  expect([[4], ['four'], [4, 5]].map((list) => accepts(list))).toEqual([true, false, false]);
});

test('a check that no keyword can say is listed, by its path and in the comment', async () => {
  const contract = parseContract({
    properties: { a: { type: 'integer' }, b: { type: 'integer' } },
    'x-checks': [{ rule: 'a < b' }],
  });
  const { text, losses } = await exportContract(contract, 'json-schema');
  expect(losses.map(({ path }) => path)).toEqual([['x-checks', 0]]);
  expect(JSON.parse(text).$comment).toContain(describeLoss(losses[0]!));
});

test('awkward names and hostile text stay as they are', async () => {
  const schema = JSON.parse((await exportContract(awkwardContract(), 'json-schema')).text);
  expect(Object.keys(schema.properties)).toEqual(awkwardNames);
  expect(schema).toMatchObject({ title: '3PL 注文', description: hostileText });
});
