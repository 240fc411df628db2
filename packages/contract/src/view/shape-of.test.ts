import { describe, expect, it } from 'vitest';
import { readContract, viewOf } from '../document/read-contract.ts';
import { generateAlias, inputNamesOf } from './field-names.ts';
import { shapeOf } from './shape-of.ts';

const shapeFor = (schema) => shapeOf(viewOf(readContract(schema)).root);

describe('a shape', () => {
  it.each([
    [{ anyOf: [{ type: 'integer' }, { type: 'null' }] }, 'integer', true],
    [{ type: ['string', 'null'] }, 'string', true],
    [{ type: ['string', 'null'], enum: ['a'] }, 'string', false],
    [{ enum: [1, 2.5] }, 'number', false],
    [{ allOf: [{ type: 'number' }, { type: 'integer' }] }, 'integer', false],
    [{ type: ['string', 'integer'] }, 'mixed', false],
    [{ oneOf: [{ type: 'object' }, { type: 'object', required: ['a'] }] }, 'union', false],
    [{ properties: {} }, 'object', true],
    [{ type: 'null' }, 'null', true],
    [{}, 'any', true],
    [false, 'never', false],
  ])('of %j is %s', (schema, kind, nullable) => {
    expect(shapeFor(schema)).toMatchObject({ kind, nullable });
  });

  it('has inherited fields first, with the tightest limits and the overriding description', () => {
    const base = { required: ['id'], properties: { id: { minimum: 1, maximum: 9, description: 'base' } } };
    const { fields } = shapeFor({
      allOf: [base],
      properties: { name: {}, id: { minimum: 0, maximum: 5, description: 'own' } },
    });
    expect(fields.map(({ name, required }) => [name, required])).toEqual([
      ['id', true],
      ['name', false],
    ]);
    expect(fields[0].shape).toMatchObject({ minimum: 1, maximum: 5, description: 'own' });
  });

  it('folds a union of constants into choices', () => {
    expect(shapeFor({ oneOf: [{ const: 'a' }, { enum: ['b', 'c'] }, { type: 'null' }] })).toMatchObject({
      choices: ['a', 'b', 'c'],
      unions: [],
      nullable: true,
    });
  });

  it('finds the field that tells branches apart', () => {
    const branch = (kind) => ({ properties: { same: { const: 1 }, kind: { const: kind } } });
    expect(shapeFor({ oneOf: [branch('van'), branch('bus')] }).unions[0].discriminator).toBe('kind');
  });

  it('meets itself again where the schema recurses', () => {
    const boss = shapeFor({ properties: { boss: { $ref: '#' } } }).fields[0].shape;
    expect(boss.fields[0].shape).toBe(boss);
  });

  it('closes groups under extra: forbid, but leaves free-form objects and maps open', () => {
    const shape = shapeFor({
      'x-config': { extra: 'forbid' },
      properties: { free: { type: 'object' }, map: { additionalProperties: { type: 'string' } } },
    });
    expect([shape, ...shape.fields.map((field) => field.shape)].map(({ extra }) => extra)).toEqual([
      'forbid',
      'allow',
      'allow',
    ]);
  });
});

describe('field names', () => {
  // The expected names are those of pydantic.alias_generators.
  it.each([
    ['order_id', 'orderId', 'OrderId', 'order_id'],
    ['line_2_total', 'line2Total', 'Line2Total', 'line_2_total'],
    ['_private_id', '_privateId', '_PrivateId', '_private_id'],
    ['orderID', 'orderID', 'Orderid', 'order_id'],
    ['HTTPStatus2', 'httpstatus2', 'Httpstatus2', 'http_status_2'],
  ])('of %s are generated as in Pydantic', (name, ...expected) => {
    expect(['camel', 'pascal', 'snake'].map((style) => generateAlias(name, style))).toEqual(expected);
  });

  it('are tried aliases first, and by name unless populate_by_name is off', () => {
    const namesUnder = (config) =>
      inputNamesOf(shapeFor({ 'x-config': config, properties: { a: { 'x-aliases': ['b', ['c', 0]] } } }).fields[0]);
    expect(namesUnder({})).toEqual([['b'], ['c', 0], ['a']]);
    expect(namesUnder({ populate_by_name: false })).toEqual([['b'], ['c', 0]]);
  });
});
