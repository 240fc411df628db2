import type { JsonValue } from '@covenant/contract';
import { expect, test } from 'vitest';
import { coerced, lossy } from '../testing/try-rule.ts';

const uuid = '3f2b8c1e-5d4a-4b6f-9a7c-0e1d2c3b4a59';

test.each<[JsonValue, unknown, object]>([
  ['coerce_to_string', true, { value: 'true' }],
  ['coerce_to_string', { id: 2n ** 64n }, { value: '{"id":18446744073709551616}' }],
  ['coerce_to_string', new Date(1500), { value: '1970-01-01T00:00:01.500Z' }],
  ['coerce_to_string', null, { error: 'string_type' }],
  ['coerce_to_boolean', ' Y ', { value: true }],
  ['coerce_to_boolean', 'OFF', { value: false }],
  ['coerce_to_boolean', -2.5, { value: true }],
  ['coerce_to_boolean', '', { error: 'bool_parsing' }],
  ['coerce_to_uuid', `{${uuid.toUpperCase()}}`, { value: uuid }],
  ['coerce_to_uuid', `urn:uuid:${uuid.replaceAll('-', '')}`, { value: uuid }],
  ['coerce_to_uuid', uuid.slice(1), { error: 'uuid_parsing' }],
  ['coerce_to_nullable_integer', ' ', { value: null }],
  ['coerce_to_nullable_integer', 'abc', lossy(null)],
  ['coerce_to_nullable_integer', '3.7', lossy(3)],
  ['coerce_to_nullable_float', 'NaN', { value: null }],
  ['coerce_to_nullable_string', 'None', { value: 'None' }],
  ['coerce_to_nullable_string', '', { value: null }],
  ['coerce_to_nullable_boolean', 'maybe', lossy(null)],
  ['coerce_to_nullable_datetime', 'soon', lossy(null)],
  ['coerce_to_nullable_uuid', null, { value: null }],
  [['coerce_to_stripped_string', 'coerce_to_uppercase'], ' größe ', { value: 'GRÖSSE' }],
  ['coerce_to_lowercase', 5, { value: 5 }],
  ['coerce_to_list', 'a,b', { value: ['a,b'] }],
  [{ name: 'coerce_to_list', separator: ',' }, 'a, b', { value: ['a', 'b'] }],
  [{ name: 'coerce_to_list', separator: ',' }, '', { value: [] }],
  ['coerce_empty_to_null', {}, { value: null }],
  ['coerce_empty_to_null', 0, { value: 0 }],
  ['coerce_to_none', 'NaT', { value: null }],
  ['coerce_to_json', { a: [1] }, { value: '{"a":[1]}' }],
  ['parse_json', '[9007199254740993]', { value: [9007199254740993n] }],
  ['parse_json', '{', { error: 'json_invalid' }],
  ['decode_base64', Buffer.from('größe?>').toString('base64url'), { value: 'größe?>' }],
  ['decode_base64', '/w==', { error: 'base64_decode' }],
  [{ name: 'map_values', mapping: { '1': 'one' } }, 1, { value: 'one' }],
  [{ name: 'map_values', mapping: { '-': null } }, '-', { value: null }],
  [{ name: 'map_values', mapping: { S: 'small' } }, 'constructor', { value: 'constructor' }],
  [[{ name: 'replace', pattern: '[$,]' }, 'coerce_to_float'], '$1,250.50', { value: 1250.5 }],
  [{ name: 'replace', pattern: '(\\w+) (\\w+)', replacement: '$2 $1' }, 'a b', { value: 'b a' }],
  [{ name: 'expression', rule: 'value / 100' }, 1999, { value: 19.99 }],
  [{ name: 'expression', rule: 'value / 100' }, null, { value: null }],
  [{ name: 'expression', rule: 'has(value) ? value : 0' }, null, { value: 0 }],
  [{ name: 'expression', rule: 'value / 100' }, 'x', { error: 'expression_error' }],
])('%j makes of %o: %o', (coercion, input, expected) => {
  expect(coerced(coercion, input)).toEqual(expected);
});
