import { describe, expect, it } from 'vitest';
import { fromObject, fromText } from '../index.ts';
import { cleaned, engines, errorsOf, faultsOf, object, validate } from '../testing/engines.ts';

describe('faults that users of similar tools report', () => {
  it.each([
    [0.01, 0.07, true],
    [0.01, 123456789.11, true],
    [0.01, 0.075, false],
    [0.1, 0.30000000001, false],
    [1e-8, 1.23e-6, true],
    [3, 12345678901234567890n, true],
    [2, 9007199254740993n, false],
  ])('multipleOf %s is exact for %s', (multipleOf, value, ok) => {
    expect(validate({ multipleOf }, value).ok).toBe(ok);
  });

  it('lists the allowed values and suggests the field that was meant', () => {
    const schema = object({ size: { enum: ['S', 'M'] }, color: {} }, { additionalProperties: false });
    expect(errorsOf(schema, { size: 'XL', colr: 1 }).map(({ msg }) => msg)).toEqual([
      'Expected "S" or "M".',
      'The contract does not allow this field. Did you mean "color"?',
    ]);
  });

  it.each([' ', '', null, '0x10', '12abc'])('coerce_to_integer refuses %j', (value) => {
    expect(errorsOf({ type: 'integer', coercion: 'coerce_to_integer' }, value)).toHaveLength(1);
  });

  it('reads numbers with a decimal comma', () => {
    const schema = { type: 'number', coercion: { name: 'coerce_to_float', decimal: ',', group: '.' } };
    expect([cleaned(schema, '2.500'), cleaned(schema, '2,5'), faultsOf(schema, '2.5')]).toEqual([
      2500,
      2.5,
      ['float_parsing'],
    ]);
  });

  it('keeps a record valid when a rule only warns', () => {
    const schema = object({ a: { validations: { is_positive: { severity: 'warning', message: 'Odd.' } } } });
    expect(validate(schema, { a: 0 })).toMatchObject({
      ok: true,
      value: { a: 0 },
      warnings: [{ type: 'is_positive', loc: ['a'], msg: 'Odd.' }],
    });
  });

  it.each(['__proto__', 'constructor', 'toString', 'a.b', 'a/b', '~', '', '0', '"]; throw 1; //\u2028\\'])(
    'treats %j as an ordinary field',
    (name) => {
      const one = (value: unknown) => Object.fromEntries([[name, value]]);
      const field = { type: 'integer', coercion: 'coerce_to_integer' };
      const entries = (schema: object, data: object) => Object.entries(cleaned(schema, data) as object);
      expect(entries(object(one(field)), one('1'))).toEqual([[name, 1]]);
      expect(entries(object({ other: {}, ...one(field) }), one('1'))).toEqual([[name, 1]]);
      expect(entries(object(one(field)), {})).toEqual([]);
      expect(entries(object(one({ default: { a: 1 } })), {})).toEqual([[name, { a: 1 }]]);
      expect(entries(object({ other: {} }), one({ a: 1 }))).toEqual([[name, { a: 1 }]]);
      expect(errorsOf(object(one(field), { required: [name] }), {})).toMatchObject([{ type: 'missing', loc: [name] }]);
      const model = fromObject(object(one(field)));
      expect(Object.entries(model.dump(model.parse(one(1))) as object)).toEqual([[name, 1]]);
      expect(Object.keys(model.toJsonSchema().properties as object)).toEqual([name]);
    },
  );

  it.each(['^(a+)+$', '^(?=a)(a+)+$', '^(a+)+\\1$'])(
    'answers for the pattern %s, or says that it timed out',
    (pattern) => {
      const text = `${'a'.repeat(40)}!`;
      expect(faultsOf({ pattern }, text)).toEqual([
        expect.stringMatching(/^(string_pattern_mismatch|pattern_timeout)$/),
      ]);
      const keyed = { patternProperties: { [pattern]: true }, additionalProperties: false };
      expect(faultsOf(keyed, { [text]: 1 })).toEqual([expect.stringMatching(/^(extra_forbidden|pattern_timeout)/)]);
    },
  );

  it('applies an edited schema that keeps its $id', () => {
    const verdicts = [10, 1].map((maximum) => validate({ $id: 'https://example.com/n', maximum }, 5).ok);
    expect(verdicts).toEqual([true, false]);
  });

  it('reads YAML scalars as they are written', () => {
    const model = fromText(
      'schema:\n  properties:\n    land: { enum: [NO, SE] }\n    day: { default: 2025-01-01 }\nmetadata: { version: 1.10 }',
    );
    expect([model.parse({ land: 'NO' }), model.contract.version]).toEqual([{ land: 'NO', day: '2025-01-01' }, '1.10']);
  });
});

describe('integers beyond 2^53', () => {
  const large = 9007199254740993n;
  it.each([
    [{ type: 'integer', maximum: large }, large, large + 1n],
    [{ maximum: 9007199254740992 }, large - 1n, large],
    [{ exclusiveMinimum: large }, large + 1n, 9007199254740992],
    [{ const: large }, large, large - 1n],
    [{ enum: [[large], 5] }, [large], [large - 1n]],
    [{ enum: [5] }, 5n, 6n],
    [{ uniqueItems: true }, [large, large - 1n], [{ a: large }, { a: large }]],
    [{ type: ['string', 'number'], minLength: 1 }, large, ''],
  ])('are compared by every digit (%#)', (schema, good, bad) => {
    expect([cleaned(schema, good), validate(schema, bad).ok]).toEqual([good, false]);
  });
});

describe.each(engines)('data without a bottom, %s', (engine) => {
  const nested = (levels: number) => Array.from({ length: levels }).reduce((next) => ({ next }), {});
  const cyclic: Record<string, unknown> = {};
  cyclic.next = cyclic;
  const schemas = [
    object({ next: { $ref: '#' } }),
    { not: { not: object({ next: { $ref: '#' } }) } },
    object({ a: {} }),
    { const: {} },
  ];

  it.each(schemas)('gives an error (%#)', (schema) => {
    const model = fromObject(schema, { engine });
    for (const data of [nested(1000), nested(100_000), cyclic]) {
      expect(model.validate(data)).toMatchObject({ ok: false, errors: [{ type: 'recursion_loop' }] });
    }
  });

  it('accepts 255 levels and no more', () => {
    const model = fromObject({ anyOf: [{ type: 'string' }, object({ next: { $ref: '#' } })] }, { engine, mode: 'lax' });
    const plain = fromObject(schemas[0], { engine });
    expect([254, 255].flatMap((levels) => [model, plain].map((each) => each.validate(nested(levels)).ok))).toEqual([
      true,
      true,
      false,
      false,
    ]);
  });

  it('gives an error when a coercion nests without end', () => {
    const model = fromObject({ type: 'array', coercion: 'coerce_to_list', items: { $ref: '#' } }, { engine });
    expect(model.validate(1)).toMatchObject({ errors: [{ type: 'recursion_loop' }] });
  });
});
