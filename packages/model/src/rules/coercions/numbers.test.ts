import fc from 'fast-check';
import { expect, test } from 'vitest';
import { numberReader } from '../readers/number.ts';
import { coerced, lossy, outcomeOf } from '../testing/try-rule.ts';

test.each([
  ['320', { value: 320 }],
  [' +7 ', { value: 7 }],
  ['-0', { value: 0 }],
  ['3.0', { value: 3 }],
  ['1e3', { value: 1000 }],
  [true, { value: 1 }],
  [new Date(86_400_000), { value: 86_400 }],
  ['1234567890123456789', { value: 1234567890123456789n }],
  ['1234567890123456789.5', lossy(1234567890123456789n)],
  [3.7, lossy(3)],
  ['-3.7', lossy(-3)],
  ['1.00000000000000000001', lossy(1)],
  ['1e999999999', { error: 'int_parsing_size' }],
  [null, { error: 'int_type' }],
  [[1], { error: 'int_type' }],
  ...[' ', '', '0x10', '12abc', '1,234', '-', 'Infinity'].map((text) => [text, { error: 'int_parsing' }] as const),
])('coerce_to_integer makes of %o: %o', (input, expected) => {
  expect(coerced('coerce_to_integer', input)).toEqual(expected);
});

test('null passes a conversion only where the field declares it', () => {
  expect(outcomeOf({ type: ['integer', 'null'], coercion: 'coerce_to_integer' }, null)).toEqual({ value: null });
});

test.each([
  [{ decimal: ',', group: '.' }, '2.500', { value: 2500 }],
  [{ decimal: ',', group: '.' }, '2,5', { value: 2.5 }],
  [{ decimal: ',', group: '.' }, '2.5', { error: 'float_parsing' }],
  [{ decimal: ',', group: '.' }, '0.500', { error: 'float_parsing' }],
  [{ decimal: ',', group: '.' }, '1.10.125', { error: 'float_parsing' }],
  [{ decimal: ',' }, '2.5', { error: 'float_parsing' }],
  [{ decimal: ',', group: ' ' }, '\u22121\u202f234,5', { value: -1234.5 }],
  [{ group: ',' }, '12,34,567.5', { value: 1234567.5 }],
  [{}, '0.10000000000000001', { value: 0.1 }],
  [{}, '0.12345678901234567891', lossy(0.12345678901234568)],
  [{}, '1e-400', lossy(0)],
  [{}, '1e400', { error: 'finite_number' }],
  [{}, '9007199254740993', { value: 9007199254740993n }],
  [{}, 'nan', { error: 'float_parsing' }],
])('coerce_to_float with %o makes of %s: %o', (options, input, expected) => {
  expect(coerced({ name: 'coerce_to_float', ...options }, input)).toEqual(expected);
});

test('decimal text is rounded exactly as the language rounds it', () => {
  const read = numberReader();
  const texts = fc.stringMatching(/^-?[0-9]{1,12}\.[0-9]{1,9}$/);
  fc.assert(
    fc.property(texts, (text) => read(text) === Number(text)),
    { seed: 1, numRuns: 5000 },
  );
});

test.each([
  ['1.5 MiB', { value: 1.5 * 1024 ** 2 }],
  ['20kb', { value: 20_000 }],
  ['16 bits', { value: 2 }],
  ['9 EiB', { value: 9n * 1024n ** 6n }],
  ['0.1 KiB', lossy(102)],
  ['3 parsecs', { error: 'byte_size_unit' }],
  ['-1 kB', { error: 'byte_size' }],
])('coerce_to_bytes makes of %s: %o', (input, expected) => {
  expect(coerced('coerce_to_bytes', input)).toEqual(expected);
});
