import { expect, test } from 'vitest';
import { Logic } from './logic.ts';

test('a conjunction is one object whatever the order, nesting and repeats of its parts', () => {
  const logic = new Logic();
  const [low, high, even] = [logic.above(1, true), logic.not(logic.above(9, true)), logic.multiple(2)];
  expect(logic.all([even, logic.all([high, low]), low])).toBe(logic.all([low, high, even]));
  expect(logic.all([logic.all([low, even]), logic.not(even)])).toBe(logic.never);
});

test('conjunctions stay apart when there are so many that their hashes meet', () => {
  const logic = new Logic();
  const limits = Array.from({ length: 600 }, (_, limit) => logic.above(limit, true));
  const pairs = limits.flatMap((left, index) => limits.slice(0, index).map((right) => [left, right]));
  const made = pairs.map((pair) => logic.all(pair));
  expect(new Set(made).size).toBe(pairs.length);
  expect(pairs.every((pair, index) => logic.all(pair.toReversed()) === made[index])).toBe(true);
});
