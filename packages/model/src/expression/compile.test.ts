import { type JsonObject, shapeOf, viewOf } from '@covenant/contract';
import { expect, test } from 'vitest';
import { fromObject, parseContract, Refusal } from '../index.ts';
import { compileExpression, skipped } from './compile.ts';

const instant = { type: 'string', format: 'date-time' };
const properties = {
  at: instant,
  day: { type: 'string', format: 'date' },
  wait: { type: 'string', format: 'duration' },
  cost: { type: 'string', format: 'decimal' },
  lines: { type: 'array', items: { type: 'object', properties: { sent: instant } } },
};
const object = shapeOf(viewOf(parseContract({ type: 'object', properties })).root);
const record: JsonObject = {
  quantity: 3,
  price: 1.1,
  big: 2n ** 64n,
  name: 'Größe',
  nothing: null,
  at: '2025-03-30T01:30:00+02:00',
  day: '2025-03-30',
  wait: 'PT90M',
  cost: '19.90',
  lines: [{ qty: 2, sent: '2025-01-01T00:00:00Z' }, { qty: 0.5 }],
  'Order ID': 7,
  buyer: { constructor: 1, $typeName: 'x' },
};

function evaluate(text: string): unknown {
  return compileExpression(text, { object }).evaluate(record);
}

test.each<[string, unknown]>([
  ['quantity * price > 0', true],
  ['quantity * price', 3.3],
  ['0.1 + 0.2 == 0.3 && 100.1 - 100 == 0.1 && 0.3 / 0.1 == 3', true],
  ['7 / 2', 3.5],
  ['7.5 % 2', 1.5],
  ['2 - (3 - 4) * -1', 1],
  ['big + 1', 2n ** 64n + 1n],
  ['big > 1.5 && -big < 0 && int(big) == big', true],
  ['lines[4 / 2 - 1.0].qty', 0.5],
  ['size(name) / 2', 2.5],
  ['quantity in [1.5, 3.0]', true],
  ['name.substring(0.5 * 2, 3).upperAscii()', 'Rö'],
  ['sum(lines.map(line, line.qty * price))', 2.75],
  [
    '[round(2.675, 2), round(-2.5), round(1250, -2), floor(-1.5), ceil(1.2), abs(-2), min(3, 1.5), max([1, 2])]',
    [2.68, -3, 1300, -2, 2, 2, 1.5, 2],
  ],
  ['int(-3.9) + int("4") + double("0.5")', 1.5],
  ['cost * 3', 59.7],
  ['at < day', true],
  ['day == "2025-03-30" && "2025-03-29" < at && day in ["2025-03-30"]', true],
  ['at + wait', '2025-03-30T01:00:00Z'],
  ['day - at', 'PT30M'],
  ['day + duration("1.5d") > timestamp("2025-03-31") && day < today() && today() <= now()', true],
  ['[at.getHours(), at.getHours("Europe/Oslo"), day.getDayOfYear(), wait.getMinutes()]', [23, 0, 31 + 28 + 29, 90]],
  ['lines[0].sent < at', true],
  ['self["Order ID"] + buyer.constructor + size(buyer)', 10],
  ['name.matches("^G") && !matches(name, r"\\d")', true],
  ['{"a": quantity > 2 ? "many" : "few"}', { a: 'many' }],
  ['absent > 1', skipped],
  ['nothing > 1 || false', skipped],
  ['buyer.city == "Oslo"', skipped],
  ['lines.all(line, line.sent < at)', skipped],
  ['lines.all(line, has(line.sent))', false],
  ['has(nothing) || has(absent) || has(absent.deeper) || has(buyer.toString)', false],
  ['has(absent) && absent.deeper > 1', false],
  ['has(absent) ? absent : 0', 0],
  ['quantity > 2 ? price < 1 : absent < 1', false],
  ['quantity > 5 ? price < 1 : absent < 1', skipped],
  ['quantity > 2 ? nothing : 0', skipped],
  ['absent > 2 ? 1 : 0', skipped],
  [
    '["a-b-c".replace("-", "$&"), "a-b-c".replace("-", "", 1), "a-b".replace("-", "+", -1)]',
    ['a$&b$&c', 'ab-c', 'a+b'],
  ],
  ['["ab".replace("", "_"), "ab".replace("b", "c", 0)]', ['_a_b_', 'ab']],
  ['"Due " + day + ", " + string(cost)', 'Due 2025-03-30, 19.90'],
  ['day.startsWith("2025-") && at.endsWith("+02:00") && size(day) == 10', true],
])('%s gives %o', (text, expected) => {
  expect(evaluate(text)).toEqual(expected);
});

test.each([
  ['quantity / 0', 'it divides by zero'],
  ['name + 1', '+ does not work on text and a number'],
  ['lines[5]', 'a position or a time is out of range'],
  ['bool(name)', 'a value does not suit it'],
  [`[big]${'.map(n, n * n)'.repeat(40)}`, 'a number grew too large'],
  [`[name]${'.map(s, s + s)'.repeat(40)}`, 'it takes too many steps'],
  [`[1]${'.map(n, [n, n])'.repeat(40)}`, 'it takes too many steps'],
  [`name${'.replace("", name)'.repeat(20)}`, 'it takes too many steps'],
])('%s says why it fails, without the value', (text, reason) => {
  expect(evaluate(text)).toEqual(
    new Refusal(`${text} could not be worked out: ${reason}.`, 'expression_error', { rule: text }),
  );
});

test('nested macros run out of steps, even where their error would be swallowed, and the next run starts afresh', () => {
  const rule = compileExpression('many.all(a, many.all(b, many.exists(c, true))) || true', { object: undefined });
  expect(rule.evaluate({ many: Array(1000).fill(0) })).toMatchObject({
    msg: expect.stringContaining('too many steps'),
  });
  expect(rule.evaluate({ many: [0] })).toBe(true);
});

test('a computed decimal is text, as its field says', () => {
  const model = fromObject({
    properties: { cost: properties.cost, twice: { ...properties.cost, 'x-computed': 'cost * 2' } },
  });
  expect(model.parse({ cost: '1.10' })).toEqual({ cost: '1.10', twice: '2.2' });
});

test('the longest and the deepest expressions that parse also run', () => {
  expect(evaluate(Array(999).fill('1').join(' + '))).toBe(999);
  expect(evaluate(`${'1 + abs('.repeat(30)}1${')'.repeat(30)}`)).toBe(31);
});

test('checks, rules and computed fields run in a model', () => {
  const model = fromObject({
    properties: {
      day: properties.day,
      value: { type: 'integer' },
      most: { type: 'integer', validations: { expression: { rule: 'value >= self.value' } } },
      due: { ...properties.day, 'x-computed': 'day + duration("30d")' },
    },
    'x-checks': [{ rule: 'value < 10', field: 'value' }],
  });
  expect(model.parse({ day: '2025-01-31' })).toEqual({ day: '2025-01-31', due: '2025-03-02' });
  expect(model.validate({ value: 2, most: 1 })).toMatchObject({ errors: [{ type: 'expression', loc: ['most'] }] });
  expect(model.validate({ value: 10 })).toMatchObject({ errors: [{ type: 'check_failed', loc: ['value'] }] });
});
