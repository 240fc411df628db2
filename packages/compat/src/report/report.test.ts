import { expect, test } from 'vitest';
import { compare, record } from '../testing/compare.ts';
import { changelogToMarkdown, diffToMarkdown } from './markdown.ts';
import { diffToText, exampleText } from './plain-text.ts';

function removing(name: string) {
  return compare(record({ [name]: { enum: [1, 2] } }), record({ [name]: { enum: [1] } }));
}

test('a field’s name stays text in Markdown, and mentions nobody', () => {
  const markdown = diffToMarkdown(removing('<b>[x](y) @team\n```'));
  expect(markdown).toContain('\\<b\\>\\[x\\](y) @<!-- -->team \\`\\`\\` no longer allows 2');
  expect(markdown.match(/^```/gm)).toHaveLength(2);
});

test('a field’s name cannot move a terminal’s cursor', () => {
  expect(diffToText(removing('\u001b[2J'))).not.toContain('\u001b');
});

test('a long text in an example is cut, with its length', () => {
  expect(exampleText({ note: 'x'.repeat(201) })).toMatch(/"x{40}…" \(201 characters\)/);
});

test('a changelog has each version’s date, note, reason and changes', () => {
  const entries = [
    { version: '2.0.0', date: '2025-03-14T09:30:00Z', note: '# Tidy', reason: 'Unused', diff: removing('size') },
    { version: '1.0.0', date: '2025-01-02T09:30:00Z', deprecated: true },
  ];
  expect(changelogToMarkdown('Parcel', entries).split('\n\n')).toEqual([
    '# Changelog of Parcel',
    '## 2.0.0 (2025-03-14)',
    '\\# Tidy',
    '**Breaking** backward. **Compatible** forward.',
    'Reason: Unused',
    '- **Stricter:** size no longer allows 2',
    '## 1.0.0 (2025-01-02, deprecated)\n',
  ]);
});
