import { readFileSync } from 'node:fs';
import { fromObject, fromText } from '@covenant/model';
import { expect, test } from 'vitest';
import { noHurry, record } from '../testing/compare.ts';
import { generateSamples } from './generate-samples.ts';
import { runSamples } from './run-samples.ts';

test.each(['orders', 'invoices', 'sensor-readings'])(
  'the records made for the %s example behave as they say',
  (name) => {
    const model = fromText(
      readFileSync(new URL(`../../../../examples/${name}.contract.yaml`, import.meta.url), 'utf8'),
    );
    const samples = generateSamples(model, { count: 5, ...noHurry });
    expect(samples.filter(({ valid }) => valid)).toHaveLength(5);
    expect(samples.filter(({ valid, data }) => model.validate(data).ok !== valid)).toEqual([]);
  },
);

test('each rule gets a record that fails it and nothing else', () => {
  const day = { type: 'string', format: 'date' };
  const fields = {
    sku: { type: 'string', pattern: '^[A-Z]{3}$' },
    quantity: { type: 'integer', minimum: 1, validations: { less_than_or_equal_to: { threshold: 9 } } },
    status: { enum: ['new', 'paid'] },
    from: day,
    to: day,
  };
  const model = fromObject(
    record(fields, {
      required: ['sku'],
      additionalProperties: false,
      'x-checks': [{ rule: 'to > from', field: 'to' }],
    }),
  );
  const failures = generateSamples(model, { count: 0, ...noHurry }).map(({ data }) => {
    const result = model.validate(data);
    return result.ok ? 'none' : result.errors.map(({ loc, type }) => `${loc} ${type}`).join();
  });
  expect(failures.filter((failure) => failure.includes(','))).toEqual([]);
  expect(failures).toEqual(
    expect.arrayContaining([
      'sku missing',
      'sku string_pattern_mismatch',
      'quantity greater_than_equal',
      'quantity less_than_or_equal_to',
      'status enum',
      'to check_failed',
      'extra extra_forbidden',
    ]),
  );
});

test('values suit the names of their fields, and the contract’s own examples come first', () => {
  const text = { type: 'string' };
  const [first] = generateSamples(
    record({ email: text, city: { ...text, examples: ['Bergen'] }, price: { type: 'number' } }),
    noHurry,
  );
  expect(first?.data).toEqual({ email: 'name@example.com', city: 'Bergen', price: 19.99 });
});

test('keys differ from record to record, and a seed decides the rest', () => {
  const contract = record({ id: { type: 'integer' }, note: { type: 'string' } }, { 'x-primary-key': ['id'] });
  const made = (seed: number) =>
    generateSamples(contract, { count: 8, invalid: false, seed, ...noHurry }).map(({ data }) => data as { id: number });
  expect(new Set(made(0).map(({ id }) => id)).size).toBe(8);
  expect(made(1)).toEqual(made(1));
  expect(made(1)).not.toEqual(made(0));
});

test('recursion ends, and a contract that nothing can meet gives nothing', () => {
  expect(generateSamples(record({ boss: { $ref: '#' } }), noHurry)[0]?.valid).toBe(true);
  expect(generateSamples(record({ boss: { $ref: '#' } }, { required: ['boss'] }), noHurry)).toEqual([]);
});

test('the contract’s own samples are run, and a failure says why', () => {
  const samples = [
    { name: 'right', valid: true, data: { a: 1 } },
    { name: 'wrong', valid: true, data: {} },
    { name: 'too kind', valid: false, data: { a: 1 } },
  ];
  expect(runSamples(fromObject({ schema: record({ a: {} }, { required: ['a'] }), samples }))).toMatchObject([
    { passed: true },
    { passed: false, msg: expect.stringMatching(/^a: /) },
    { passed: false, msg: 'It should fail, but it passes.' },
  ]);
});
