import { parseContract } from '@covenant/model';
import { describe, expect, it } from 'vitest';
import { at, build, built, field } from '../testing/build.ts';
import { clipboardText } from './copies.ts';
import { Draft } from './draft.ts';

const text = { type: 'string' };
const pasted = (cells: string) => built({ type: 'object' }, { kind: 'paste', to: { parent: [] }, text: cells });

describe('pasting', () => {
  it.each(['id\r\nname\r\n\r\n', 'id\tname\n'])('makes a field of each cell of %j', (cells) => {
    expect(pasted(cells).properties).toEqual({ id: text, name: text });
  });

  it('reads types, requirement and descriptions from further columns', () => {
    expect(
      pasted('Field\tType\tRequired\tDescription\nid\tINT\tyes\t"Its\nnumber"\nnote\tvarchar(20)\tno\t\n'),
    ).toEqual({
      type: 'object',
      required: ['id'],
      properties: { id: { type: 'integer', description: 'Its\nnumber' }, note: text },
    });
  });

  it('numbers the names that are taken', () => {
    expect(Object.keys(pasted('a\na\na').properties!)).toEqual(['a', 'a_2', 'a_3']);
  });

  it('carries fields to a contract of another dialect, with their definitions and section rules', () => {
    const source = parseContract(`schema:
  required: [home]
  properties:
    home: { $ref: '#/$defs/Address' }
    age: { type: integer, exclusiveMinimum: 0 }
  $defs:
    Address: { properties: { next: { $ref: '#/$defs/Address' } } }
coercion_rules: { age: coerce_to_integer }
`);
    const copied = clipboardText(new Draft(source), [at('/schema/properties/home'), at('/schema/properties/age')]);
    const target = {
      $schema: 'http://json-schema.org/draft-04/schema#',
      type: 'object',
      definitions: { Address: text },
    };
    const address = { $ref: '#/definitions/Address2' };
    expect(built(target, { kind: 'paste', to: { parent: [] }, text: copied })).toEqual({
      ...target,
      required: ['home'],
      properties: {
        home: address,
        age: { type: 'integer', minimum: 0, exclusiveMinimum: true, coercion: 'coerce_to_integer' },
      },
      definitions: { Address: text, Address2: { properties: { next: address } } },
    });
  });
});

describe('duplicating', () => {
  it('puts a copy without the id after the field', () => {
    expect(
      build('required: [a]\nproperties:\n  a: { $id: urn:example:a, type: string }\n  b: {}\n', {
        kind: 'duplicate',
        paths: [field('a')],
      }),
    ).toBe(
      'required: [a, a_copy]\nproperties:\n  a: { $id: urn:example:a, type: string }\n  a_copy: { type: string }\n  b: {}\n',
    );
  });
});

describe('a definition', () => {
  const contract = `properties:
  ship_to:
    description: Where it goes.
    type: object
    properties:
      city: { type: string } # in English
  town: { $ref: '#/properties/ship_to/properties/city' }
`;

  it('is extracted with its comments, and references follow', () => {
    expect(build(contract, { kind: 'extract', path: field('ship_to') })).toBe(`properties:
  ship_to:
    description: Where it goes.
    $ref: '#/$defs/ShipTo'
  town: { $ref: '#/$defs/ShipTo/properties/city' }
$defs:
  ShipTo:
    type: object
    properties:
      city: { type: string } # in English
`);
  });

  it('is used as a type and inlined again', () => {
    const schema = {
      properties: { a: { type: 'integer', description: 'mine' } },
      $defs: { Code: { ...text, description: 'theirs', maxLength: 2 } },
    };
    const use = { kind: 'retype', paths: [field('a')], type: at('/$defs/Code') } as const;
    expect(built(schema, use).properties).toEqual({ a: { $ref: '#/$defs/Code', description: 'mine' } });
    expect(built(schema, use, { kind: 'inline', path: field('a') }).properties).toEqual({
      a: { ...text, maxLength: 2, description: 'mine' },
    });
    expect(() => built(schema, use, { kind: 'remove', paths: [at('/$defs/Code')] })).toThrow(
      '"Code" is still used by a',
    );
  });

  it('takes a field that is added through one of its uses', () => {
    const schema = { $ref: '#/$defs/Order', $defs: { Order: { type: 'object' } } };
    expect(built(schema, { kind: 'add', to: { parent: [] }, name: 'id' }).$defs).toEqual({
      Order: { type: 'object', properties: { id: text } },
    });
  });
});
