import type { JsonValue } from '@covenant/contract';
import { parseContract } from '@covenant/model';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { disagreements, hasPydantic, runExports, validators } from '../testing/run-exports.ts';

const names = fc.constantFrom('a', 'b', 'c');
const scalars = fc.constantFrom<JsonValue>(null, true, 0, 1, 2.5, '', 'x', 'Abc', ' 2 ', '2025-01-02');
const { data } = fc.letrec<{ data: JsonValue }>((tie) => ({
  data: fc.oneof({ maxDepth: 2 }, scalars, fc.array(tie('data'), { maxLength: 2 }), fc.dictionary(names, tie('data'))),
}));

const leaves = fc.constantFrom<object>(
  { type: 'string', minLength: 1 },
  { type: ['number', 'null'], maximum: 2 },
  { enum: ['x', 1, null] },
  { type: 'string', format: 'date' },
  { type: 'integer', coercion: 'coerce_to_integer' },
  { validations: { min_length: { threshold: 2 } } },
  { default: 'x' },
  { 'x-aliases': ['c'] },
);
const { object } = fc.letrec<{ schema: object; object: object }>((tie) => {
  const schema = tie('schema');
  const pair = fc.tuple(schema, schema);
  const applicators = [
    { anyOf: pair },
    { oneOf: pair },
    { allOf: pair },
    { not: schema },
    { items: schema },
    { additionalProperties: schema },
    { if: schema, then: schema },
  ];
  return {
    object: fc.record({
      properties: fc.dictionary(names, schema, { minKeys: 1 }),
      required: fc.uniqueArray(names, { maxLength: 1 }),
    }),
    schema: fc.oneof(
      { maxDepth: 2 },
      { arbitrary: leaves, weight: 10 },
      { arbitrary: tie('object'), weight: 3 },
      ...applicators.map((each) => fc.record(each)),
    ),
  };
});

test.for(validators)('%s agrees with the model on random contracts, or lists a loss', async (target, { skip }) => {
  if (target === 'pydantic' && !hasPydantic()) skip();
  const inputs = JSON.parse(JSON.stringify(fc.sample(fc.dictionary(names, data), { seed: 1, numRuns: 40 })));
  const trials = fc
    .sample(object, { seed: 1, numRuns: 60 })
    .map((schema) => JSON.stringify(schema))
    .map((name) => ({ name, contract: parseContract(name), inputs }));
  const outcomes = await runExports(target, trials);
  const faithful = outcomes.filter(({ losses, verdicts }) => losses.length === 0 || typeof verdicts === 'string');
  expect(faithful.length).toBeGreaterThan(trials.length / 2);
  expect(faithful.flatMap((outcome) => disagreements(target, outcome))).toEqual([]);
});
