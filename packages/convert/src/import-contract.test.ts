import { readFileSync } from 'node:fs';
import { ContractError } from '@covenant/contract';
import { createModel, parseContract } from '@covenant/model';
import { describe, expect, test } from 'vitest';
import { corpusPath, hasCorpora } from '../../../testing/corpora.ts';
import { importContract } from './index.ts';

const file = (name: string, data: object) => ({ name, content: JSON.stringify(data) });

test('a contract in YAML keeps its text, comments and all', async () => {
  const text = readFileSync('examples/orders.contract.yaml', 'utf8');
  expect((await importContract(text)).contract.text).toBe(text);
});

test('a JSON Schema becomes YAML and keeps its dialect and every digit', async () => {
  const { contract } = await importContract(
    '{"$schema":"http://json-schema.org/draft-04/schema#","maximum":9007199254740993,"exclusiveMaximum":true}',
  );
  expect([contract.syntax, contract.dialect]).toEqual(['yaml', 'draft-04']);
  expect([9007199254740992n, 9007199254740993n].map((value) => createModel(contract).validate(value).ok)).toEqual([
    true,
    false,
  ]);
});

test.each([undefined, 'http://json-schema.org/draft-07/schema#', 'http://json-schema.org/draft-04/schema#'])(
  'schemas that refer to each other become one contract (%s)',
  async ($schema) => {
    const { contract, losses } = await importContract([
      file('common/place.json', {
        $schema,
        properties: { zip: { $ref: '#/definitions/zip' } },
        definitions: { zip: { type: 'integer' } },
      }),
      file('order.json', {
        $schema,
        properties: { to: { $ref: 'common/place.json' }, zip: { $ref: 'common/place.json#/definitions/zip' } },
      }),
    ]);
    const verdicts = [{ to: { zip: 1 }, zip: 2 }, { to: { zip: 'x' } }, { zip: 'x' }].map(
      (value) => createModel(parseContract(contract.text)).validate(value).ok,
    );
    expect([losses, verdicts]).toEqual([[], [true, false, false]]);
  },
);

test('files of one name in two folders stay apart', async () => {
  const { contract, losses } = await importContract([
    file('shop/order.json', { properties: { a: { $ref: '../bank/id.json' }, b: { $ref: './id.json' } } }),
    file('shop/id.json', { type: 'integer' }),
    file('bank/id.json', { type: 'string' }),
  ]);
  const verdicts = [{ a: 'x', b: 1 }, { a: 1 }, { b: 'x' }].map((value) => createModel(contract).validate(value).ok);
  expect([losses, verdicts]).toEqual([[], [true, false, false]]);
});

test.each([
  '{"type": "object", "required": ["id"], "properties": {"id": {"type": "integer"}}}',
  'CREATE TABLE t (id int NOT NULL);',
  'Field,Type,Required\nid,integer,yes',
  'class T(BaseModel):\n    id: int',
])('%j is read alike inside a Markdown fence', async (text) => {
  const fenced = await importContract(`\`\`\`text\r\n${text}\r\n\`\`\`\r\n`);
  expect(fenced.contract.document).toEqual((await importContract(text)).contract.document);
});

test('a reference to a file that was not given is a loss', async () => {
  const { losses } = await importContract('{"properties":{"to":{"$ref":"place.json"}}}');
  expect(losses.map(({ path }) => path)).toEqual([['properties', 'to', '$ref']]);
});

test('a legacy code page is read, and said to be a guess', async () => {
  const { contract, losses } = await importContract(
    Buffer.from("CREATE TABLE t (a text DEFAULT '\x80 \xe4')", 'latin1'),
  );
  expect(createModel(contract).parse({})).toEqual({ a: '€ ä' });
  expect(losses[0]?.msg).toContain('Windows-1252');
});

test('broken YAML or JSON is refused at its line', async () => {
  const refusal = await importContract('{\n "type": "object",\n "properties": {,}\n}').catch((error) => error);
  expect(refusal).toBeInstanceOf(ContractError);
  expect(refusal.problems[0].line).toBe(3);
});

test.each([
  ['', undefined, 'is empty'],
  ['Dear colleague', undefined, 'no format that can be imported'],
  ['[{"id": 1}]', undefined, 'draft a contract from it'],
  ['{"type": "object", "properties": {"a": {"type": "strng"}}}', undefined, 'schema.properties.a.type'],
  ['{"type": "object"}', 'odcs', 'has no apiVersion'],
  ['{}', 'protobuf', 'Choose from'],
])('%j as %s is refused with the cause', async (text, format, message) => {
  await expect(importContract(text, format)).rejects.toThrow(message);
});

describe.skipIf(!hasCorpora())("with PyCharter's book", () => {
  test('its separate files, in any order and under any names, make the whole contract', async () => {
    const read = (name: string) => readFileSync(corpusPath('pycharter/book', name), 'utf8');
    const parts = ['validation_rules', 'metadata', 'schema', 'coercion_rules'].map((part, index) => ({
      name: `${index}.json`,
      content: read(`book_${part}.json`),
    }));
    const { contract, format } = await importContract(parts);
    const whole = parseContract(read('book_contract.yaml'));
    expect([format, contract.ownership, contract.governanceRules]).toEqual([
      'pycharter',
      whole.ownership,
      whole.governanceRules,
    ]);
    const book = {
      isbn: 1234567890,
      title: 'T',
      author: { name: 'A' },
      price: '9.5',
      pages: '320',
      published_date: '2024-01-15T00:00:00Z',
    };
    expect(createModel(contract).parse(book)).toEqual(createModel(whole).parse(book));
    expect(createModel(contract).validate({ ...book, isbn: 123 }).ok).toBe(false);
  });
});
