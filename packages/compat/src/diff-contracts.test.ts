import { fromObject, registerCoercion, registerValidation } from '@covenant/model';
import { describe, expect, test } from 'vitest';
import { diffContracts } from './diff-contracts.ts';
import { compare, record, verdicts } from './testing/compare.ts';
import { pigeonholes } from './testing/hard-pair.ts';

const text = { type: 'string' };
const closed = { additionalProperties: false };

describe('faults that users of similar tools report', () => {
  test('an open record that gains an optional field is conditional, and a minor version', () => {
    const diff = compare(record({ sku: text }), record({ sku: text, memo: text }));
    expect(diff).toMatchObject({
      backward: { verdict: 'conditional' },
      forward: { verdict: 'compatible' },
      bump: 'minor',
    });
    expect(diff.backward.example).toHaveProperty('memo');
  });

  test('a closed record that gains an optional field breaks only forward', () => {
    expect(verdicts(record({ sku: text }, closed), record({ sku: text, memo: text }, closed))).toBe(
      'compatible breaking',
    );
  });

  test('a choice that goes is the example', () => {
    const diff = compare(record({ size: { enum: ['S', 'M', 'L'] } }), record({ size: { enum: ['S', 'M'] } }));
    expect(diff).toMatchObject({
      backward: { verdict: 'breaking', example: { size: 'L' }, path: 'size' },
      bump: 'major',
    });
  });

  const tree = record({ name: text, children: { type: 'array', items: { $ref: '#' } } });
  const address = record({ city: text }, { required: ['city'] });
  test.each([
    ['a recursive schema against itself', tree, structuredClone(tree)],
    [
      'a field moved into $defs',
      record({ address }),
      record({ address: { $ref: '#/$defs/Address' } }, { $defs: { Address: address } }),
    ],
    [
      'keys reordered',
      record({ a: text, b: { enum: [1, 2] } }),
      { properties: { b: { enum: [2, 1] }, a: text }, type: 'object' },
    ],
    [
      'a limit rewritten as a rule',
      record({ n: { type: 'number', maximum: 10 } }),
      record({ n: { type: 'number', validations: { less_than_or_equal_to: { threshold: 10 } } } }),
    ],
  ])('%s is no change', (_, before, after) => {
    const compatible = { verdict: 'compatible' };
    expect(compare(before, after)).toEqual({ backward: compatible, forward: compatible, bump: 'none', changes: [] });
  });

  test('a coercion that goes is shown by a number as text', () => {
    const { backward } = compare(
      record({ n: { type: 'integer', coercion: 'coerce_to_integer' } }),
      record({ n: { type: 'integer' } }),
    );
    expect(backward).toMatchObject({ verdict: 'breaking', example: { n: expect.stringMatching(/^\d+$/) } });
  });
});

describe('bump', () => {
  const base = record({ sku: text, count: { type: 'integer' } });
  test.each([
    ['major', 'a new required field', record({ sku: text, count: { type: 'integer' } }, { required: ['sku'] })],
    ['major', 'a field that goes, though all records pass', record({ sku: text })],
    ['major', 'a wider type', record({ sku: text, count: { type: 'number' } })],
    [
      'major',
      'a field that may now be null',
      record({ sku: { type: ['string', 'null'] }, count: { type: 'integer' } }),
    ],
    ['minor', 'a default', record({ sku: text, count: { type: 'integer', default: 1 } })],
    ['minor', 'a coercion', record({ sku: text, count: { type: 'integer', coercion: 'coerce_to_integer' } })],
    ['patch', 'a description', { ...base, description: 'Stock.' }],
    ['patch', 'an owner', { schema: base, ownership: { owner: 'sales' } }],
    ['none', 'a version number alone', { schema: base, metadata: { version: '2.0.0' } }],
  ])('is %s for %s', (bump, _, after) => {
    expect(compare(base, after).bump).toBe(bump);
  });
});

describe('what cannot be decided', () => {
  registerValidation('is_stocked', () => (value) => value);
  registerCoercion('tidy_sku', (value) => value);

  test('registered code is never assumed harmless, but equals itself', () => {
    for (const rule of [{ validations: { is_stocked: null } }, { coercion: 'tidy_sku' }]) {
      const ruled = record({ sku: { ...text, ...rule } });
      expect(compare(record({ sku: text }), ruled)).toMatchObject({ backward: { verdict: 'unknown' }, bump: 'major' });
      expect(verdicts(ruled, structuredClone(ruled))).toBe('compatible compatible');
    }
  });

  test('an unknown verdict says where and why', () => {
    const { backward } = compare(
      record({ pin: { ...text, pattern: '^(\\d+)\\1$' } }),
      record({ pin: { ...text, pattern: '^(\\w+)\\1$' } }),
    );
    expect(backward).toEqual({ verdict: 'unknown', path: 'pin', reason: expect.stringContaining('the pattern') });
  });

  test('a hard pair ends at the deadline', () => {
    const { backward, bump } = diffContracts(...pigeonholes(14), { timeoutMs: 200 });
    expect([backward.verdict, bump]).toEqual(['unknown', 'major']);
    expect(backward.reason).toContain('limit');
  });
});

test('an example holds a number as a number, although text would be converted', () => {
  const upTo = (maximum) => record({ quantity: { type: 'integer', maximum, coercion: 'coerce_to_integer' } });
  expect(compare(upTo(21), upTo(20)).backward.example).toEqual({ quantity: 21 });
});

test('takes texts, objects, contracts and models', () => {
  const model = fromObject({ type: 'integer' });
  for (const before of ['type: integer', { type: 'integer' }, model, model.contract])
    expect(diffContracts(before, true).backward.verdict).toBe('compatible');
  expect(() => diffContracts('type: strng', true)).toThrow(/strng/);
  expect(() => diffContracts(true, true, { timeoutMs: -1 })).toThrow(/timeoutMs/);
});
