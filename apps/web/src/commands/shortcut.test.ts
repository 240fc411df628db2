import { expect, test } from 'vitest';
import { matchesShortcut } from './shortcut.ts';

const none = { ctrlKey: false, metaKey: false, altKey: false, shiftKey: false };

test.each([
  ['Control', 'mod+z', { key: 'z', code: 'KeyZ', ctrlKey: true }, true],
  ['Command', 'mod+z', { key: 'z', code: 'KeyZ', metaKey: true }, true],
  ['an extra Shift', 'mod+z', { key: 'Z', code: 'KeyZ', ctrlKey: true, shiftKey: true }, false],
  ['a German Z', 'mod+z', { key: 'z', code: 'KeyY', ctrlKey: true }, true],
  ['a German Y', 'mod+z', { key: 'y', code: 'KeyZ', ctrlKey: true }, false],
  ['a Cyrillic layout', 'mod+z', { key: 'я', code: 'KeyZ', ctrlKey: true }, true],
  ['Option on a Mac', 'alt+2', { key: '™', code: 'Digit2', altKey: true }, true],
  ['AltGr', 'mod+e', { key: '€', code: 'KeyE', ctrlKey: true, altKey: true }, false],
  ['a symbol that needs Shift', '?', { key: '?', code: 'Slash', shiftKey: true }, true],
])('%s is judged rightly against %s', (_, shortcut, press, expected) => {
  expect(matchesShortcut({ ...none, ...press }, shortcut)).toBe(expected);
});
