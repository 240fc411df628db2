import { describe, expect, it } from 'vitest';
import { asNumber, asValueOf } from './typed-values.ts';

describe('what is typed', () => {
  it.each([
    ['1.50', 1.5],
    ['.5', 0.5],
    ['-.5', -0.5],
    ['2.', 2],
    ['007', 7],
    ['1234567890123456789', 1234567890123456789n],
  ])('reads %s as a number', (text, value) => {
    expect(asNumber.read(text)).toBe(value);
  });

  it.each(['1,5', '0x10', 'abc', '1e999'])('refuses %s as a number', (text) => {
    expect(() => asNumber.read(text)).toThrow('Enter a number');
  });

  it.each(['007', '12', 'true', 'null', '', '"quoted"', null])('gives back %j in a text field', (value) => {
    const spelling = asValueOf(['string']);
    expect(spelling.read(spelling.write(value))).toBe(value);
  });
});
