import type { JsonObject, JsonValue } from '@covenant/contract';
import { fromText } from '@covenant/model';
import { describe, expect, it } from 'vitest';
import { typeIds } from '../outline/field-types.ts';
import { outlineOf } from '../outline/outline-of.ts';
import { at, build, built, field } from '../testing/build.ts';
import type { Intent, TypeChoice } from './intent.ts';

const a = field('a');
const set = (setting: string, value: JsonValue | undefined, path = a): Intent => ({
  kind: 'set',
  paths: [path],
  setting,
  value,
});
const retype = (type: TypeChoice): Intent => ({ kind: 'retype', paths: [a], type });
const draft = (name: string) => ({ $schema: `http://json-schema.org/draft-${name}/schema#` });

function fieldAfter(schema: JsonValue, intent: Intent, root: JsonObject = {}) {
  return (built({ ...root, properties: { a: schema } }, intent).properties as JsonObject).a;
}

describe('a setting', () => {
  it('adds only its own line to a field with an id, an extension and a comment', () => {
    const text =
      'properties:\n  a: # counted\n    $id: urn:example:a\n    x-owner: sales\n    type: integer\n  b: {}\n';
    expect(build(text, set('maximum', 5))).toBe(text.replace('integer\n', 'integer\n    maximum: 5\n'));
  });

  it('changes only the parent when a reference becomes required', () => {
    const text = "type: object\nproperties:\n  a: { $ref: '#/$defs/A' }\n$defs:\n  A: { type: object }\n";
    expect(build(text, set('required', true))).toBe(text.replace('properties', 'required: [a]\nproperties'));
    expect(build(text, set('required', true), set('required', false))).toBe(text);
  });

  it('puts a limit beside the type of "this or null", and a description on the field', () => {
    const schema = { anyOf: [{ type: 'integer' }, { type: 'null' }] };
    expect(fieldAfter(schema, set('minimum', 1))).toEqual({
      anyOf: [{ type: 'integer', minimum: 1 }, { type: 'null' }],
    });
    expect(fieldAfter(schema, set('description', 'x'))).toEqual({ ...schema, description: 'x' });
  });

  it('writes an exclusive bound as draft 4 does', () => {
    expect(fieldAfter({ type: 'number' }, set('exclusiveMinimum', 0), draft('04'))).toEqual({
      type: 'number',
      minimum: 0,
      exclusiveMinimum: true,
    });
  });

  it('makes a limit count beside a draft 7 reference', () => {
    const text = JSON.stringify({
      ...draft('07'),
      properties: { a: { $ref: '#/definitions/n' } },
      definitions: { n: { type: 'number' } },
    });
    const model = fromText(build(text, set('maximum', 5)));
    expect([5, 6, 'x'].map((value) => model.validate({ a: value }).ok)).toEqual([true, false, false]);
  });

  it('is refused with the cause when the contract would not load', () => {
    expect(() => fieldAfter({ type: 'string' }, set('pattern', '('))).toThrow(/not a regular expression/);
    expect(() => fieldAfter({ type: 'number' }, set('x-computed', 'missing * 2'))).toThrow('missing');
  });

  it.each<JsonObject>([
    { type: 'string' },
    { type: 'string', enum: ['x'] },
    { $ref: '#/$defs/text' },
    { anyOf: [{ type: 'string' }, { type: 'number' }] },
    { type: 'string', validations: { only_allow: { allowed_values: ['x'] } } },
  ])('lets null through %j, and takes that back', (schema) => {
    const text = JSON.stringify({ properties: { a: schema }, $defs: { text: { type: 'string' } } });
    const nullable = build(text, set('nullable', true));
    expect([null, 'x', []].map((value) => fromText(nullable).validate({ a: value }).ok)).toEqual([true, true, false]);
    expect(built(nullable, set('nullable', false))).toEqual(JSON.parse(text));
  });

  it('keeps the titles of choices that are written as alternatives', () => {
    const schema = {
      oneOf: [
        { const: 's', title: 'Small' },
        { const: 'm', title: 'Medium' },
      ],
    };
    expect(fieldAfter(schema, set('choices', ['s', 'l']))).toEqual({
      oneOf: [{ const: 's', title: 'Small' }, { const: 'l' }],
    });
  });

  it('closes a group without shutting out the fields of its base', () => {
    const text = JSON.stringify({
      allOf: [{ $ref: '#/$defs/Base' }],
      properties: { a: {} },
      $defs: { Base: { properties: { id: {} } } },
    });
    const model = fromText(build(text, set('closed', true, [])));
    expect([{ id: 1, a: 1 }, { other: 1 }].map((record) => model.validate(record).ok)).toEqual([true, false]);
  });

  it('keeps separate unique fields as separate keys', () => {
    const both = { kind: 'set', paths: [a, field('b')], setting: 'unique', value: true } as const;
    expect(built({ properties: { a: {}, b: {} } }, both)['x-unique']).toEqual([['a'], ['b']]);
  });
});

describe('a new type', () => {
  it('keeps what still fits and swaps the conversion', () => {
    const schema = {
      type: ['integer', 'null'],
      description: 'x',
      minimum: 1,
      default: 2,
      coercion: 'coerce_to_integer',
    };
    expect(fieldAfter(schema, retype('number'))).toEqual({
      ...schema,
      type: ['number', 'null'],
      coercion: 'coerce_to_float',
    });
    expect(fieldAfter(schema, retype('date'))).toEqual({
      type: ['string', 'null'],
      format: 'date',
      description: 'x',
      coercion: 'coerce_to_date',
    });
  });

  it('turns a group into a list of that group, and back', () => {
    const group = { type: 'object', required: ['b'], properties: { b: { type: 'string' } } };
    expect(fieldAfter({ ...group, description: 'x' }, retype('list'))).toEqual({
      type: 'array',
      items: group,
      description: 'x',
    });
    expect(fieldAfter({ type: 'array', minItems: 1, items: group }, retype('group'))).toEqual(group);
  });

  it('spells a tuple as draft 7 does', () => {
    const text = { type: 'string' };
    expect(fieldAfter(text, retype('tuple'), draft('07'))).toEqual({
      type: 'array',
      items: [text, text],
      additionalItems: false,
    });
  });

  it.each(typeIds)('can be reached from %s, whichever it is', (from) => {
    const start = build('properties:\n  a: { description: kept }\n', retype(from));
    for (const to of typeIds) {
      const row = outlineOf(fromText(build(start, retype(to))).contract).rows.get('/properties/a');
      expect([row?.type, row?.settings.description]).toEqual([to, 'kept']);
    }
  });
});

describe('rules', () => {
  const add = (rules: 'coercions' | 'validations', name: string, path = a): Intent => ({
    kind: 'addRule',
    paths: [path],
    rules,
    name,
  });

  it('can each be added as the catalogue offers them', () => {
    const text = 'properties:\n  a: { type: string }\n  b: { type: boolean }\n';
    const { catalogue } = outlineOf(fromText(text).contract);
    for (const kind of ['coercions', 'validations'] as const) {
      for (const { name } of catalogue[kind]) expect(build(text, add(kind, name))).toContain(name);
    }
  });

  it('are added, ordered, configured and removed', () => {
    const schema = { properties: { a: { type: 'number' } } };
    const two = [add('coercions', 'coerce_to_float'), add('coercions', 'coerce_to_stripped_string')];
    const swap = { kind: 'moveRule', path: a, rule: [...a, 'coercion', 1], by: -1 } as const;
    const configure = {
      kind: 'configureRule',
      path: a,
      rule: [...a, 'coercion', 1],
      options: { decimal: ',' },
    } as const;
    const remove = { kind: 'removeRule', path: a, rule: [...a, 'coercion', 0] } as const;
    expect(built(schema, ...two, swap, configure).properties).toEqual({
      a: { type: 'number', coercion: ['coerce_to_stripped_string', { name: 'coerce_to_float', decimal: ',' }] },
    });
    expect(built(schema, ...two, remove, remove)).toEqual(schema);
  });

  it('go to the rule section where the contract keeps one, and do not uncover the rule that it hid', () => {
    const text =
      'schema:\n  properties:\n    a: { coercion: coerce_to_string }\n    b: {}\ncoercion_rules:\n  rules:\n    a: coerce_to_float\n';
    expect(build(text, add('coercions', 'coerce_to_integer', at('/schema/properties/b')))).toBe(
      `${text}    b: coerce_to_integer\n`,
    );
    expect(
      build(text, { kind: 'removeRule', path: ['schema', ...a], rule: at('/coercion_rules/rules/a') }),
    ).not.toContain('coerce_to');
  });

  it("stay in PyCharter's list form", () => {
    const listed = [{ name: 'min_length', params: { threshold: 1 } }];
    expect(fieldAfter({ type: 'string', 'x-validators': listed }, add('validations', 'is_email'))).toEqual({
      type: 'string',
      'x-validators': [...listed, { name: 'is_email' }],
    });
  });
});

describe('a condition', () => {
  it('asks more of a record only when its test holds', () => {
    const then = at('/allOf/0/then');
    const text = build(
      'properties:\n  status: { enum: [new, cancelled] }\n  reason: { type: string }\n',
      { kind: 'addCondition', path: [] },
      { kind: 'setCondition', path: then, clauses: [{ field: 'status', comparison: 'is', value: 'cancelled' }] },
      set('requires', ['reason'], then),
    );
    const records = [{}, { status: 'new' }, { status: 'cancelled' }, { status: 'cancelled', reason: 'late' }];
    expect(records.map((record) => fromText(text).validate(record).ok)).toEqual([true, true, false, true]);
    expect(build(text, { kind: 'remove', paths: [then] })).not.toContain('allOf');
  });
});
