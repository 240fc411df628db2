import { RegExpParser } from '@eslint-community/regexpp';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { outcomeOf } from '../rules/testing/try-rule.ts';
import { BoundedSearch } from './bounded.ts';
import { linearTest } from './linear.ts';
import { compilePattern, patternProblem } from './pattern.ts';
import { programOf } from './program.ts';

const hostile = `${'a'.repeat(40)}!`;

test.each([
  '^(a+)+$',
  '^(?=a)(a+)+$',
  '^(a|a)*$',
  '^(a|aa)+(?<!b)$',
  '^(?:a?){40}a{40}$',
  '^(?=(a*)*$)',
  '^(\\w+\\s?)*$',
  '^(?:(?:|)a)*$',
])('%s gives its answer on 40 letters and a mark', (source) => {
  expect(compilePattern(source).test(hostile)).toBe(false);
  expect(compilePattern(source).test('a'.repeat(40))).toBe(true);
});

test('a back-reference that blows up is a time-out, not a hang or a verdict', () => {
  const pattern = '^(a+)+\\1$';
  expect(outcomeOf({ pattern }, hostile)).toEqual({ error: 'pattern_timeout' });
  expect(outcomeOf({ validations: { matches_regex: { pattern } } }, hostile)).toEqual({ error: 'pattern_timeout' });
});

test('a pattern that is quadratic natively copes with a long text', () => {
  expect(compilePattern('\\s+$').test(`${' '.repeat(300_000)}x`)).toBe(false);
});

test.each(['^[A-Z]{3}-[0-9]{5}$', '^[a-z0-9]+(-[a-z0-9]+)*$', '^\\d+(\\.\\d+)?$', 'abc'])(
  '%s runs natively',
  (source) => {
    expect(compilePattern(source).native).toBeInstanceOf(RegExp);
  },
);

test('a pattern that is legal only without the Unicode flag keeps that meaning', () => {
  const pattern = compilePattern('^[\\w-.]+\\@x$');
  expect([pattern.unicode, pattern.test('a-.@x')]).toEqual([false, true]);
  expect(patternProblem('(a')).toBe('unterminated group');
});

const { pattern: patterns } = fc.letrec<{ pattern: string; piece: string }>((tie) => ({
  pattern: fc
    .array(
      fc.array(tie('piece'), { maxLength: 3 }).map((pieces) => pieces.join('')),
      { minLength: 1, maxLength: 2 },
    )
    .map((each) => each.join('|')),
  piece: fc.oneof(
    { maxDepth: 3 },
    fc
      .tuple(
        fc.constantFrom('a', 'b', '.', '\\s', '\\W', '[^a]', '[^\\S]', '[]', '😀'),
        fc.constantFrom('', '', '*', '+?', '?', '{1,2}'),
      )
      .map((parts) => parts.join('')),
    fc.constantFrom('^', '$', '\\b', '\\1'),
    fc
      .tuple(fc.constantFrom('(', '(?:'), tie('pattern'), fc.constantFrom(')', ')*', ')+', ')??', '){2}'))
      .map((parts) => parts.join('')),
    fc.tuple(fc.constantFrom('(?=', '(?!', '(?<=', '(?<!'), tie('pattern')).map((parts) => `${parts.join('')})`),
  ),
}));
const texts = fc.string({ unit: fc.constantFrom('a', 'a', 'b', '\n', '\u00a0', 'é'), maxLength: 6 });

test('both guarded engines agree with the native one', () => {
  fc.assert(
    fc.property(patterns, texts, (source, text) => {
      fc.pre(!source.includes('\\1') || /\((?!\?)/.test(source));
      const tree = new RegExpParser().parsePattern(source, 0, source.length, { unicode: true });
      const native = [...text.matchAll(new RegExp(source, 'gu'))];
      const ours = [...new BoundedSearch(source, programOf(tree, 'u')!, text).matches()];
      expect(linearTest(tree, false)?.(text) ?? native.length > 0).toBe(native.length > 0);
      expect(ours.map(({ start, end, groups }) => [text.slice(start, end), ...groups])).toEqual(
        native.map((match) => [...match]),
      );
    }),
    { seed: 5, numRuns: 3000 },
  );
});

test('replacement markers mean the same off the native path', () => {
  const source = '(?<first>a+)+(b)?';
  const replacement = "[$1|$2|$3|$<first>|$&|$$|$`|$'|$10]";
  expect(compilePattern(source).native).toBeUndefined();
  expect(compilePattern(source).replaceAll('xaab-a', replacement)).toBe(
    'xaab-a'.replace(new RegExp(source, 'g'), replacement),
  );
});
