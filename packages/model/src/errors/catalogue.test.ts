import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { describe, expect, it } from 'vitest';
import { coercions, fromObject, type ValidationResult } from '../index.ts';
import { object } from '../testing/engines.ts';
import { errorCatalogue } from './catalogue.ts';
import { errorsPage } from './testing/errors-page.ts';

const check = (schema: object, data: unknown) => () => fromObject(schema).validate(data);
const tagged = { oneOf: ['a', 'b'].map((tag) => object({ kind: { const: tag } }, { required: ['kind'] })) };
const cyclic: unknown[] = [];
cyclic.push(cyclic);
class Broken {
  get total() {
    throw new Error('unreadable');
  }
}

const causes: Record<keyof typeof errorCatalogue, () => ValidationResult> = {
  missing: check({ required: ['a'] }, {}),
  extra_forbidden: check(object({ color: {} }, { additionalProperties: false }), { colr: 1 }),
  invalid_key: check({ propertyNames: { maxLength: 1 } }, { ab: 1 }),
  string_type: check({ type: 'string' }, 1),
  int_type: check({ type: 'integer' }, 1.5),
  float_type: check({ type: ['null', 'number'] }, '1'),
  bool_type: check({ type: 'boolean' }, 1),
  list_type: check({ type: 'array' }, {}),
  none_required: check({ type: 'null' }, 0),
  model_type: check(object({}), []),
  dict_type: check({ type: 'object' }, new Date(0)),
  finite_number: check({ type: 'number' }, Number.NaN),
  enum: check({ enum: ['paid'] }, 'Paid'),
  literal_error: check({ const: 1 }, 2),
  greater_than: check({ exclusiveMinimum: 0 }, 0),
  greater_than_equal: check({ minimum: 1 }, 0),
  less_than: check({ exclusiveMaximum: 0 }, 0),
  less_than_equal: check({ maximum: 0 }, 1),
  multiple_of: check({ multipleOf: 2 }, 1),
  string_too_short: check({ minLength: 2 }, '😀'),
  string_too_long: check({ maxLength: 1 }, 'ab'),
  string_pattern_mismatch: check({ pattern: '^a' }, 'b'),
  pattern_timeout: check({ not: { pattern: '^(a+)+\\1$' } }, `${'a'.repeat(40)}!`),
  format: check({ format: 'hostname' }, '-'),
  too_short: check({ minProperties: 1 }, {}),
  too_long: check({ prefixItems: [{}], items: false }, [1, 2, 3]),
  unique_items: check({ uniqueItems: true }, [1, 1]),
  contains: check({ contains: { const: 1 } }, [2]),
  union_tag_invalid: check(tagged, { kind: 'c' }),
  union_tag_not_found: check(tagged, {}),
  union_ambiguous: check({ oneOf: [{}, {}] }, 1),
  not_allowed: check({ not: { required: ['a', 'b'] } }, { a: 1, b: 1 }),
  unresolved_reference: check({ $ref: 'https://example.com/absent' }, 1),
  frozen_instance: () => fromObject({ 'x-config': { frozen: true } }).assign({}, { a: 1 }),
  frozen_field: () => fromObject(object({ a: { 'x-computed': '1' } })).assign({}, { a: 1 }),
  json_invalid: () => fromObject({}).validateJson('{'),
  get_attribute_error: check(object({ total: {} }, { 'x-config': { from_attributes: true } }), new Broken()),
  recursion_loop: check({}, cyclic),
};

describe('the error catalogue', () => {
  it.each(Object.entries(errorCatalogue))(
    'has a cause for %s, which gives the documented context',
    (type, { example }) => {
      const result = causes[type as keyof typeof causes]();
      expect(result).toMatchObject({
        ok: false,
        errors: [{ type, msg: expect.not.stringMatching(/undefined|NaN|\[object/) }],
      });
      expect(Object.keys((!result.ok && result.errors[0]?.ctx) || {})).toEqual(
        expect.arrayContaining(Object.keys(example)),
      );
    },
  );

  it('documents every code that a coercion or lax mode gives', () => {
    const simple = coercions().filter(({ options }) => options.every(({ required }) => !required));
    const laxFormats = ['date', 'date-time', 'time', 'duration', 'uuid', 'decimal'];
    const schemas = [
      ...simple.map(({ name }) => ({ coercion: name })),
      ...['integer', 'number', 'boolean'].map((type) => ({ type })),
      ...laxFormats.map((format) => ({ type: 'string', format })),
    ];
    const inputs = [
      '',
      'x y',
      '1.5',
      '1 parsec',
      '/w==',
      '1e999999',
      '2025-01-01T10:00:00Z',
      1.5,
      Infinity,
      null,
      true,
      [],
      {},
    ];
    const codes = schemas.flatMap((schema) =>
      fromObject(schema, { mode: 'lax' })
        .validateBatch(inputs)
        .flatMap((result) => (result.ok ? result.warnings : result.errors).map(({ type }) => type)),
    );
    const page = errorsPage();
    const undocumented = codes.filter(
      (type) => !page.includes(`\`${type}\``) && !simple.some(({ name }) => name === type),
    );
    expect([...new Set(undocumented)]).toEqual([]);
    expect(new Set(codes).size).toBeGreaterThan(20);
  });

  it('is what docs/errors.md says', async () => {
    const biome = createRequire(import.meta.url).resolve('@biomejs/biome/bin/biome');
    const formatted = execFileSync(process.execPath, [biome, 'format', '--stdin-file-path=docs/errors.md'], {
      input: errorsPage(),
      encoding: 'utf8',
    });
    await expect(formatted).toMatchFileSnapshot('../../../../docs/errors.md');
  });
});
