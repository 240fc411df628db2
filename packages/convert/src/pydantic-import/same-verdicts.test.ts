import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createModel } from '@covenant/model';
import { describe, expect, test } from 'vitest';
import { importContract } from '../index.ts';

const hasPydantic = spawnSync('python3', ['-c', 'from pydantic import TypeAdapter']).status === 0;
const inTesting = (name: string) => join(import.meta.dirname, 'testing', name);

type Case = [model: string, record: unknown];

/** What Pydantic and the imported contract each make of the records: the cleaned value in a list, or null. */
async function outcomes(source: string, cases: Case[]) {
  const output = execFileSync('python3', [inTesting('judge.py')], { input: JSON.stringify({ source, cases }) });
  const theirs = JSON.parse(String(output)) as ([unknown] | null)[];
  const { contract, losses } = await importContract(source);
  const models = new Map(
    [...new Set(cases.map(([model]) => model))].map((model) => [model, createModel(contract, { model })]),
  );
  const ours = cases.map(([model, record]) => {
    const result = models.get(model)!.validate(record);
    return result.ok ? [result.value] : null;
  });
  return { theirs, ours, losses };
}

const header = `
import enum, re
from collections import deque
from datetime import *
from decimal import Decimal
from ipaddress import *
from typing import *
from uuid import UUID
from annotated_types import Gt, Interval, Len, MultipleOf
from pydantic import *
from typing_extensions import TypeAliasType
class Level(enum.IntEnum): LOW = 1; HIGH = 2
class Plain(enum.Enum): ONE = 1; FIVE = 5
class Mixed(enum.Enum): A = "a"; ONE = 1
class Word(enum.StrEnum): A = enum.auto(); ABC = enum.auto()
T = TypeVar("T")
Pair = tuple[T, T]
Tree = TypeAliasType("Tree", "Union[int, list[Tree]]")
UserId = NewType("UserId", int)
`;

const types = `int; float; str; bool; bytes; None; Any; Decimal; date; datetime; time; timedelta; UUID; UUID4; UUID1
  PositiveInt; NegativeInt; NonNegativeFloat; NonPositiveInt; StrictInt; StrictStr; StrictBool; StrictFloat
  PastDate; FutureDate; AwareDatetime; NaiveDatetime; PastDatetime; HttpUrl; AnyUrl; PostgresDsn; SecretStr
  IPv4Network; IPv6Address | None; Json[list[int]]; UserId; Tree; Pair[int]; Level; Plain; Mixed; Word; Optional[Word]
  conint(gt=0, le=5); conint(multiple_of=5); confloat(ge=-1.5, lt=2); conint(strict=True, ge=2); conint(le=2**63 - 1)
  constr(min_length=2, max_length=3); constr(strip_whitespace=True, max_length=1); constr(pattern="b")
  constr(pattern="(?i)^a"); constr(pattern="(?i)B"); constr(pattern=re.compile(r"^(?P<n>a)$"))
  condecimal(gt=0, lt=5); condecimal(ge=Decimal("1.5"), le=5); condecimal(multiple_of=Decimal("0.5"))
  condecimal(max_digits=2, decimal_places=1); condate(gt=date(2024, 1, 1)); conlist(int, min_length=2); conset(int)
  Annotated[int, Gt(1)]; Annotated[int, Interval(ge=1, lt=5), MultipleOf(2)]; Annotated[list[int], Len(1, 2)]
  Annotated[int, Strict()]; Annotated[int | None, Field(gt=1)]; Annotated[int | float, Field(lt=2)]
  Annotated[str, StringConstraints(to_upper=True, min_length=2)]; list[Annotated[int, Field(ge=2)]]
  Literal["a"]; Literal["a", "abc"]; Literal[2, 5]; Literal["a", None]; Literal[Word.A]; Optional[Literal["a"]]
  Optional[int]; Union[int, str]; int | list[int] | None; Optional[date]; "Optional[bool]"; Union[date, bool]
  list; List[int]; list[str | None]; Sequence[float]; deque[int]; set[int]; frozenset[str]
  tuple; tuple[int, ...]; Tuple[int, str]; tuple[()]; dict; Dict[str, int]; Mapping[str, Any]; dict[int, int]
  dict[Word, int]; dict[constr(min_length=2), int]; list[list[int]]`.split(/\s*[;\n]\s*/);

const values = [
  ...[null, true, 0, 2, 5, -1, 1.5, 2.25, 100, '', '1', '2', '1.5', 'a', ' a ', 'A', 'abc', 'yes', '[1, "2"]'],
  ...['2023-03-04', '2999-01-01', '2024-03-04T10:00:00', '2024-03-04T10:00:00+01:00', '10:30', 'P1DT2H'],
  ...['3f2b8c1e-5d4a-4b6f-9a7c-0e1d2c3b4a59', '3F2B8C1E5D4A4B6F9A7C0E1D2C3B4A59', '192.0.2.0/24', '2001:db8::1'],
  ...['https://example.com/a', 'ftp://example.com', 'postgresql://db.example.com/shop'],
  ...[[], [1], [2, '3'], [2, 2], [1, 'a'], ['a', null], [[1], [2]], [1, 2, 3], {}, { a: 1 }, { 1: 2 }, { abc: 'x' }],
];

const line = { sku: 'AB-1', unitPrice: '1.50' };
const records: Record<string, unknown[]> = {
  Order: [
    {},
    { order_id: 1 },
    ...[
      {},
      { orderId: '7', status: 'paid', date: '2024-02-29' },
      { other: 1 },
      { status: 'lost' },
      { status: ' paid' },
      { status: null },
      { date: ' 2024-02-29' },
      { table: 'x' },
      { shipTo: { post_code: ' 01 ', other: 1 } },
      { shipTo: { postCode: '0150' } },
      { lines: [line, { ...line, sku: ' AB-2 ', quantity: '2' }] },
      { lines: [line, line, line] },
      { lines: [{ ...line, sku: 'ab-1' }] },
      { lines: [{ ...line, unitPrice: 0 }] },
      { lines: [{ ...line, unitPrice: '1.505' }] },
      { payment: { kind: 'card', last4: '1234' } },
      { payment: { kind: 'card' } },
      { payment: { kind: 'coins', last4: 1 } },
      { payment: { kind: 'gold' } },
      { payment: {} },
      { replaces: { orderId: 2, replaces: { orderId: 3 } } },
      { replaces: { orderId: 2, replaces: {} } },
    ].map((fields) => ({ orderId: 1, ...fields })),
  ],
  Sized: [{ name: 'a' }, { name: 'a', size: 2.5, other: 1 }, { name: 'a', size: 3 }, { size: 1 }],
  Loose: [
    { name: 'a', other: 1 },
    { name: 'a', size: 2.5 },
  ],
  Diamond: [
    { name: 'a', size: 2, other: 1 },
    { name: 'a', size: 'x' },
  ],
  Aliased: [
    { class: 'a' },
    { class_: 'a' },
    { class: 'a', town: 'b' },
    { class: 'a', places: ['c'] },
    { class: 'a', city: 1 },
  ],
  Older: [{ _id: 1 }, { id_: 1, name: 'abc' }, { _id: 1, name: 'abcd' }, { _id: 1, other: 1 }],
  Exact: [
    { count: '1' },
    { lenient: '1', day: '2024-01-01', price: 1.5 },
    { day: 0 },
    { inner: { name: 'a', size: '2' } },
  ],
  Names: [{ items: [{ name: 'a' }], more: { items: ['1'] } }, { items: [1] }, { items: [], more: { items: ['a'] } }],
  Tags: [{ a: ['1'] }, { a: 1 }, []],
  Holder: [
    {},
    { size: '1', point: { x: '1', z: 1 }, span: { start: 1 } },
    { size: 3 },
    { point: { y: 1 } },
    { span: {} },
  ],
};

describe.skipIf(!hasPydantic)('beside Pydantic itself', () => {
  test(`${types.length} types give the same verdict on ${values.length} values, but for known differences`, async () => {
    const source = header + types.map((type, index) => `class M${index}(BaseModel):\n    x: ${type}\n`).join('');
    const cases = types.flatMap((_, index) => values.map((x): Case => [`M${index}`, { x }]));
    const { theirs, ours, losses } = await outcomes(source, cases);
    const typeOf = (model: unknown) => types[Number(String(model).slice(1))];
    const differences = cases.flatMap(([model, record], index) =>
      !theirs[index] === !ours[index] ? [] : `${typeOf(model)}: ${JSON.stringify(record)}`,
    );
    // The differences that docs/imports.md names, and the one that is a listed loss.
    const known = /^(?:IPv\d.*:(?:\d+|true)\}|(?:timedelta|Plain): .*true\}|Json.*"x":\[.*)$/;
    expect(differences.filter((difference) => !known.test(difference))).toEqual([]);
    expect(differences).toHaveLength(17);
    expect(losses.map(({ path }) => typeOf(path[0]))).toEqual([
      'Json[list[int]]',
      'conset(int)',
      'set[int]',
      'frozenset[str]',
    ]);
  });

  test('models with settings, aliases, bases and unions give the same cleaned records, with no loss', async () => {
    const cases = Object.entries(records).flatMap(([model, list]) => list.map((record): Case => [model, record]));
    const { theirs, ours, losses } = await outcomes(readFileSync(inTesting('shop.py'), 'utf8'), cases);
    const labelled = (list: unknown[]) => list.map((outcome, index) => [JSON.stringify(cases[index]), outcome]);
    expect(labelled(ours)).toEqual(labelled(theirs));
    expect(losses).toEqual([]);
  });
});
