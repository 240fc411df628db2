import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';

const styles = readFileSync(new URL('styles.css', import.meta.url), 'utf8');

function coloursAfter(marker: string): Record<string, string> {
  const block = styles.slice(styles.indexOf(marker)).split('}')[0]!;
  return Object.fromEntries([...block.matchAll(/--color-([\w-]+): #(\w{6});/g)].map(([, name, hex]) => [name, hex]));
}

// WCAG 2.2, "relative luminance" and "contrast ratio".
function luminance(hex: string) {
  const [red, green, blue] = hex.match(/../g)!.map((pair) => {
    const channel = Number.parseInt(pair, 16) / 255;
    return channel <= 0.04045 ? channel / 12.92 : ((channel + 0.055) / 1.055) ** 2.4;
  });
  return 0.2126 * red! + 0.7152 * green! + 0.0722 * blue!;
}

function contrast(one: string, other: string) {
  const [darker, lighter] = [luminance(one), luminance(other)].sort((left, right) => left - right);
  return (lighter! + 0.05) / (darker! + 0.05);
}

const surfaces = [
  'canvas',
  'surface',
  'raised',
  'subtle',
  'hover',
  'accent-soft',
  'good-soft',
  'warn-soft',
  'bad-soft',
];
const pairs = [
  ...['ink', 'muted', 'faint', 'accent-ink', 'good', 'warn', 'bad'].flatMap((text) => surfaces.map((on) => [text, on])),
  ['on-accent', 'accent'],
  ['on-accent', 'accent-hover'],
];

describe.each([
  ['light', '@theme static'],
  ['dark', ':root[data-theme="dark"]'],
])('the %s theme', (_, marker) => {
  test('gives every text colour 4.5:1 on every surface', () => {
    const colours = coloursAfter(marker);
    expect(pairs.filter(([text, on]) => contrast(colours[text!]!, colours[on!]!) < 4.5)).toEqual([]);
  });
});
