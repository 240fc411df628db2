import { expect, test } from 'vitest';
import { ColumnProfiler } from './column-profile.ts';

function profileOf(values: readonly (string | number)[], secret = false) {
  const profiler = new ColumnProfiler(secret);
  for (const value of values) profiler.add(String(value), value);
  return profiler.profile();
}

test('numbers get their exact range and even bins', () => {
  const { bars, ...rest } = profileOf([...Array.from({ length: 32 }, (_, index) => index + 1), '']);
  expect(rest).toMatchObject({ filled: 32, distinct: 32, range: ['1', '32'], measure: 'values' });
  expect(bars.map(({ share }) => share)).toEqual(Array(16).fill(2 / 32));
});

test('the histogram of a long sorted column covers all of it, and distinct values are capped', () => {
  const { bars, distinct, distinctIsCapped } = profileOf(Array.from({ length: 160_000 }, (_, index) => index));
  expect([distinct, distinctIsCapped]).toEqual([10_000, true]);
  for (const { share } of bars) expect(Math.abs(share - 1 / 16)).toBeLessThan(0.02);
});

test('dates get a range of days, and repeated words their shares', () => {
  expect(profileOf(['2025-03-04T10:00:00Z', '2024-01-31']).range).toEqual(['2024-01-31', '2025-03-04']);
  expect(profileOf(['b', 'a', 'a', 'a']).bars).toEqual([
    { label: 'a', share: 0.75 },
    { label: 'b', share: 0.25 },
  ]);
});

test('a secret shows only how much is filled', () => {
  expect(profileOf([1234, 9876], true)).toEqual({ filled: 2, distinct: 0, distinctIsCapped: false, bars: [] });
});
