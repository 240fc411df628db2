import { readFileSync } from 'node:fs';
import { fromObject, fromText } from '@covenant/model';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { check, describe as describeForm, loadSample } from './form.task.ts';
import { fromLocalTime, toLocalTime } from './local-time.ts';

const contextOf = (model) => ({ model, contract: model.contract });
const checked = (schema, draft) => check(contextOf(fromObject(schema)), draft);

describe('the record of a form', () => {
  const gift = {
    properties: {
      gift: { type: 'object', required: ['to'], properties: { to: { type: 'string' }, note: { type: 'string' } } },
    },
  };

  it('leaves out an optional group that is untouched or emptied', () => {
    expect(checked({ type: 'object', ...gift }, undefined)).toMatchObject({ ok: true, record: {} });
    expect(checked({ type: 'object', ...gift }, { fgift: { fto: '' } }).record).toEqual({});
  });

  it('puts a fault at the input that it is about', () => {
    expect(checked(gift, { fgift: { fnote: 'x' } }).faults).toMatchObject([
      { place: 'record/fgift/fto/', field: 'gift.to' },
    ]);
  });

  it('has one input for a nullable field, which gives null when it is required and empty', () => {
    const schema = {
      type: 'object',
      required: ['n'],
      properties: { n: { anyOf: [{ type: 'integer' }, { type: 'null' }] } },
    };
    expect(describeForm(contextOf(fromObject(schema))).controls.map(({ kind }) => kind)).toEqual(['group', 'number']);
    expect(checked(schema, {}).record).toEqual({ n: null });
  });

  it('keeps every digit of a long number, and hands other text to the model', () => {
    expect(
      ['1234567890123456789', '1.50', '12abc', '0x10'].map((typed) => checked({ type: 'number' }, typed).record),
    ).toEqual([1234567890123456789n, 1.5, '12abc', '0x10']);
  });

  it('ends on a group that requires itself', () => {
    expect(checked({ type: 'object', required: ['boss'], properties: { boss: { $ref: '#' } } }, undefined).ok).toBe(
      false,
    );
  });

  it('survives a draft that was typed for another type', () => {
    expect(
      checked({ properties: { a: { type: 'array' }, b: { type: 'string' } } }, { fa: 'text', fb: ['list'] }).record,
    ).toEqual({ a: [] });
  });
});

describe('a sample loaded into the form', () => {
  const roundTrip = (model, index) => check(contextOf(model), loadSample(contextOf(model), index));

  it('comes back the same, through maps, tuples, alternatives and odd names', () => {
    const odd = JSON.parse('{"__proto__": "a", "constructor": "b", "a.b": "c", "a/b": "d", "~": "e", "": "f"}');
    const data = {
      odd,
      map: { x: 1, y: 2 },
      pair: ['a', 1, true],
      tags: ['b'],
      free: { any: [1] },
      loose: '12',
      kind: 'bus',
      seats: 40,
    };
    const branch = (kind, name) => ({
      required: ['kind', name],
      properties: { kind: { const: kind }, [name]: { type: 'integer' } },
    });
    const properties = {
      odd: { properties: Object.fromEntries(Object.keys(odd).map((name) => [name, { type: 'string' }])) },
      map: { additionalProperties: { type: 'integer' } },
      pair: { prefixItems: [{ type: 'string' }, { type: 'integer' }], items: { type: 'boolean' } },
      tags: { type: 'array', uniqueItems: true, items: { enum: ['a', 'b'] } },
      free: { type: 'object' },
      loose: {},
    };
    const schema = { type: 'object', properties, oneOf: [branch('van', 'load'), branch('bus', 'seats')] };
    expect(roundTrip(fromObject({ schema, samples: [{ valid: true, data }] }), 0).record).toEqual(data);
  });

  it.each(['orders', 'invoices', 'sensor-readings'])('has its stated verdict in the %s example', (name) => {
    const model = fromText(
      readFileSync(new URL(`../../../../examples/${name}.contract.yaml`, import.meta.url), 'utf8'),
    );
    expect(model.contract.samples.map((_, index) => roundTrip(model, index).ok)).toEqual([true, false]);
  });
});

describe('a local time', () => {
  afterEach(() => vi.unstubAllEnvs());

  it.each([
    ['Europe/Amsterdam', '2025-01-15T09:30', '2025-01-15T09:30:00+01:00'],
    ['Europe/Amsterdam', '2025-07-15T09:30:05', '2025-07-15T09:30:05+02:00'],
    ['America/St_Johns', '2025-01-15T09:30', '2025-01-15T09:30:00-03:30'],
    ['UTC', '2025-01-15T09:30', '2025-01-15T09:30:00Z'],
  ])('in %s, %s, is the instant %s', (zone, typed, instant) => {
    vi.stubEnv('TZ', zone);
    expect(fromLocalTime(typed, true)).toBe(instant);
    expect(toLocalTime(new Date(instant).toISOString())).toBe(instant.slice(0, 19));
  });
});
