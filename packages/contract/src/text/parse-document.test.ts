import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { entriesOf, jsonEqual } from '../json.ts';
import { ContractError } from '../problem.ts';
import { decodeText } from './decode-text.ts';
import { parseJson, stringifyJson } from './json-text.ts';
import { parseDocument } from './parse-document.ts';
import { printDocument } from './print-document.ts';
import { detectSyntax } from './syntax.ts';

function problemOf(work) {
  try {
    work();
  } catch (error) {
    expect(error).toBeInstanceOf(ContractError);
    return error.problems[0];
  }
  throw new Error('It was accepted.');
}

describe('reading values', () => {
  it('keeps NO and dates as text, even where the file says YAML 1.1', () => {
    const text = '%YAML 1.1\n---\nenum: [NO, SE, on]\ndefault: 2025-01-01';
    expect(parseDocument(text).value).toEqual({ enum: ['NO', 'SE', 'on'], default: '2025-01-01' });
  });

  it.each(['max: 1234567890123456789', '{"max": 1234567890123456789}'])('keeps every digit in %s', (text) => {
    expect(parseDocument(text).value).toEqual({ max: 1234567890123456789n });
  });

  it('takes every key as it is written, in the order written', () => {
    const { value } = parseDocument('b: 1\n2024: 2\n~: 3\n1.10: 4\n__proto__: 5\n"": 6');
    expect(entriesOf(value).map(([key]) => key)).toEqual(['b', '2024', '~', '1.10', '__proto__', '']);
    expect(Object.getPrototypeOf(value)).toBe(Object.prototype);
  });

  it('lets own keys win over merged ones', () => {
    const { value } = parseDocument('base: &b { a: 1, c: 2 }\nuse:\n  c: 3\n  <<: *b');
    expect(value.use).toEqual({ a: 1, c: 3 });
  });

  it.each([
    ['\uFEFFa: 1\r\nb: 2\r\n'],
    ['a: 1\rb: 2\r'],
    ['---\na: 1\nb: 2\n---\n'],
    ['\uFEFF// note\n{"a": 1, /* more */ "b": 2,}'],
    ['{a: 1, b: 2}'],
  ])('reads %j like the clean text', (text) => {
    expect(parseDocument(text).value).toEqual({ a: 1, b: 2 });
  });

  it('tells flow YAML from JSON', () => {
    expect(['{a: 1}', '{"a": 1}', '{}', '# x\n{"a": 1}', ''].map(detectSyntax)).toEqual([
      'yaml',
      'json',
      'json',
      'yaml',
      'yaml',
    ]);
  });
});

describe('faults in the text', () => {
  it.each([
    ['a:\n\tb: 1', 2, /spaces, not tabs/],
    ['a: 1\nb: "open\n', 3, /closing "quote/],
    ['a: 1\nb: 2\na: 3', 3, /"a" is written twice/],
    ['{"a": 1,\n "a": 2}', 2, /"a" is written twice/],
    ['{"a": 1\n "b": 2}', 2, /comma is missing/],
    ['a: 1\n---\nb: 2', 3, /second YAML document/],
    ['a: &x [*x]', 1, /needs an anchor/],
    ['a: 1\nmaximum: .inf', 2, /not a number that JSON can hold/],
    ['a: 1\nb: \0', 2, /NUL/],
  ])('names the cause and line in %j', (text, line, cause) => {
    expect(problemOf(() => parseDocument(text))).toMatchObject({ line, msg: expect.stringMatching(cause) });
  });

  it.each([
    ['JSON', (depth) => '['.repeat(depth) + ']'.repeat(depth)],
    ['flow YAML', (depth) => `${'{a: '.repeat(depth)}1${'}'.repeat(depth)}`],
    ['block YAML', (depth) => `${'- '.repeat(depth)}1`],
  ])('allows 200 levels of %s and no more', (_, nested) => {
    expect(parseDocument(nested(200)).value).toBeTruthy();
    for (const depth of [201, 200_000]) expect(problemOf(() => parseDocument(nested(depth))).code).toBe('too_deep');
  });

  it('counts the depth that aliases add', () => {
    const deep = `${'['.repeat(150)}X${']'.repeat(150)}`;
    expect(problemOf(() => parseDocument(`a: &a ${deep}\nb: ${deep.replace('X', '*a')}`)).code).toBe('too_deep');
  });

  it('refuses aliases that multiply', () => {
    const lines = Array.from(
      { length: 12 },
      (_, level) => `k${level + 1}: &k${level + 1} [${Array(10).fill(`*k${level}`)}]`,
    );
    expect(problemOf(() => parseDocument(['k0: &k0 x', ...lines].join('\n'))).code).toBe('alias_expansion');
  });

  it('measures the size limit in bytes', () => {
    expect(problemOf(() => parseDocument(`a: ${'é'.repeat(5 * 1024 * 1024)}`)).code).toBe('too_large');
  });
});

describe('positions', () => {
  const document = parseDocument('a:\n  list:\n    - x\n    - type: strng\n');

  it('marks a scalar, and the key of a collection', () => {
    expect(document.locate(['a', 'list', 1, 'type'])).toMatchObject({ line: 4, column: 13, endColumn: 18 });
    expect(document.locate(['a', 'list'])).toMatchObject({ line: 2, column: 3, endColumn: 7 });
  });

  it('falls back to the nearest parent that is written', () => {
    expect(document.locate(['a', 'absent', 'deeper']).line).toBe(1);
  });

  it('finds the path at an offset', () => {
    expect(document.pathAt(document.text.indexOf('strng'))).toEqual(['a', 'list', 1, 'type']);
  });
});

describe('writing', () => {
  it.each(['yaml', 'json'])('prints %s that reads back the same', (syntax) => {
    const values = fc.dictionary(fc.string(), fc.oneof(fc.jsonValue({ maxDepth: 3 }), fc.bigInt({ min: 2n ** 54n })), {
      minKeys: 1,
    });
    const safe = values.filter(
      (value) => !/\d{16}|e\+/.test(JSON.stringify(value, (_, item) => (typeof item === 'bigint' ? 0 : item))),
    );
    fc.assert(
      fc.property(safe, (value) => jsonEqual(parseDocument(printDocument(value, syntax)).value, value)),
      { seed: 1, numRuns: 300 },
    );
  });

  it('quotes what a YAML 1.1 reader would take for something else', () => {
    expect(printDocument({ enum: ['NO', 'SE'], on: '2025-01-01' }, 'yaml')).toBe(
      'enum: ["NO", SE]\n"on": "2025-01-01"\n',
    );
  });

  it('carries large integers through JSON text', () => {
    const text = '{"id":1234567890123456789,"__proto__":[-9007199254740993,0.5]}';
    expect(stringifyJson(parseJson(text))).toBe(text);
  });
});

describe('decoding', () => {
  it('reads UTF-16 with or without its mark', () => {
    for (const text of ['a: é', '\uFEFFa: é']) {
      expect(decodeText(Buffer.from(text, 'utf16le'))).toBe('a: é');
      expect(decodeText(Buffer.from(text, 'utf16le').swap16())).toBe('a: é');
    }
  });

  it('refuses a legacy code page at its first odd character', () => {
    expect(problemOf(() => decodeText(Buffer.from('a: 1\nb: é', 'latin1')))).toMatchObject({
      code: 'encoding',
      line: 2,
      column: 4,
    });
  });
});
