import { run } from '@bufbuild/cel';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compileExpression } from './compile.ts';
import { fieldReads, renameInExpression } from './fields.ts';
import { parseExpression } from './parse.ts';
import { partsOf } from './syntax.ts';

test('each part knows its stretch of the text', () => {
  const text = '(a + 1) * b.c["d"] > 0';
  const stretches = Array.from(partsOf(parseExpression(text)), ({ start, end }) => text.slice(start, end));
  expect(stretches).toEqual([text, '(a + 1) * b.c["d"]', 'a + 1', 'a', '1', 'b.c["d"]', 'b.c', 'b', '"d"', '0']);
});

const { number: sums } = fc.letrec<{ number: string; truth: string }>((tie) => ({
  number: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom('1', '2', '0x3', 'size("a\\n\\u00e9\\101")', "size(r'''\\n''')", 'size(b"é\\xff")'),
    fc.tuple(tie('number'), fc.constantFrom(' + ', ' - ', ' * '), tie('number')).map((parts) => parts.join('')),
    tie('number').map((inner) => `-(${inner})`),
    fc
      .tuple(tie('truth'), tie('number'), tie('number'))
      .map(([test, then, otherwise]) => `(${test} ? ${then} : ${otherwise})`),
  ),
  truth: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom('true', '!true', '[1, 2].exists(n, n > 1)'),
    fc.tuple(tie('truth'), fc.constantFrom(' && ', ' || '), tie('truth')).map((parts) => parts.join('')),
    fc.tuple(tie('number'), fc.constantFrom(' < ', ' == '), tie('number')).map((parts) => parts.join('')),
  ),
}));

test("precedence and literals agree with the library's own parser", () => {
  fc.assert(
    fc.property(sums, (text) => compileExpression(text, { object: undefined }).evaluate({}) === Number(run(text))),
    { seed: 6, numRuns: 300 },
  );
});

test.each([
  ['a = 1', 'Write == in place of "=".'],
  ['a AND b', 'Write && in place of "AND".'],
  ['not a', 'Write ! in place of "not".'],
  ['a >', 'Expected a field or a value at the end.'],
  ['"open', 'no closing'],
  ['a.matches("\\d")', 'is not an escape'],
  ['('.repeat(500), 'nested too deeply'],
  [' ', 'empty'],
])('%s is refused with advice', (text, advice) => {
  expect(() => parseExpression(text)).toThrow(advice);
});

test("the fields that are read leave out a macro's variable", () => {
  const reads = fieldReads(parseExpression('has(a.b) && a.c.all(x, x.y > self["d e"])'));
  expect(reads.map(({ path, guarded }) => [path, guarded])).toEqual([
    [['a', 'b'], true],
    [['a', 'c'], false],
    [['d e'], false],
  ]);
});

test.each([
  ['net > 0 && network == "net" && a.net', ['net'], 'gross', 'gross > 0 && network == "net" && a.net'],
  ['net + self.net', ['net'], 'Net €', 'self["Net €"] + self["Net €"]'],
  [
    'lines.all(line, line.sku != sku) && lines[0].sku',
    ['lines', 'sku'],
    'code',
    'lines.all(line, line.code != sku) && lines[0].code',
  ],
  ['lines.all(line, line > least)', ['least'], 'line', 'lines.all(line, line > self["line"])'],
  ['lines.all(line, line > 0)', ['lines'], 'rows', 'rows.all(line, line > 0)'],
])('in %s, renaming %j to %s changes only that field', (text, path, to, expected) => {
  expect(renameInExpression(text, path, to)).toBe(expected);
});
