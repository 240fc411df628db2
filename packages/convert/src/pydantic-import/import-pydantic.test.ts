import { readFileSync } from 'node:fs';
import { createModel, lintContract } from '@covenant/model';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { describeLoss, type ImportFile, importContract, recogniseImport } from '../index.ts';

const shop = readFileSync(new URL('testing/shop.py', import.meta.url), 'utf8');

async function read(source: string | ImportFile[]) {
  const { contract, losses } = await importContract(source);
  const model = createModel(contract);
  const accepts = (...records: unknown[]) => records.map((record) => model.validate(record).ok);
  return { contract, model, accepts, schema: parse(contract.text).schema, losses: losses.map(describeLoss) };
}

const modelOf = (...lines: string[]) => `class Item(BaseModel):\n${lines.map((line) => `    ${line}\n`).join('')}`;

test('the model that holds most others is the root, and docstrings become descriptions', async () => {
  const { schema, contract } = await read(shop);
  expect(schema.$ref).toBe('#/$defs/Order');
  expect(schema.$defs.Order.description).toBe('One order.\n\nIt is paid at most once.');
  expect(schema.$defs.Order.properties.order_id.description).toBe('Given by the shop.');
  expect(schema.$defs.Line.properties.sku.description).toBe('As printed on the shelf.');
  expect(schema.$defs.Status).toEqual({ description: 'Where an order stands.', type: 'string', enum: ['new', 'paid'] });
  expect(Object.keys(schema.$defs)).not.toContain('Base');
  expect(lintContract(contract)).toEqual([]);
});

test('a model on its own is the schema itself', async () => {
  expect(
    (await read(modelOf('type: str', 'size: int | None = Field(None, title="Size", examples=[3])'))).schema,
  ).toEqual({
    title: 'Item',
    type: 'object',
    required: ['type'],
    properties: {
      type: { type: 'string' },
      size: { title: 'Size', type: ['integer', 'null'], default: null, examples: [3] },
    },
    'x-config': { mode: 'lax', extra: 'ignore' },
  });
});

test('defaults are worked out where that takes no code', async () => {
  const { model, losses } = await read(
    modelOf(
      'id: UUID = Field(default_factory=uuid4)',
      'at: datetime = Field(default_factory=lambda: datetime.now(timezone.utc))',
      'most: int = 2**63 - 1',
      'mask: int = 0x_ff',
      'wait: timedelta = timedelta(days=1, minutes=90)',
      'opens: time = time(9, 30)',
      'price: Decimal = Decimal("1.50")',
      String.raw`text: str = "\x41\u00e5\q" r"\n"`,
      'limits: dict[str, float] = Field(default_factory=lambda: {"low": -.5})',
    ),
  );
  expect([model.parse({}), losses]).toEqual([
    {
      id: expect.stringMatching(/^[\da-f-]{36}$/),
      at: expect.stringMatching(/^\d{4}-.*Z$/),
      most: 9223372036854775807n,
      mask: 255,
      wait: 'P1DT1H30M',
      opens: '09:30:00',
      price: '1.50',
      text: 'Aå\\q\\n',
      limits: { low: -0.5 },
    },
    [],
  ]);
});

test('secrets, excluded fields and output names reach dump', async () => {
  const { model } = await read(
    modelOf(
      'pin: SecretStr',
      'memo: str = Field(exclude=True)',
      'mail: EmailStr = Field(serialization_alias="e-mail")',
    ),
  );
  const dumped = model.dump(model.parse({ pin: '1234', memo: 'x', mail: 'a@example.com' }), { byAlias: true });
  expect(dumped).toEqual({ pin: expect.stringMatching(/^\*+$/), 'e-mail': 'a@example.com' });
});

test('the spellings of version 1 are read, and under pydantic.v1 an Optional field may be absent', async () => {
  const source = modelOf(
    'code: str = Field(regex="[a-z]", alias="Code")',
    'tags: List[int] = Field([], max_items=1)',
    'note: Optional[str]',
    'class Config:',
    '    extra = Extra.forbid',
    '    allow_population_by_field_name = True',
    '    anystr_strip_whitespace = True',
  );
  const records = [{ code: ' a' }, { Code: '1a' }, { Code: 'a', tags: [1, 2] }, { Code: 'a', other: 1 }];
  const older = await read(`from pydantic.v1 import *\n${source}`);
  expect([older.accepts(...records), older.losses]).toEqual([[true, false, false, false], []]);
  expect((await read(source)).accepts({ code: 'a' }, { code: 'a', note: null })).toEqual([false, true]);
});

test("pydantic is known when it is taken from a project's own module", async () => {
  const { accepts } = await read(`from compat import pydantic\n${modelOf('a: pydantic.PositiveInt')}`);
  expect(accepts({ a: 1 }, { a: 0 })).toEqual([true, false]);
});

test('what runs counts, not what only a type checker sees, and other classes are no models', async () => {
  const { accepts, losses } = await read(`if TYPE_CHECKING:
    Size = str
else:
    Size = int
${modelOf('a: Size', 'def b(self, pick=lambda x, /: x): ...')}
class Moment(datetime):
    written: str
`);
  expect([accepts({ a: 1 }, { a: 'x' }), losses]).toEqual([[true, false], []]);
});

test('the type parameters of Python 3.12 are read', async () => {
  const { accepts } = await read(
    `type Many[T] = list[T]\nclass Box[T](BaseModel):\n    held: Many[T]\n${modelOf('box: Box[int]')}`,
  );
  expect(accepts({ box: { held: [1] } }, { box: { held: ['a'] } })).toEqual([true, false]);
});

test('files that import each other make one contract, and classes of one name stay apart', async () => {
  const { accepts, losses } = await read([
    { name: 'shop/order.py', content: `from .parts import Item as Part\n${modelOf('part: Part')}` },
    { name: 'shop/parts.py', content: modelOf('size: int') },
  ]);
  expect([accepts({ part: { size: 1 } }, { part: { part: {} } }), losses]).toEqual([[true, false], []]);
});

test.each([
  [['a: int', '@field_validator("a")', 'def even(cls, v): ...'], /^Item\.even: This field_validator of "a" is code/],
  [['a: int', '@pydantic.model_validator(mode="after")', 'def fits(self): ...'], /^Item\.fits: .*x-checks/],
  [['a: int', '@computed_field', '@property', 'def twice(self) -> int: ...'], /^Item\.twice: .*x-computed/],
  [['a: int', 'def model_post_init(self, _): ...'], /^Item\.model_post_init: /],
  [['a: Annotated[int, AfterValidator(even)]'], /^Item\.a: AfterValidator\(even\) is code/],
  [['a: int = __import__("os").getpid()'], /^Item\.a: The default .* is code/],
  [['a: int = Field(le=limit())'], /^Item\.a: The limit le=limit\(\)/],
  [['a: int = Field(**shared)'], /^Item\.a: The option \*\*shared/],
  [['a: Money'], /^Item\.a: The type Money is not known/],
  [['a: FilePath'], /^Item\.a: What FilePath checks/],
  [['a: str = Field(pattern="(?x) a")'], /pattern: This is left out/],
  [['a: int', 'model_config = ConfigDict(alias_generator=str.upper)'], /^Item: The setting alias_generator=str.upper/],
  [['a: int', 'model_config = {**SHARED}'], /^Item: The setting \*\*/],
])('%j is a listed loss', async (lines, loss) => {
  expect((await read(modelOf(...lines))).losses).toEqual([expect.stringMatching(loss)]);
});

test("a project's own type is not taken for Pydantic's of that name, and a missing base is listed", async () => {
  const { accepts, losses } = await read([
    { name: 'a.py', content: 'from app import Base, Color\nclass Car(Base):\n    paint: Color\n' },
  ]);
  expect(accepts({ paint: 7 }, {})).toEqual([true, false]);
  expect(losses).toEqual([expect.stringContaining('The base class Base'), expect.stringContaining('The type Color')]);
});

test.each([
  [modelOf('a: int', 'b: = 3'), 'Line 3 is not valid Python: b: = 3'],
  ['from pydantic import BaseModel\nprint(1)', 'has no model'],
  ['class A(B, BaseModel):\n    a: int\nclass B(A):\n    b: int', 'inherits from itself'],
  ['class A[T](BaseModel):\n    a: A[list[T]]', 'variants'],
])('%j is refused with the cause', async (source, message) => {
  await expect(importContract(source)).rejects.toThrow(message);
});

test('names that are defined by each other end', async () => {
  const { losses } = await read(`A = B\nB = A\n${modelOf('a: int = A')}`);
  expect(losses).toEqual([expect.stringContaining('The default A')]);
});

test('source is recognised by its content, and data that quotes it is not', async () => {
  const source = modelOf('type: str');
  expect(await recogniseImport([{ name: '', content: source }])).toBe('pydantic');
  expect(await recogniseImport([{ name: 'a.csv', content: `id,code\n1,"\n${source}"` }])).toBeUndefined();
  expect(await recogniseImport([{ name: 'a.json', content: JSON.stringify([{ source }]) }])).toBeUndefined();
});
