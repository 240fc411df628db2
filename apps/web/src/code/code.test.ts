import fc from 'fast-check';
import { expect, it } from 'vitest';
import { changedRange } from './changed-range.ts';
import { countComments } from './comments.ts';

it('finds a splice that gives the new text and never cuts a line end or an emoji', () => {
  const text = fc.array(fc.constantFrom('a', 'b', '\r\n', '\n', '😀', '😁')).map((parts) => parts.join(''));
  fc.assert(
    fc.property(text, text, (before, after) => {
      const { start, end, text: inserted } = changedRange(before, after);
      expect(before.slice(0, start) + inserted + before.slice(end)).toBe(after);
      expect(inserted.isWellFormed() && !inserted.endsWith('\r')).toBe(true);
    }),
    { seed: 1 },
  );
});

it('replaces only what differs', () => {
  expect(changedRange('a: 1\nb: 2\n', 'a: 1\nb: 30\n')).toEqual({ start: 8, end: 9, text: '30' });
});

it('counts comments, and not a # or // inside a value', () => {
  expect(countComments('# one\na: "#/x" # two\nb: |\n  # text\nc: d#e\n')).toBe(2);
  expect(countComments('{ "a": "http://x" /* one */ }')).toBe(1);
});
