import { describe, expect, it } from 'vitest';
import { externalReferences } from '../references/external-references.ts';
import { readContract, viewOf } from './read-contract.ts';

const rootOf = (source, options?) => viewOf(readContract(source, options)).root;
const fieldAt = (node, ...names) => names.reduce((parent, name) => (parent.ref ?? parent).properties.get(name), node);
const namesOf = (rules) => rules.map(({ name }) => name);

describe('the document', () => {
  it('is an envelope only without type and properties at its top', () => {
    expect(readContract({ schema: { type: 'string' } }).schemaPath).toEqual(['schema']);
    expect(readContract({ type: 'object', schema: { type: 'string' } }).schemaPath).toEqual([]);
  });

  it.each([
    'schema: {}\nmetadata: { version: 1.10 }',
    'type: object\nversion: 1.10',
    '{"schema": {}, "metadata": {"version": 1.10}}',
  ])('keeps the zero of the version in %j', (text) => expect(readContract(text).version).toBe('1.10'));

  it("sorts PyCharter's flat metadata into the sections", () => {
    const contract = readContract(
      {},
      { metadata: { owner: 'a', team: 'b', governance_rules: { days: 1 }, version: '2', other: true } },
    );
    expect(contract).toMatchObject({
      ownership: { owner: 'a', team: 'b' },
      governanceRules: { days: 1 },
      version: '2',
    });
    expect(contract.metadata).toEqual({ version: '2', other: true });
  });

  it('is not changed by later edits to the object it was made from', () => {
    const schema = { enum: ['a'] };
    const root = rootOf(schema);
    schema.enum.push('b');
    expect(root.enum).toEqual(['a']);
  });

  it.each([
    ['', /empty/],
    ['just words', /A contract is a JSON Schema/],
    ['[1]', /A contract is a JSON Schema/],
    ['schema:\nmetadata: {}', /"schema" must hold/],
    [{ default: () => 1 }, /default is not JSON data/],
  ])('refuses %j', (source, cause) => expect(() => readContract(source)).toThrow(cause));

  it('refuses an object that contains itself', () => {
    const schema = { properties: {} };
    schema.properties.self = schema;
    expect(() => readContract(schema)).toThrow(/properties.self contains itself/);
  });
});

describe('dialects', () => {
  const draft = (number, schema) => ({ $schema: `http://json-schema.org/draft-0${number}/schema#`, ...schema });

  it("levels draft 4's exclusive flags, tuples and dependencies", () => {
    const root = rootOf(
      draft(4, {
        minimum: 1,
        exclusiveMinimum: true,
        items: [{}],
        additionalItems: false,
        dependencies: { a: ['b'], c: {} },
      }),
    );
    expect(root).toMatchObject({
      exclusiveMinimum: 1,
      items: { never: true },
      dependentRequired: new Map([['a', ['b']]]),
    });
    expect([root.minimum, root.prefixItems.length, [...root.dependentSchemas.keys()]]).toEqual([undefined, 1, ['c']]);
  });

  it('honours const in draft 4, with a warning', () => {
    const contract = readContract(draft(4, { const: 1 }));
    expect([viewOf(contract).root.const, contract.warnings[0].code]).toEqual([1, 'newer_keyword']);
  });

  it('drops limits beside a draft 7 reference, but not its description or rules', () => {
    const root = rootOf(
      draft(7, { $ref: '#/definitions/a', minimum: 1, description: 'x', coercion: 'c', definitions: { a: {} } }),
    );
    expect([root.minimum, root.description, namesOf(root.coercions)]).toEqual([undefined, 'x', ['c']]);
  });

  it('judges an unknown dialect by its shape', () => {
    const judged = (schema) => readContract({ $schema: 'https://example.com/own', ...schema }).dialect;
    expect([{ minimum: 0, exclusiveMinimum: true }, { items: [{}] }, { prefixItems: [{}] }].map(judged)).toEqual([
      'draft-04',
      'draft-07',
      '2020-12',
    ]);
  });
});

describe('references', () => {
  it('suggests the definition that a typo meant', () => {
    const text = 'properties:\n  a: { $ref: "#/$defs/Adress" }\n$defs:\n  Address: {}';
    expect(() => readContract(text)).toThrow(
      'Line 2, column 14: The reference "#/$defs/Adress" leads nowhere. Did you mean "#/$defs/Address"?',
    );
  });

  it('only warns of a broken reference that nothing uses', () => {
    expect(readContract({ $defs: { unused: { $ref: '#/nothing' } } }).warnings).toMatchObject([
      { code: 'dangling_reference' },
    ]);
  });

  it('loads without a schema on the web, and lets nothing pass in its place', () => {
    const contract = readContract({ $ref: 'https://example.com/a.json' });
    expect([viewOf(contract).root.never, contract.warnings.length]).toEqual([true, 1]);
  });

  it('refuses a loop that stays on one value', () => {
    const $defs = { A: { $ref: '#/$defs/B' }, B: { allOf: [{ $ref: '#/$defs/A' }] } };
    expect(() => readContract({ $ref: '#/$defs/A', $defs })).toThrow(/loops back to itself \(A → B → A\)/);
  });

  it('refuses a chain of 10,000 references without overflowing the stack', () => {
    const $defs = Object.fromEntries(
      Array.from({ length: 10_000 }, (_, at) => [at, at ? { $ref: `#/$defs/${at - 1}` } : {}]),
    );
    expect(() => readContract({ $ref: '#/$defs/9999', $defs })).toThrow(/chained more than 200/);
  });

  it('gives each use of a generic its own item type', () => {
    const use = (id, type) => ({ $id: id, $ref: 'list', $defs: { item: { $dynamicAnchor: 'T', type } } });
    const list = { $id: 'list', items: { $dynamicRef: '#T' }, $defs: { item: { $dynamicAnchor: 'T' } } };
    const root = rootOf({ properties: { a: use('a', 'string'), b: use('b', 'integer') }, $defs: { list } });
    expect(['a', 'b'].map((name) => fieldAt(root, name).ref.items.ref.types)).toEqual([['string'], ['integer']]);
  });

  it('finds a file beside a contract whose $id is on the web, and reads the schema of an envelope', () => {
    const root = rootOf(
      { $id: 'https://example.com/order', $ref: 'city.yaml' },
      { schemas: { 'city.yaml': 'schema: { type: string }' } },
    );
    expect(root.ref).toMatchObject({ types: ['string'], file: 'city.yaml', path: ['schema'] });
  });

  it('lists the documents that must be supplied', () => {
    const allOf = ['contract:address@1.0.0#/$defs/City', 'other.json', '#/$defs/a', 'inner'].map(($ref) => ({ $ref }));
    expect(externalReferences({ allOf, $defs: { a: { $id: 'inner' } }, default: { $ref: 'data' } })).toEqual([
      'contract:address@1.0.0',
      'other.json',
    ]);
  });

  it('names the models when the chosen one is not there', () => {
    expect(() => readContract({ $defs: { Order: {} } }, { model: 'Ordr' })).toThrow(/Did you mean "Order"/);
  });
});

describe('rule sections and settings', () => {
  const party = { properties: { city: { coercion: 'inline' } } };
  const schema = {
    properties: {
      buyer: { $ref: '#/$defs/party' },
      seller: { $ref: '#/$defs/party' },
      lines: { items: { properties: { sku: {} } } },
      'a.b': {},
    },
    $defs: { party },
  };

  it('replace the rule of the one field that they name, though its definition is shared', () => {
    const root = rootOf({ schema, coercion_rules: { rules: { 'buyer.city': 'separate' } } });
    expect(['buyer', 'seller'].map((name) => namesOf(fieldAt(root, name, 'city').coercions))).toEqual([
      ['separate'],
      ['inline'],
    ]);
  });

  it('reach through lists, and fields with a dot in their name', () => {
    const root = rootOf(schema, {
      validationRules: { 'lines.sku': { one: null }, 'a.b': { two: { message: 'm', threshold: 1 } } },
    });
    expect(namesOf(fieldAt(fieldAt(root, 'lines').items, 'sku').validations)).toEqual(['one']);
    expect(fieldAt(root, 'a.b').validations).toMatchObject([
      { name: 'two', message: 'm', options: { threshold: 1 }, file: 'validation_rules' },
    ]);
  });

  it('hold at every level of a recursive contract', () => {
    const root = rootOf({ schema: { properties: { age: {}, boss: { $ref: '#' } } }, coercion_rules: { age: 'c' } });
    expect(namesOf(fieldAt(root, 'boss', 'boss', 'age').coercions)).toEqual(['c']);
  });

  it('warn of a path that names no field', () => {
    expect(readContract({ schema, coercion_rules: { 'buyer.citty': 'c' } }).warnings[0].msg).toMatch(
      /Did you mean "buyer.city"/,
    );
  });

  it('pass x-config down through references until it is overridden', () => {
    const properties = {
      lax: { $ref: '#/$defs/party' },
      strict: { $ref: '#/$defs/party', 'x-config': { mode: 'strict' } },
    };
    const root = rootOf({ 'x-config': { mode: 'lax' }, properties, $defs: { party } });
    expect(['lax', 'strict'].map((name) => fieldAt(root, name, 'city').config.mode)).toEqual(['lax', 'strict']);
  });
});
