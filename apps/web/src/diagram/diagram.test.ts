import { parseContract } from '@covenant/model';
import { describe, expect, it } from 'vitest';
import { outlineOf } from '../builder/outline/outline-of.ts';
import { boxesOf } from './boxes.ts';
import { sizes } from './diagram.ts';
import { diagramSvg } from './diagram-svg.ts';
import { layOut } from './layout.ts';

const draw = (schema: object | string, expanded: string[] = []) =>
  layOut(boxesOf(outlineOf(parseContract(schema)), expanded));
const shop = draw(`
$ref: '#/$defs/Order'
$defs:
  Order:
    properties:
      buyer_id: { type: integer, x-references: Buyer.id }
      lines: { type: array, items: { properties: { sku: { type: string } } } }
  Buyer:
    properties:
      id: { type: integer }
      friends: { type: array, items: { $ref: '#/$defs/Buyer' } }
`);

describe('the diagram', () => {
  it('has a box for each model and nested group, and a line for each tie between them', () => {
    expect(shop.boxes.map(({ title }) => title)).toEqual(['Order', 'Buyer', 'lines']);
    const last = (pointer?: string) => pointer?.split('/').at(-1);
    expect(shop.links.map(({ from, kind, to }) => `${last(from.entry)} ${kind} ${last(to.entry ?? to.box)}`)).toEqual([
      'buyer_id refers id',
      'lines nests items',
      'friends uses Buyer',
    ]);
  });

  it('lets no boxes overlap', () => {
    for (const [index, one] of shop.boxes.entries()) {
      for (const other of shop.boxes.slice(index + 1)) {
        expect(
          Math.abs(one.x - other.x) >= sizes.width || one.y + one.height <= other.y || other.y + other.height <= one.y,
        ).toBe(true);
      }
    }
  });

  it('lists the rest of a wide model on request', () => {
    const wide = { properties: Object.fromEntries(Array.from({ length: 100 }, (_, index) => [`f${index}`, {}])) };
    const [box] = draw(wide).boxes;
    expect([box!.more > 0, box!.entries.length + box!.more]).toEqual([true, 100]);
    expect(draw(wide, ['']).boxes[0]!.entries).toHaveLength(100);
  });

  it('keeps markup in names as text in the file', () => {
    const svg = diagramSvg(draw({ title: '<b>&', properties: { '</text><script>': {} } }), '</title>');
    expect(new Set(svg.match(/<[a-z]+/g))).toEqual(new Set(['<svg', '<title', '<rect', '<g', '<text']));
    expect(svg).toContain('&#60;b&#62;&#38;');
  });
});
