import { parseContract } from '@covenant/model';
import { describe, expect, it } from 'vitest';
import { outlineOf } from '../builder/outline/outline-of.ts';
import { boxesOf } from './boxes.ts';
import { sizes } from './diagram.ts';
import { diagramSvg } from './diagram-svg.ts';
import { layOut } from './layout.ts';

const draw = (schema: object | string, view = {}) => layOut(boxesOf(outlineOf(parseContract(schema)), view));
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
    expect(draw(wide, { expanded: [''] }).boxes[0]!.entries).toHaveLength(100);
  });

  describe('of a large contract', () => {
    // A chain from M0 to M39, written last to first, whose links all use one list of codes.
    const link = (index: number) => ({
      properties: { code: { $ref: '#/$defs/Code' }, ...(index < 39 && { next: { $ref: `#/$defs/M${index + 1}` } }) },
    });
    const models = Array.from({ length: 40 }, (_, index) => [`M${index}`, link(index)]).reverse();
    const chain = { $ref: '#/$defs/M0', $defs: { Code: { enum: ['a', 'b'] }, ...Object.fromEntries(models) } };
    const titles = (view) => draw(chain, view).boxes.map(({ title }) => title);
    const upTo = (length: number) => Array.from({ length }, (_, index) => `M${index}`);

    it('starts at the main model, and says where it goes on', () => {
      const { boxes, omitted } = draw(chain);
      expect([titles({}), omitted]).toEqual([upTo(12), 28]);
      expect(boxes.flatMap(({ entries }) => entries.flatMap(({ leadsTo }) => leadsTo ?? []))).toEqual(['/$defs/M12']);
    });

    it('draws the way to a field that is asked for, or everything', () => {
      expect(titles({ revealed: ['/$defs/M20/properties/code'] })).toEqual(upTo(21));
      expect(titles({ showsAll: true })).toEqual(upTo(40));
    });
  });

  it('keeps markup in names as text in the file', () => {
    const svg = diagramSvg(draw({ title: '<b>&', properties: { '</text><script>': {} } }), '</title>');
    expect(new Set(svg.match(/<[a-z]+/g))).toEqual(new Set(['<svg', '<title', '<rect', '<g', '<text']));
    expect(svg).toContain('&#60;b&#62;&#38;');
  });
});
