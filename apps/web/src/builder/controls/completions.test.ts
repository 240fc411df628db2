import { parseContract } from '@covenant/model';
import { describe, expect, it } from 'vitest';
import { fieldsOfRow } from '../outline/outline.ts';
import { outlineOf } from '../outline/outline-of.ts';
import { completionsAt } from './completions.ts';

const outline = outlineOf(
  parseContract({
    properties: {
      'Order ID': {},
      quantity: {},
      buyer: { properties: { city: {} } },
      lines: { items: { properties: { sku: {} } } },
    },
  }),
);
const first = (before: string) =>
  completionsAt(before, { outline, fields: fieldsOfRow(outline, outline.rows.get('')) }).options[0]?.text;

describe('completion in a formula', () => {
  it.each([
    ['1 < qu', 'quantity'],
    ['ord', 'self["Order ID"]'],
    ['buyer.', 'city'],
    ['lines.all(line, line.sk', 'sku'],
    ['lines.all(lines, lines.sk', 'sku'],
    ['a.all(b, b.all(a, a.sk', undefined],
    ['siz', 'size('],
    ['quantity', undefined],
    ['buyer.city == "qu', undefined],
  ])('after %j offers %j', (before, expected) => {
    expect(first(before)).toBe(expected);
  });
});
