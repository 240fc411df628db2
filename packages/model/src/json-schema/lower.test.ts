import { Ajv2020 } from 'ajv/dist/2020.js';
import { describe, expect, it } from 'vitest';
import { hasCorpora } from '../../../../testing/corpora.ts';
import { fromObject, lowerToJsonSchema, parseContract } from '../index.ts';
import { suiteDrafts, suiteGroups, suiteRemotes } from '../testing/corpus.ts';
import { object } from '../testing/engines.ts';

const $schema = 'https://json-schema.org/draft/2020-12/schema';
const lower = (schema: object, mode?: 'output') => lowerToJsonSchema(parseContract(schema), { mode });

function expectSameVerdicts(schema: object, records: unknown[], verdicts: boolean[]) {
  const model = fromObject(schema);
  const peer = new Ajv2020({ strict: false }).compile(model.toJsonSchema());
  expect(records.map((record) => model.validate(record).ok)).toEqual(verdicts);
  expect(records.map((record) => peer(record))).toEqual(verdicts);
}

describe('lowering to JSON Schema', () => {
  it('gives a plain schema back as it was written, unknown keywords included', () => {
    const schema = {
      title: 'T',
      'x-owner': 'sales',
      type: 'object',
      properties: { a: { $ref: '#/$defs/a~1b%20c' }, b: { $ref: '#' } },
      $defs: { 'a/b c': { type: 'string' } },
    };
    expect(JSON.stringify(lower(schema))).toBe(JSON.stringify({ schema: { $schema, ...schema }, losses: [] }));
  });

  it('levels an older draft and bundles other files', () => {
    const old = {
      $schema: 'http://json-schema.org/draft-04/schema#',
      items: [{ $ref: 'money.yaml' }],
      additionalItems: false,
    };
    const contract = parseContract(old, { schemas: { 'money.yaml': '{ minimum: 0, exclusiveMinimum: true }' } });
    expect(lowerToJsonSchema(contract).schema).toEqual({
      $schema,
      prefixItems: [{ $ref: '#/$defs/money' }],
      items: false,
      $defs: { money: { exclusiveMinimum: 0 } },
    });
  });

  it('says rules in standard keywords, and lists what it cannot say', () => {
    const validations = { min_length: { threshold: 2 }, max_length: { threshold: 9 }, is_past: null };
    const { schema, losses } = lower(
      object(
        { a: { type: 'string', minLength: 1, maxLength: 5, coercion: 'coerce_to_string', validations } },
        { 'x-checks': [{ rule: 'a != ""' }] },
      ),
    );
    expect(schema).toEqual({ $schema, ...object({ a: { type: 'string', minLength: 2, maxLength: 5 } }) });
    expect(losses.map(({ path }) => path.join('.')).sort()).toEqual([
      'properties.a.coercion',
      'properties.a.validations.is_past',
      'x-checks.0',
    ]);
  });

  it('accepts each alias of a required field', () => {
    const schema = object(
      { a: { type: 'string', 'x-aliases': ['b'] } },
      { required: ['a'], additionalProperties: false },
    );
    expectSameVerdicts(schema, [{ a: '' }, { b: '' }, { b: 1 }, {}], [true, true, false, false]);
  });

  it('closes a model that forbids extras, but not the base that it extends', () => {
    const Base = object({ a: {} });
    const schema = object(
      { base: { $ref: '#/$defs/Base' }, more: object({ b: {} }, { allOf: [{ $ref: '#/$defs/Base' }] }) },
      { 'x-config': { extra: 'forbid' }, $defs: { Base } },
    );
    expectSameVerdicts(
      schema,
      [{ more: { a: 1, b: 1 } }, { more: { c: 1 } }, { base: { b: 1 } }, { x: 1 }],
      [true, false, false, false],
    );
  });

  it('keeps a required name that no field declares open in a closed object', () => {
    const schema = object({ a: {} }, { required: ['b'], 'x-config': { extra: 'forbid' } });
    expectSameVerdicts(schema, [{ b: 1 }, { b: 1, c: 1 }], [true, false]);
  });

  it('describes the output: defaults and computed fields in, excluded ones out', () => {
    const fields = {
      count: { type: 'integer', default: 1 },
      note: { type: 'string', default: null },
      cost: { type: 'number', 'x-exclude': true },
      double: { type: 'integer', 'x-computed': 'count * 2' },
      half: { type: 'number', 'x-computed': 'cost / 2' },
    };
    const model = fromObject(object(fields, { 'x-config': { extra: 'ignore' } }));
    const output = model.toJsonSchema({ mode: 'output' });
    expect(Object.keys(model.toJsonSchema().properties as object)).toEqual(['count', 'note', 'cost']);
    expect(output).toMatchObject({
      required: ['count', 'note', 'double'],
      properties: { double: { readOnly: true } },
      additionalProperties: false,
    });
    const peer = new Ajv2020().compile(output);
    expect([{}, { cost: 3, other: 1 }].map((record) => peer(model.dump(model.parse(record))))).toEqual([true, true]);
  });

  it.skipIf(!hasCorpora()).each(suiteDrafts)('keeps every verdict of the official suite for %s', (folder, dialect) => {
    const options = { dialect, schemas: suiteRemotes(), formats: 'annotate' } as const;
    const wrong = suiteGroups(folder).flatMap(({ schema, description, tests }) => {
      const lowered = fromObject(fromObject(schema, options).toJsonSchema(), { formats: 'annotate' });
      return tests
        .filter(({ data, valid }) => lowered.validate(data).ok !== valid)
        .map((test) => `${description}: ${test.description}`);
    });
    expect(wrong).toEqual([]);
  });
});
