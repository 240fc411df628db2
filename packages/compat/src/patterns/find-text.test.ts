import { expect, test } from 'vitest';
import { Deadline } from '../deadline.ts';
import { findText } from './find-text.ts';

const patterns = [
  '^a',
  'b$',
  '^$',
  '^a*$',
  'ab|^b',
  '^(?!a)',
  '^(?=.*b)a',
  '^.{2}$',
  '\\bb',
  '(?<=a)b',
  '(a)\\1',
  '^[^a]',
  '^\\S+$',
  'a$|^\\n',
  '^\\-?a',
  '^[\\w-.]*$',
  '😀',
];
const letters = ['a', 'b', '\n', '😀'];
const texts = [0, 1, 2].reduce((all) => ['', ...all.flatMap((text) => letters.map((letter) => text + letter))], ['']);

function matches(pattern: string, text: string): boolean {
  try {
    return new RegExp(pattern, 'u').test(text);
  } catch {
    return new RegExp(pattern).test(text);
  }
}

test('says that no text exists only where trying every short text finds none', () => {
  let proofs = 0;
  for (const wanted of patterns) {
    for (const avoided of patterns) {
      const found = findText(
        { matching: [wanted], avoiding: [avoided], excluded: [], least: 0, most: 3 },
        new Deadline(120_000),
      );
      if (found !== 'none') continue;
      proofs++;
      expect(
        texts.filter((text) => matches(wanted, text) && !matches(avoided, text)),
        `${wanted} without ${avoided}`,
      ).toEqual([]);
    }
  }
  expect(proofs).toBeGreaterThan(patterns.length);
});
