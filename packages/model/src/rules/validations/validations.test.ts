import type { JsonObject } from '@covenant/contract';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { describe, expect, test } from 'vitest';
import { fromObject } from '../../index.ts';
import { findValidation, validations } from '../registry.ts';
import { outcomeOf } from '../testing/try-rule.ts';

const today = new Date().toISOString().slice(0, 10);

const cases: [name: string, options: JsonObject | null, passing: unknown[], failing: unknown[]][] = [
  ['min_length', { threshold: 2 }, ['ab', [1, 2], { a: 1, b: 2 }, 5], ['😀', [1], {}]],
  ['max_length', { threshold: 1 }, ['😀', []], ['ab', [1, 2]]],
  ['greater_than_or_equal_to', { threshold: 0.5 }, [0.5, 1, 'text'], [0.4]],
  ['less_than_or_equal_to', { threshold: 10 }, [10], [10.01]],
  ['is_positive', null, [1e-9], [0, -1]],
  ['decimal_digits', { max_digits: 4, decimal_places: 2 }, [99.99, '1.500', 0], [100, 1.234, '1e-7', 'x']],
  ['only_allow', { allowed_values: ['a', 1, { b: [] }] }, ['a', 1, { b: [] }], ['1', true, null]],
  ['only_allow_if', { condition: { field: 'x', value: 'a' } }, ['a', ''], ['b']],
  ['non_empty_string', null, [' a'], ['', ' \t']],
  ['no_capital_characters', null, ['éa1'], ['aÉ']],
  ['no_special_characters', null, ['aZ 9', ''], ['a-b', 'é']],
  ['is_alphanumeric', null, ['é9'], ['a b', '']],
  ['is_numeric_string', null, ['-1.5'], ['1e3', '.5', '1\n']],
  ['is_email', null, ['a.b+c@example.com'], ['a@example', 'a b@example.com']],
  ['is_url', null, ['HTTPS://example.com/a?b'], ['ftp://example.com', 'http://', 'http://a b']],
  [
    'is_url',
    { schemes: ['sqlite', 'postgresql+psycopg'] },
    ['sqlite:///a.db', 'postgresql+psycopg://h/d'],
    ['https://example.com'],
  ],
  ['matches_regex', { pattern: 'a|b' }, ['ax', 'bx'], ['xb']],
  ['matches_regex', { pattern: '(?i)\\A(?P<x>a)(?P=x)\\Z' }, ['aA'], ['aab']],
  [
    'is_unique',
    null,
    [[1, '1', true, [1]]],
    [
      [
        { a: 1, b: 2 },
        { b: 2, a: 1 },
      ],
    ],
  ],
  ['is_past', null, ['2001-01-01', '2001-01-01T00:00:00'], ['2999-01-01T00:00:00Z', 'soon']],
  ['is_future', null, ['2999-01-01'], ['2001-01-01T00:00:00Z', today]],
  ['has_timezone', null, ['2025-03-04T10:00:00+01:00', '10:00:00Z'], ['2025-03-04T10:00:00']],
  ['has_no_timezone', null, ['2025-03-04T10:00:00', '2025-03-04'], ['2025-03-04T10:00:00Z']],
  ['expression', { rule: 'value % 2 == 0' }, [4], [3]],
];

describe.each(cases)('%s with %j', (name, options, passing, failing) => {
  const field = { validations: { [name]: options } };

  test('gives its verdict under its own name', () => {
    for (const value of name === 'only_allow' ? passing : [...passing, null])
      expect(outcomeOf(field, value)).toEqual({ value });
    for (const value of failing) expect(outcomeOf(field, value)).toEqual({ error: name });
  });

  const keywords = findValidation(name)?.lower?.(options ?? {}, undefined);
  if (!keywords) return;
  test('lowers to keywords that Ajv judges alike', () => {
    const judge = new Ajv2020({ strict: false }).compile(keywords);
    expect(passing.filter((value) => !judge(value))).toEqual([]);
    expect(failing.filter((value) => judge(value))).toEqual([]);
  });
});

test('every built-in validation has a case', () => {
  expect(new Set(cases.map(([name]) => name))).toEqual(new Set(validations().map(({ name }) => name)));
});

test('bounds count every digit of large integers and of decimal text', () => {
  const atMost = (threshold: number | bigint) => ({ less_than_or_equal_to: { threshold } });
  expect(outcomeOf({ validations: atMost(2n ** 60n) }, 2n ** 60n + 1n).error).toBe('less_than_or_equal_to');
  const decimal = { type: 'string', format: 'decimal', validations: atMost(0.3) };
  expect(outcomeOf(decimal, '0.30').value).toBe('0.30');
  expect(outcomeOf(decimal, '0.30000000000000000001').error).toBe('less_than_or_equal_to');
});

test('only_allow lists the values and offers the nearest', () => {
  const model = fromObject({ type: 'string', validations: { only_allow: { allowed_values: ['paid', 'shipped'] } } });
  expect(model.validate('shiped')).toMatchObject({
    errors: [{ msg: 'Must be one of "paid" or "shipped". Did you mean "shipped"?' }],
  });
});
