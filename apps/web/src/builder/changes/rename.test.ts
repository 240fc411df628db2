import { describe, expect, it } from 'vitest';
import { at, build, built, field } from '../testing/build.ts';

const invoice = `schema:
  title: Invoice
  type: object
  required: [net, gross] # both
  x-primary-key: [net]
  x-unique: [[net, gross]]
  dependentRequired: { net: [gross], gross: [net] }
  properties:
    # Before tax.
    net: { type: number }
    gross: { type: number }
    tax: { type: number, x-computed: gross - net }
    paid: { $ref: '#/properties/net' }
    refunded: { type: number, x-references: Invoice.net }
    note:
      type: string
      validations:
        only_allow_if: { condition: { field: net, value: 0 } }
        expression: { rule: size(value) > net }
  if: { properties: { net: { const: 0 } }, required: [net] }
  then: { required: [note] }
  x-checks:
    - { rule: gross >= net, field: net }
coercion_rules:
  rules: { net: coerce_to_float }
governance_rules:
  pii_fields: { fields: [net] }
samples:
  - { name: one, data: { net: 1, gross: 2 } }
`;
const net = ['schema', ...field('net')];

describe('renaming a field', () => {
  it('follows it everywhere that it is named, and changes nothing else', () => {
    expect(build(invoice, { kind: 'rename', path: net, to: 'base' })).toBe(invoice.replaceAll(/\bnet\b/g, 'base'));
  });

  it('is refused when a sibling has the name', () => {
    expect(() => build(invoice, { kind: 'rename', path: net, to: 'gross' })).toThrow('already a field named "gross"');
  });

  it('is refused when a base has the name', () => {
    const schema = {
      allOf: [{ $ref: '#/$defs/Base' }],
      properties: { a: {} },
      $defs: { Base: { properties: { id: {} } } },
    };
    expect(() => built(schema, { kind: 'rename', path: field('a'), to: 'id' })).toThrow('already a field named "id"');
  });

  it.each(['__proto__', 'constructor', 'a.b', 'a/b', '~', 'Order ID', '100%', 'é'])(
    'reaches the name %s and comes back',
    (name) => {
      const there = { kind: 'rename', path: net, to: name } as const;
      expect(
        built(
          invoice,
          there,
          { kind: 'rename', path: net.with(-1, name), to: 'net' },
          { kind: 'rename', path: net, to: 'net' },
        ).samples,
      ).toEqual(built(invoice).samples);
      expect(Object.keys((built(invoice, there).schema as { properties: object }).properties)[0]).toBe(name);
    },
  );

  it('leaves alone a field of the same name in another group, and text that only looks like it', () => {
    const text = `properties:
  id: { type: string }
  lines: { type: array, items: { required: [id], properties: { id: { type: string } } } }
x-checks:
  - rule: lines.all(line, line.id != id && line.id != "id")
`;
    expect(build(text, { kind: 'rename', path: at('/properties/lines/items/properties/id'), to: 'sku' })).toBe(
      text.replace('[id], properties: { id:', '[sku], properties: { sku:').replaceAll('line.id', 'line.sku'),
    );
  });

  it('follows a field of a definition into each use, rule path and sample', () => {
    const text = `schema:
  properties:
    home: { $ref: '#/$defs/Address' }
    past: { type: array, items: { allOf: [{ $ref: '#/$defs/Address' }], required: [city] } }
  x-checks: [{ rule: 'home.city != ""' }]
  $defs:
    Address: { properties: { city: { type: string } }, default: { city: x } }
validation_rules: { home.city: { non_empty_string: null }, 'past[].city': { non_empty_string: null } }
samples: [{ data: { home: { city: a }, past: [{ city: b }] } }]
`;
    expect(build(text, { kind: 'rename', path: at('/schema/$defs/Address/properties/city'), to: 'town' })).toBe(
      text.replaceAll('city', 'town'),
    );
  });

  it('renames a tag in every alternative, and any other field in its own only', () => {
    const text = `oneOf:
  - { properties: { kind: { const: van }, size: { type: number } } }
  - { properties: { kind: { const: bus }, size: { type: string } } }
discriminator: { propertyName: kind }
examples: [{ kind: van, size: 1 }, { kind: bus, size: l }]
`;
    expect(build(text, { kind: 'rename', path: at('/oneOf/0/properties/kind'), to: 'sort' })).toBe(
      text.replaceAll('kind', 'sort'),
    );
    expect(build(text, { kind: 'rename', path: at('/oneOf/0/properties/size'), to: 'load' })).toBe(
      text.replace('size: { type: number', 'load: { type: number').replace('size: 1', 'load: 1'),
    );
  });
});

describe('renaming a definition', () => {
  it('follows it in references, foreign keys and samples', () => {
    const text = `schema:
  $id: https://example.com/shop.json
  $ref: '#/$defs/Client'
  $defs:
    Client: { properties: { id: { type: integer } } }
    Order:
      properties:
        by: { $ref: 'shop.json#/$defs/Client/properties/id', x-references: Client.id }
samples: [{ model: Client, data: { id: 1 } }]
`;
    expect(build(text, { kind: 'rename', path: at('/schema/$defs/Client'), to: 'Buyer' })).toBe(
      text.replaceAll('Client', 'Buyer'),
    );
  });
});

describe('deleting a field', () => {
  it('takes its mentions with it', () => {
    const schema = {
      required: ['a', 'b'],
      'x-primary-key': ['a'],
      properties: { a: { type: 'number' }, b: { type: 'number' } },
      allOf: [{ if: { required: ['a'] }, then: { required: ['b'] } }],
      'x-checks': [{ rule: 'a > b' }, { rule: 'b > 0', field: 'a' }],
    };
    expect(
      built(
        { schema, coercion_rules: { a: 'coerce_to_float' } },
        { kind: 'remove', paths: [['schema', ...field('a')]] },
      ),
    ).toEqual({
      schema: { required: ['b'], properties: { b: { type: 'number' } }, 'x-checks': [{ rule: 'b > 0' }] },
      coercion_rules: {},
    });
  });

  it('is refused while a reference or a formula needs it, naming who does', () => {
    expect(() => build(invoice, { kind: 'remove', paths: [net] })).toThrow('"net" is still used by paid');
    expect(() => build(invoice, { kind: 'remove', paths: [net.with(-1, 'gross')] })).toThrow(
      'formula or rule of "tax"',
    );
  });

  it('keeps references to the alternatives that move up', () => {
    const schema = {
      anyOf: [{ type: 'string' }, { type: 'number' }, { type: 'boolean' }],
      $defs: { flag: { $ref: '#/anyOf/2' } },
    };
    expect(built(schema, { kind: 'remove', paths: [at('/anyOf/0')] }).$defs).toEqual({ flag: { $ref: '#/anyOf/1' } });
  });
});

describe('moving a field', () => {
  const text = `schema:
  required: [city]
  properties:
    # Where it goes.
    city:
      type: string
    copy: { $ref: '#/properties/city' }
    address:
      type: object
      properties: {}
  x-checks: [{ rule: size(city) > 1 }]
coercion_rules: { city: coerce_to_string }
samples: [{ data: { city: Oslo } }]
`;
  const [city, address] = [field('city'), field('address')].map((path) => ['schema', ...path]) as [string[], string[]];

  it('into a group brings its comment, requirement, rules, checks, references and sample values', () => {
    expect(build(text, { kind: 'move', paths: [city], to: { parent: address } })).toBe(`schema:
  properties:
    copy: { $ref: '#/properties/address/properties/city' }
    address:
      type: object
      required: [city]
      properties:
        # Where it goes.
        city:
          type: string
  x-checks: [{ rule: size(address.city) > 1 }]
coercion_rules: { address.city: coerce_to_string }
samples: [{ data: { address: { city: Oslo } } }]
`);
  });

  it('and out again gives the same contract', () => {
    const back = {
      kind: 'move',
      paths: [[...address, ...field('city')]],
      to: { parent: ['schema'], before: city.with(-1, 'copy') },
    } as const;
    expect(built(text, { kind: 'move', paths: [city], to: { parent: address } }, back).schema).toEqual(
      built(text).schema,
    );
  });

  it('is refused into itself', () => {
    expect(() => build(text, { kind: 'move', paths: [address], to: { parent: address } })).toThrow('inside itself');
  });

  it('reorders several at once', () => {
    const moved = build('properties: { a: {}, b: {}, c: {}, d: {} }', {
      kind: 'move',
      paths: [field('a'), field('c')],
      to: { parent: [], after: field('d') },
    });
    expect(moved).toBe('properties: { b: {}, d: {}, a: {}, c: {} }');
  });

  it('gathers fields in a new group that is required when one of them was', () => {
    expect(
      built(
        { required: ['a'], properties: { a: {}, b: {}, c: {} } },
        { kind: 'group', paths: [field('a'), field('b')] },
      ),
    ).toEqual({
      required: ['group'],
      properties: { group: { type: 'object', required: ['a'], properties: { a: {}, b: {} } }, c: {} },
    });
  });
});
