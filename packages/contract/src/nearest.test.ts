import { expect, it } from 'vitest';
import { nearest } from './nearest.ts';

it.each([
  ['colr', 'color'],
  ['tpye', 'type'],
  ['minlength', 'minLength'],
  ['XL', undefined],
  ['lost', undefined],
])('takes %s for %s', (typed, meant) => {
  expect(nearest(typed, ['color', 'type', 'minLength', 'maxLength', 'L', 'paid'])).toBe(meant);
});
