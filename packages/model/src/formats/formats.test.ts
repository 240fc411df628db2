import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { corpusPath, hasCorpora } from '../../../../testing/corpora.ts';
import { formats } from './formats.ts';

test('each format accepts its own example', () => {
  expect([...formats.values()].filter(({ check, example }) => !check(example))).toEqual([]);
});

test.each([
  [
    'uuid7',
    ['017f22e2-79b0-7cc3-98c4-dc0c0c07398f'],
    ['017f22e2-79b0-4cc3-98c4-dc0c0c07398f', '017f22e2-79b0-7cc3-18c4-dc0c0c07398f'],
  ],
  ['decimal', ['-.5', '1E+3'], ['', '1,5', 'NaN']],
  ['base64', ['', 'Zg==', 'Zm8='], ['Zg', 'Z===', 'Zm8_']],
  ['base64url', ['Zg', 'Zg=='], ['Z', 'Zm8/']],
  ['hex', ['0aF'], ['0x0a']],
  ['ipv4network', ['192.0.2.128/25', '192.0.2.1'], ['192.0.2.1/24', '192.0.2.0/33']],
  ['ipv6network', ['::/0', '::ffff:192.0.2.0/120'], ['2001:db8::1/64', '192.0.2.0/24']],
  ['payment-card', ['378282246310005'], ['4242424242424241', '42']],
  [
    'color',
    ['RebeccaPurple', '#abc', 'rgb(0 128 255 / 50%)', 'hsl(120, 50%, 50%)'],
    ['#abcde', 'rgb(256, 0, 0)', 'reddish'],
  ],
])('%s tells right from wrong', (name, right, wrong) => {
  const { check } = formats.get(name)!;
  expect(right.filter((text) => !check(text))).toEqual([]);
  expect(wrong.filter(check)).toEqual([]);
});

describe.skipIf(!hasCorpora())('the official suite', () => {
  test('gets its verdict on all text', () => {
    const folder = corpusPath('json-schema-test-suite/tests/draft2020-12/optional/format');
    const wrong = readdirSync(folder)
      .flatMap((file) => JSON.parse(readFileSync(`${folder}/${file}`, 'utf8')))
      .flatMap(({ schema, tests }) =>
        tests.filter(
          ({ data, valid }: { data: unknown; valid: boolean }) =>
            typeof data === 'string' && (formats.get(schema.format)?.check(data) ?? true) !== valid,
        ),
      );
    expect(wrong).toEqual([]);
  });
});
