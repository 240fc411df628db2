import { createModel, parseContract } from '@covenant/model';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { exportContract, importContract } from '../index.ts';
import { openApiFaults } from '../testing/peers.ts';

async function verdicts(document: object, values: unknown[]) {
  const model = createModel((await importContract(JSON.stringify(document))).contract);
  return values.map((value) => model.validate(value).ok);
}

const api = (openapi: string, schemas: object) => ({
  openapi,
  info: { title: 'Pets', version: '1.2.0' },
  components: { schemas },
});
const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });

test('the root and each definition are components that refer to each other', async () => {
  const contract = parseContract({
    title: 'Staff',
    properties: { boss: { $ref: '#' }, desk: { $ref: '#/$defs/desk no' } },
    $defs: { 'desk no': { type: 'integer' } },
  });
  const { text } = await exportContract(contract, 'openapi', { name: 'Person' });
  expect(await openApiFaults(text)).toEqual([]);
  expect(parse(text).components.schemas).toEqual({
    Person: { title: 'Staff', properties: { boss: ref('Person'), desk: ref('DeskNo') } },
    DeskNo: { type: 'integer' },
  });
});

test('3.0 has nullable, exclusive bounds as flags, and ignores what stands beside a reference', async () => {
  const properties = {
    tag: { type: 'string', enum: ['a'], nullable: true },
    age: { type: 'integer', minimum: 0, exclusiveMinimum: true },
    id: { ...ref('Id'), maximum: 1 },
  };
  const document = api('3.0.3', { Id: { type: 'integer' }, Pet: { type: 'object', properties } });
  expect(await verdicts(document, [{ tag: null, age: 1, id: 5 }, { age: 0 }, { age: null }, { id: 'x' }])).toEqual([
    true,
    false,
    false,
    false,
  ]);
});

test('3.1 is JSON Schema, where nullable means nothing', async () => {
  const document = api('3.1.0', {
    Pet: { type: 'object', properties: { a: { type: 'string', nullable: true }, b: { type: ['string', 'null'] } } },
  });
  expect(await verdicts(document, [{ a: null }, { b: null }])).toEqual([false, true]);
});

test('a discriminator picks a branch by its mapping, or else by its name', async () => {
  const animal = (name: string) => ({ type: 'object', required: [name], properties: { kind: { type: 'string' } } });
  const Pet = {
    oneOf: [ref('Cat'), ref('Dog')],
    discriminator: { propertyName: 'kind', mapping: { cat: ref('Cat').$ref } },
  };
  const values = [
    { kind: 'cat', lives: 9, breed: 'x' },
    { kind: 'Dog', breed: 'x' },
    { kind: 'cat', breed: 'x' },
  ];
  expect(await verdicts(api('3.0.0', { Pet, Cat: animal('lives'), Dog: animal('breed') }), values)).toEqual([
    true,
    true,
    false,
  ]);
});

test('a reference to another file is a loss, and the rest is imported', async () => {
  const { contract, losses } = await importContract(
    JSON.stringify(api('3.1.0', { Pet: { properties: { owner: { $ref: 'people.yaml#/Person' } } } })),
  );
  expect(losses.map(({ path }) => path.join('/'))).toEqual(['components/schemas/Pet/properties/owner/$ref']);
  expect(contract.version).toBe('1.2.0');
});

test('without components, the bodies of the operations are the models', async () => {
  const requestBody = { content: { 'application/json': { schema: { type: 'object', required: ['name'] } } } };
  expect(
    await verdicts({ openapi: '3.1.0', paths: { '/pets': { post: { requestBody } } } }, [{ name: 'x' }, {}]),
  ).toEqual([true, false]);
});

test('the root is what the operations send, and a version keeps its zero', async () => {
  const { contract } = await importContract(`openapi: 3.0.3
info: { title: Pets, version: 1.10 }
paths: { /pets: { get: { responses: { 200: { content: { application/json: { schema: { items: { $ref: "#/components/schemas/Pet" } } } } } } } } }
components: { schemas: { Error: { properties: {} }, Pet: { properties: {} } } }`);
  expect(contract).toMatchObject({ version: '1.10', schema: { $ref: '#/$defs/Pet' } });
});

test('a keyword that is written wrongly is a loss, and does not bar the rest', async () => {
  const name = { type: 'string', required: true, pattern: '(?i)a', maxLength: 2 };
  const { contract, losses } = await importContract(JSON.stringify(api('3.0.0', { Pet: { properties: { name } } })));
  expect(losses.map(({ path }) => path.at(-1))).toEqual(['required', 'pattern']);
  expect(createModel(contract).validate({ name: 'Rex' }).ok).toBe(false);
});

test('a note that holds a $ref is left out and listed, as a parser would follow it', async () => {
  const contract = parseContract({ type: 'object', 'x-see': [{ $ref: '#/definitions/gone' }], 'x-team': 'sales' });
  const { text, losses } = await exportContract(contract, 'openapi');
  expect(await openApiFaults(String(text))).toEqual([]);
  expect(text).toContain('x-team: sales');
  expect(losses.map(({ msg }) => msg)).toEqual([expect.stringContaining('x-see')]);
});
