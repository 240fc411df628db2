import fc from 'fast-check';
import { expect, test } from 'vitest';
import { exampleOptionsOf, fromObject, Refusal } from '../index.ts';
import { coercions, registerCoercion, registerValidation, validations } from './registry.ts';
import { Lossy } from './rule.ts';
import { coerced } from './testing/try-rule.ts';

const scope = { fieldName: undefined, data: undefined, context: undefined };
const site = { shape: undefined, parent: undefined };
const values = fc.oneof(
  fc.anything({ withBigInt: true, withDate: true, withMap: true, withNullPrototype: true }),
  fc.stringMatching(/^[-+ 0-9.,:eTZ/]{0,24}$/),
);

test('no built-in rule throws, whatever it is given', () => {
  const rules = [...coercions(), ...validations()].filter((rule) => !rule.registered);
  const built = rules.map((rule) => rule.build(exampleOptionsOf(rule), site));
  fc.assert(
    fc.property(values, (value) => void built.map((run) => run(value, scope))),
    { seed: 3, numRuns: 1500 },
  );
});

test('what a coerce_to_ rule gives passes it again unchanged', () => {
  const built = coercions()
    .filter(({ name }) => name.startsWith('coerce_'))
    .map((rule) => rule.build({}, site));
  fc.assert(
    fc.property(values, (value) => {
      for (const run of built) {
        const result = run(value, scope);
        const cleaned = result instanceof Lossy ? result.value : result;
        if (!(cleaned instanceof Refusal)) expect(run(cleaned, scope)).toEqual(cleaned);
      }
    }),
    { seed: 4, numRuns: 1000 },
  );
});

test('a registered coercion gets its options, and refuses by throwing', () => {
  registerCoercion('times', (value, { factor }) => {
    if (typeof value !== 'number') throw new Error('Not a number.');
    return value * Number(factor);
  });
  expect(coerced({ name: 'times', factor: 3 }, 2)).toEqual({ value: 6 });
  expect(coerced({ name: 'times', factor: 3 }, 'x')).toEqual({ error: 'times' });
});

test('a registered validation sees its field, its siblings and the context', () => {
  registerValidation(
    'report',
    ({ tag }) =>
      (value, { fieldName, data, context }) =>
        [tag, value, fieldName, data?.a, context].join(),
  );
  const model = fromObject({ properties: { a: { type: 'integer' }, b: { validations: { report: { tag: 't' } } } } });
  expect(model.parse({ a: 1, b: 2 }, { context: 'c' })).toEqual({ a: 1, b: 't,2,b,1,c' });
});

test('an asynchronous rule is refused rather than taken for a pass', () => {
  registerCoercion('later', () => Promise.reject(new Error('No.')));
  expect(coerced('later', 1)).toEqual({ error: 'later' });
});

test('a built-in name cannot be taken', () => {
  expect(() => registerCoercion('coerce_to_integer', Number)).toThrow('built-in');
});
