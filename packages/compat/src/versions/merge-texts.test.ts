import { parseDocument } from '@covenant/contract';
import { expect, test } from 'vitest';
import { Draw } from '../testing/draw.ts';
import { mergeTexts } from './merge-texts.ts';

const base = `required: [a]
properties:
  a: { type: string } # First.
  b: { type: integer }
`;

test('edits to neighbouring lines merge', () => {
  const [mine, theirs] = [base.replace('string', 'number'), base.replace('integer', 'boolean')];
  expect(mergeTexts(base, mine, theirs)).toEqual({ text: mine.replace('integer', 'boolean'), conflicts: 0 });
});

test('two new fields at the end are both kept, with their comments', () => {
  const [mine, theirs] = ['  c: {} # Mine.\n', '  d: {} # Theirs.\n'];
  expect(mergeTexts(base, base + mine, base + theirs)).toEqual({ text: base + theirs + mine, conflicts: 0 });
});

test('edits to different keys of one line merge, and so do additions to one list', () => {
  const mine = base.replace('[a]', '[a, b]').replace('integer', 'integer, minimum: 1');
  const theirs = base.replace('[a]', '[a, c]').replace('integer', 'integer, maximum: 9');
  const { text, conflicts } = mergeTexts(base, mine, theirs);
  expect(conflicts).toBe(0);
  expect(parseDocument(text).value).toMatchObject({
    required: ['a', 'b', 'c'],
    properties: { b: { minimum: 1, maximum: 9 } },
  });
});

test('two new fields in JSON get their comma', () => {
  const json = (properties: object) => JSON.stringify({ properties }, null, 2);
  const { text } = mergeTexts(json({ a: true }), json({ a: true, b: true }), json({ a: true, c: true }));
  expect(JSON.parse(text)).toEqual({ properties: { a: true, b: true, c: true } });
});

test('edits to one value leave both texts between markers', () => {
  const { text, conflicts } = mergeTexts(base, base.replace('integer', 'number'), base.replace('integer', 'boolean'));
  expect(conflicts).toBe(1);
  expect(text).toContain('<<<<<<< yours\n  b: { type: number }\n=======\n  b: { type: boolean }\n>>>>>>> theirs');
});

test.each([
  ['one name added in two places', base.replace('  a:', '  c: { const: 1 }\n  a:'), `${base}  c: { const: 2 }\n`],
  ['a field edited by one and removed by the other', base.replace('integer', 'number'), base.replace(/ {2}b:.*\n/, '')],
])('%s is a conflict', (_, mine, theirs) => {
  expect(mergeTexts(base, mine, theirs).conflicts).toBeGreaterThan(0);
});

test('the result has my line ends', () => {
  const mine = base.replace('string', 'number').replaceAll('\n', '\r\n');
  expect(mergeTexts(base, mine, base.replace('integer', 'boolean')).text).toBe(mine.replace('integer', 'boolean'));
});

test('no word that either of them wrote is ever lost', () => {
  const draw = new Draw(6);
  function edited(side: string): string {
    const lines = base.trimEnd().split('\n');
    for (let edit = 0; edit < 2; edit++) {
      const [at, word] = [2 + draw.below(lines.length - 2), `${side}${edit}`];
      const line = lines[at] ?? '';
      const options = [
        [],
        [line, `  ${word}: {}`],
        [`  # ${word}`, line],
        [`${line} # ${word}`],
        [line.replace('{ ', `{ ${word}: 1, `)],
      ];
      lines.splice(at, 1, ...draw.of(options));
    }
    return `${lines.join('\n')}\n`;
  }
  for (let trial = 0; trial < 300; trial++) {
    const [mine, theirs] = [edited('mine'), edited('theirs')];
    const { text } = mergeTexts(base, mine, theirs);
    for (const word of (mine + theirs).match(/(mine|theirs)\d/g) ?? []) expect(text, mine + theirs).toContain(word);
  }
});
